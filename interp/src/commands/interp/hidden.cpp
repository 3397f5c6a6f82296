#include "commands/interp/hidden.h"

#include <optional>

#include "commands/namespace/namespace_frame.h"
#include "value/keyword.h"
#include "value/list.h"
#include "value/text.h"

namespace feather::core {
namespace {

// `spaceName` is none to stay in the frame that is in scope.
Task runHiddenCommand(Interp& interp, Args words, Value spaceName) {
    Command* command = interp.hiddenCommands.find(words[0].str());
    if (command == nullptr) {
        co_return error(cat("invalid hidden command name \"", words[0], '"'),
                        {"TCL", "LOOKUP", "HIDDENTOKEN", words[0]});
    }
    std::optional<NamespaceFrame> frame;
    if (spaceName.exists())
        frame.emplace(interp, ensureNamespace(interp, spaceName.str(), interp.globalNamespace()), Args());
    Outcome outcome = co_await interp.startCommand(*command, words);
    if (outcome.status() == kError && !std::exchange(outcome.abrupt().isLogged, false)) {
        outcome.abrupt().noteCommand(makeList(words));
    }
    co_return outcome;
}

}  // namespace

Status requireTrust(const InterpRequest& request, std::string_view message) {
    if (kinshipOf(request.caller).isSafe) return error(message, {"TCL", "OPERATION", "INTERP", "UNSAFE"});
    return {};
}

Outcome hideCommand(const InterpRequest& request) {
    TRY(requireTrust(request, "permission denied: safe interpreter cannot hide commands"));
    Interp& target = request.target;
    const Value& name = request.operands().front();
    const Value& token = request.operands().back();
    if (splitQualifiedName(token.str()).isQualified) {
        return error("cannot use namespace qualifiers in hidden command token (rename)",
                     {"TCL", "VALUE", "HIDDENTOKEN"});
    }
    Command* command = findCommand(target, name.str(), target.globalNamespace());
    if (command == nullptr)
        return error(cat("unknown command \"", name, '"'), {"TCL", "LOOKUP", "COMMAND", name});
    if (command->space != &target.globalNamespace()) {
        return error("can only hide global namespace commands (use rename then hide)",
                     {"TCL", "HIDE", "NON_GLOBAL"});
    }
    if (target.hiddenCommands.find(token.str()) != nullptr) {
        return error(cat("hidden command named \"", token, "\" already exists"),
                     {"TCL", "HIDE", "ALREADY_HIDDEN"});
    }
    moveCommand(target, *command, nullptr, token.str());
    return {};
}

Outcome exposeCommand(const InterpRequest& request) {
    TRY(requireTrust(request, "permission denied: safe interpreter cannot expose commands"));
    Interp& target = request.target;
    const Value& token = request.operands().front();
    const Value& name = request.operands().back();
    if (splitQualifiedName(name.str()).isQualified) {
        return error("cannot expose to a namespace (use expose to toplevel, then rename)",
                     {"TCL", "EXPOSE", "NON_GLOBAL"});
    }
    Command* command = target.hiddenCommands.find(token.str());
    if (command == nullptr) {
        return error(cat("unknown hidden command \"", token, '"'), {"TCL", "LOOKUP", "HIDDENTOKEN", token});
    }
    if (target.globalNamespace().commands.find(name.str()) != nullptr) {
        return error(cat("exposed command \"", name, "\" already exists"),
                     {"TCL", "EXPOSE", "COMMAND_EXISTS"});
    }
    moveCommand(target, *command, &target.globalNamespace(), name.str());
    return {};
}

Outcome listHiddenCommands(const InterpRequest& request) {
    ListBuilder names;
    for (const Command& command : request.target.hiddenCommands) names.push(command.name);
    return names.finish();
}

Started invokeHiddenCommand(const InterpRequest& request) {
    enum class Option { Global, Namespace, Last };
    static constexpr std::string_view kOptions[] = {"-global", "-namespace", "--"};
    Args words = request.operands();
    Value spaceName = Value::none();
    while (!words.empty() && words[0].str().starts_with('-')) {
        const Option option = TRY(toEnum<Option>(words[0], kOptions));
        words = words.subspan(1);
        if (option == Option::Last || words.empty()) break;
        spaceName = option == Option::Global ? "::" : words[0];
        if (option == Option::Namespace) words = words.subspan(1);
    }
    if (words.empty()) {
        const std::string_view path = request.firstOperand > 2 ? "path " : "";
        return wrongArgs(request.caller, request.args, 1, cat("invokehidden ", path, kInvokeHiddenUsage));
    }
    TRY(requireTrust(request, "not allowed to invoke hidden commands from safe interpreter"));
    Interp& target = request.target;
    const auto begin = [&] { return target.start(runHiddenCommand(target, words, spaceName)); };
    if (&target == &request.caller) return begin();
    Crossing crossing(request.caller, target);
    crossing.passReturnOn();
    return crossing.complete(begin);
}

}  // namespace feather::core
