// The `interp` command, and the command that stands for each child.

#include <algorithm>

#include "commands/builtins.h"
#include "commands/interp/aliases.h"
#include "commands/interp/hidden.h"
#include "commands/interp/limits.h"
#include "value/keyword.h"
#include "value/list.h"
#include "value/number.h"
#include "value/text.h"

namespace feather::core {
namespace {

Outcome interpAliases(const InterpRequest& request) {
    return aliasTokens(request.target);
}

Outcome interpBgerror(const InterpRequest& request) {
    Value& handler = kinshipOf(request.target).backgroundErrorHandler;
    if (request.operands().empty()) return handler;
    if (const Result<List> words = toList(request.operands()[0]); !words.ok() || words->empty()) {
        return error("cmdPrefix must be list of length >= 1",
                     {"TCL", "OPERATION", "INTERP", "BGERRORFORMAT"});
    }
    return handler = request.operands()[0];
}

Outcome interpChildren(const InterpRequest& request) {
    return childNames(request.target);
}

// The switch is kept for scripts that set it; `info frame` tells the same either way.
Outcome interpDebug(const InterpRequest& request) {
    struct DebugSwitches {
        bool frame = false;
    };
    static constexpr std::string_view kOptions[] = {"-frame"};
    bool& isOn = request.target.state<DebugSwitches>().frame;
    const Args operands = request.operands();
    if (operands.empty()) return makeList({"-frame", isOn});
    TRY(toKeyword(operands[0], kOptions, "debug option"));
    if (operands.size() == 2 && TRY(toBool(operands[1]))) isOn = true;
    return isOn;
}

Outcome interpEval(const InterpRequest& request) {
    const Args operands = request.operands();
    const Value script = operands.size() == 1 ? operands[0] : concat(operands);
    return Crossing(request.caller, request.target).complete([&] {
        return request.target.startScript(script);
    });
}

Outcome interpIssafe(const InterpRequest& request) {
    return kinshipOf(request.target).isSafe;
}

Outcome interpMarktrusted(const InterpRequest& request) {
    TRY(requireTrust(request, "permission denied: safe interpreter cannot mark trusted"));
    kinshipOf(request.target).isSafe = false;
    return {};
}

Outcome interpRecursionlimit(const InterpRequest& request) {
    Interp& target = request.target;
    if (request.operands().empty()) return target.limits.depth;
    TRY(requireTrust(request, "permission denied: safe interpreters cannot change recursion limit"));
    const int64_t limit = TRY(toInt(request.operands()[0]));
    if (limit <= 0) return error("recursion limit must be > 0", {"TCL", "OPERATION", "INTERP", "BADLIMIT"});
    const int ceiling = kinshipOf(target).depthCeiling;
    if (limit > ceiling && ceiling != INT_MAX) {
        return error(cat("recursion limit must be <= ", ceiling), {"TCL", "OPERATION", "INTERP", "BADLIMIT"});
    }
    target.limits.depth = static_cast<int>(std::min<int64_t>(limit, ceiling));
    if (&target == &request.caller && target.depthBase + target.depth > limit) {
        return error("falling back due to new recursion limit", {"TCL", "RECURSION"});
    }
    return request.operands()[0];
}

Outcome childAlias(const InterpRequest& request) {
    const Args operands = request.operands();
    if (operands.size() == 1) return describeAlias(request.target, operands[0]);
    if (!operands[1].isEmpty())
        return createAlias(request.target, operands[0], request.caller, operands.subspan(1));
    if (operands.size() == 2) return deleteAlias(request.target, operands[0]);
    return wrongArgs(request.caller, request.args, 1, "alias aliasName ?targetName? ?arg ...?");
}

// The operations below find their interpreters for themselves; the request's target is the caller.

constexpr std::string_view kAliasUsage = "childPath childCmd ?parentPath parentCmd? ?arg ...?";

Outcome interpAlias(const InterpRequest& request) {
    const Args operands = request.operands();
    Interp& home = *TRY(findInterp(request.caller, operands[0]));
    if (operands.size() == 2) return describeAlias(home, operands[1]);
    if (operands.size() > 3) {
        return createAlias(home, operands[1], *TRY(findInterp(request.caller, operands[2])),
                           operands.subspan(3));
    }
    if (operands[2].isEmpty()) return deleteAlias(home, operands[1]);
    return wrongArgs(request.caller, request.args, 1, cat("alias ", kAliasUsage));
}

constexpr std::string_view kCancelUsage = "?-unwind? ?--? ?path? ?result?";

Outcome interpCancel(const InterpRequest& request) {
    static constexpr std::string_view kOptions[] = {"-unwind", "--"};
    Args words = request.operands();
    bool unwinds = false;
    while (!words.empty() && words[0].str().starts_with('-')) {
        const bool isLast = TRY(toKeyword(words[0], kOptions)) == 1;
        words = words.subspan(1);
        if (isLast) break;
        unwinds = true;
    }
    if (words.size() > 2) return wrongArgs(request.caller, request.args, 1, cat("cancel ", kCancelUsage));
    Interp& target = *TRY(findInterp(request.caller, words.empty() ? Value() : words[0]));
    return cancelEvaluation(request.caller, target, words.size() == 2 ? words[1] : Value::none(), unwinds);
}

Value unusedChildName(Interp& parent) {
    for (int64_t number = 0;; ++number) {
        Value name = cat("interp", number);
        if (findCommand(parent, name.str(), parent.currentNamespace()) == nullptr) return name;
    }
}

constexpr std::string_view kCreateUsage = "?-safe? ?--? ?path?";

Outcome interpCreate(const InterpRequest& request) {
    static constexpr std::string_view kOptions[] = {"-safe", "--"};
    bool isSafe = kinshipOf(request.caller).isSafe;
    bool takesOptions = true;
    Value path = Value::none();
    for (const Value& word : request.operands()) {
        if (takesOptions && word.str().starts_with('-')) {
            takesOptions = TRY(toKeyword(word, kOptions)) == 0;
            isSafe |= takesOptions;
        } else if (path.isNone()) {
            path = word;
        } else {
            return wrongArgs(request.caller, request.args, 1, cat("create ", kCreateUsage));
        }
    }
    if (path.isNone()) path = unusedChildName(request.caller);
    const List names = TRY(toList(path));
    if (names.size() < 2) {
        TRY(createChild(request.caller, path, isSafe));
    } else {
        Interp& parent = *TRY(findInterp(request.caller, names.range(0, names.size() - 1)));
        TRY(createChild(parent, names.items().back(), isSafe));
    }
    return path;
}

Outcome interpDelete(const InterpRequest& request) {
    for (const Value& path : request.operands()) {
        Interp& child = *TRY(findInterp(request.caller, path));
        if (&child == &request.caller) {
            return error("cannot delete the current interpreter",
                         {"TCL", "OPERATION", "INTERP", "DELETESELF"});
        }
        deleteChild(child);
    }
    return {};
}

Outcome interpExists(const InterpRequest& request) {
    return request.operands().empty() || findInterp(request.caller, request.operands()[0]).ok();
}

template <bool IsTransfer>
Outcome interpShare(const InterpRequest& request) {
    const Args operands = request.operands();
    Interp& from = *TRY(findInterp(request.caller, operands[0]));
    const auto& share = kinshipOf(request.caller).shareChannel;
    if (!share) {
        return error(cat("can not find channel named \"", operands[1], '"'),
                     {"TCL", "LOOKUP", "CHANNEL", operands[1]});
    }
    TRY(share(from, operands[1], *TRY(findInterp(request.caller, operands[2])), IsTransfer));
    return {};
}

Outcome interpTarget(const InterpRequest& request) {
    return aliasTarget(request.caller, request.operands()[0], request.operands()[1]);
}

struct InterpOperation {
    // How `interp` is told the target. A child's own command takes no path.
    enum Path { kNoPath, kRequiredPath, kOptionalPath };

    std::string_view name;
    Path path;
    int minOperands;
    int maxOperands;
    std::string_view usage;
    Starter<const InterpRequest&> run;

    bool accepts(int64_t count) const { return count >= minOperands && count <= maxOperands; }
    Failure misuse(Interp& interp, Args args, Path shownPath) const {
        const std::string_view pathUsage = shownPath == kNoPath         ? ""
                                           : shownPath == kRequiredPath ? " path"
                                                                        : " ?path?";
        return wrongArgs(interp, args, 1, cat(name, pathUsage, usage.empty() ? "" : " ", usage));
    }
};

constexpr InterpOperation kInterpOperations[] = {
    {"alias", InterpOperation::kNoPath, 2, kAnyCount, kAliasUsage, interpAlias},
    {"aliases", InterpOperation::kOptionalPath, 0, 0, "", interpAliases},
    {"bgerror", InterpOperation::kRequiredPath, 0, 1, "?cmdPrefix?", interpBgerror},
    {"cancel", InterpOperation::kNoPath, 0, kAnyCount, kCancelUsage, interpCancel},
    {"children", InterpOperation::kOptionalPath, 0, 0, "", interpChildren},
    {"create", InterpOperation::kNoPath, 0, kAnyCount, kCreateUsage, interpCreate},
    {"debug", InterpOperation::kRequiredPath, 0, 2, "?-frame ?bool??", interpDebug},
    {"delete", InterpOperation::kNoPath, 0, kAnyCount, "?path ...?", interpDelete},
    {"eval", InterpOperation::kRequiredPath, 1, kAnyCount, "arg ?arg ...?", interpEval},
    {"exists", InterpOperation::kNoPath, 0, 1, "?path?", interpExists},
    {"expose", InterpOperation::kRequiredPath, 1, 2, "hiddenCmdName ?cmdName?", exposeCommand},
    {"hide", InterpOperation::kRequiredPath, 1, 2, "cmdName ?hiddenCmdName?", hideCommand},
    {"hidden", InterpOperation::kOptionalPath, 0, 0, "", listHiddenCommands},
    {"issafe", InterpOperation::kOptionalPath, 0, 0, "", interpIssafe},
    {"invokehidden", InterpOperation::kRequiredPath, 1, kAnyCount, kInvokeHiddenUsage, invokeHiddenCommand},
    {"limit", InterpOperation::kRequiredPath, 1, kAnyCount, "limitType ?-option value ...?", configureLimit},
    {"marktrusted", InterpOperation::kRequiredPath, 0, 0, "", interpMarktrusted},
    {"recursionlimit", InterpOperation::kRequiredPath, 0, 1, "?newlimit?", interpRecursionlimit},
    {"share", InterpOperation::kNoPath, 3, 3, "srcPath channel destPath", interpShare<false>},
    {"target", InterpOperation::kNoPath, 2, 2, "path alias", interpTarget},
    {"transfer", InterpOperation::kNoPath, 3, 3, "srcPath channel destPath", interpShare<true>},
};

constexpr InterpOperation kChildAlias = {"alias",   InterpOperation::kNoPath,           1,
                                         kAnyCount, "aliasName ?targetName? ?arg ...?", childAlias};

constexpr auto kInterpOperationNames = [] {
    std::array<std::string_view, std::size(kInterpOperations)> names;
    for (size_t i = 0; i < names.size(); ++i) names[i] = kInterpOperations[i].name;
    return names;
}();

Result<const InterpOperation*> toInterpOperation(const Value& word) {
    return &kInterpOperations[TRY(toKeyword(word.is("slaves") ? "children" : word, kInterpOperationNames))];
}

Started interpCommand(Interp& interp, Args args) {
    const InterpOperation& operation = *TRY(toInterpOperation(args[1]));
    const bool hasPath = operation.path == InterpOperation::kRequiredPath ||
                         (operation.path == InterpOperation::kOptionalPath && args.size() > 2);
    const size_t firstOperand = hasPath ? 3 : 2;
    if (!operation.accepts(std::ssize(args) - static_cast<int64_t>(firstOperand))) {
        return operation.misuse(interp, args, operation.path);
    }
    const Ref<Interp> target = hasPath ? TRY(findInterp(interp, args[2])) : &interp;
    return operation.run({interp, *target, args, firstOperand});
}

constexpr Builtin kInterpCommands[] = {{"interp", 1, kAnyCount, "cmd ?arg ...?", interpCommand}};

}  // namespace

Started invokeChildCommand(Interp& caller, Interp& child, Args args) {
    static constexpr std::string_view kNames[] = {
        "alias",  "aliases", "bgerror",      "debug", "eval",        "expose",        "hide",
        "hidden", "issafe",  "invokehidden", "limit", "marktrusted", "recursionlimit"};
    if (args.size() < 2) return wrongArgs(caller, args, 1, "cmd ?arg ...?");
    const std::string_view name = kNames[TRY(toKeyword(args[1], kNames))];
    const InterpOperation& operation = name == kChildAlias.name ? kChildAlias : *TRY(toInterpOperation(name));
    if (!operation.accepts(std::ssize(args) - 2))
        return operation.misuse(caller, args, InterpOperation::kNoPath);
    return operation.run({caller, child, args, 2});
}

void defineInterpCommands(Interp& interp) {
    defineCommands(interp, kInterpCommands);
}

}  // namespace feather::core
