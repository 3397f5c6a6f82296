// The `namespace` command. `namespace upvar` stands with the other commands that make links.

#include "commands/builtins.h"
#include "commands/namespace/namespace_frame.h"
#include "commands/namespace/subcommands.h"
#include "scope/lookup.h"
#include "value/glob.h"
#include "value/keyword.h"
#include "value/text.h"
#include "vm/ensemble.h"

namespace feather::core {
namespace {

Result<Namespace*> namedOrCurrentNamespace(Interp& interp, Args args) {
    return args.size() > 1 ? toNamespace(interp, args[1]) : &interp.currentNamespace();
}

Outcome namespaceChildren(Interp& interp, Args args) {
    const Namespace& space = *TRY(namedOrCurrentNamespace(interp, args));
    Value pattern = args.size() > 2 ? args[2] : "::*";
    if (!pattern.str().starts_with("::")) pattern = space.qualify(pattern.str());
    ListBuilder names;
    if (isLiteralGlob(pattern.str())) {
        const Namespace* child = space.children.find(splitQualifiedName(pattern.str()).tail);
        if (child != nullptr && child->fullName.equals(pattern)) return makeList({child->fullName});
        if (pattern.str().find(":::") == std::string_view::npos) return {};  // or a name starts with a colon
    }
    for (const Namespace& child : space.children) {
        if (matchesGlob(child.fullName.str(), pattern.str())) names.push(child.fullName);
    }
    return names.finish();
}

Outcome namespaceCode(Interp& interp, Args args) {
    constexpr std::string_view kScoped = "::namespace inscope ";
    const std::string_view script = args[1].str();
    if (script.size() > kScoped.size() && script.starts_with(kScoped)) return args[1];
    return makeList({"::namespace", "inscope", interp.currentNamespace().fullName, args[1]});
}

Outcome namespaceCurrent(Interp& interp, Args /*args*/) {
    return interp.currentNamespace().fullName;
}

Namespace* findLivingNamespace(Interp& interp, const Value& name) {
    Namespace* space = findNamespace(interp, name.str(), interp.currentNamespace());
    return space != nullptr && space->isAlive() ? space : nullptr;
}

Outcome namespaceDelete(Interp& interp, Args args) {
    for (const Value& name : args.subspan(1)) {
        if (findLivingNamespace(interp, name) != nullptr) continue;
        return error(cat("unknown namespace \"", name, "\" in namespace delete command"),
                     {"TCL", "LOOKUP", "NAMESPACE", name});
    }
    for (const Value& name : args.subspan(1)) {
        if (Namespace* space = findLivingNamespace(interp, name)) deleteNamespace(interp, *space);
    }
    return {};
}

Task evaluateInNamespace(Interp& interp, Namespace& space, Args words, Value script, const char* subcommand) {
    constexpr size_t kNameLimit = 200;
    const NamespaceFrame frame(interp, space, words);
    Outcome outcome = co_await interp.startScript(script);
    if (outcome.status() == kError) {
        outcome.abrupt().note(cat("(in namespace ", subcommand, " \"",
                                  abbreviate(space.fullName.str(), kNameLimit), "\" script line ",
                                  outcome.abrupt().line, ')'));
    }
    co_return outcome;
}

Started namespaceEval(Interp& interp, Args args) {
    Namespace& context = interp.currentNamespace();
    if (args[1].isEmpty() && !context.isGlobal()) {
        return error("can't create namespace \"\": only global namespace can have empty name",
                     {"TCL", "OPERATION", "NAMESPACE", "CREATEGLOBAL"});
    }
    Namespace& space = ensureNamespace(interp, args[1].str(), context);
    if (space.state == Namespace::State::Emptying && !space.isGlobal()) {
        return error(cat("can't create namespace \"", args[1], "\": already exists"),
                     {"TCL", "OPERATION", "NAMESPACE", "CREATEEXISTING"});
    }
    Value script = args.size() == 3 ? args[2] : concat(args.subspan(2));
    return interp.start(
        evaluateInNamespace(interp, space, wordsAsWritten(interp, args), std::move(script), "eval"));
}

Started namespaceInscope(Interp& interp, Args args) {
    Namespace& space = *TRY(toNamespace(interp, args[1]));
    Value script = args.size() == 3 ? args[2] : concat(std::array{args[2], makeList(args.subspan(3))});
    return interp.start(
        evaluateInNamespace(interp, space, wordsAsWritten(interp, args), std::move(script), "inscope"));
}

Outcome namespaceExists(Interp& interp, Args args) {
    return findLivingNamespace(interp, args[1]) != nullptr;
}

Outcome namespaceOrigin(Interp& interp, Args args) {
    Command* command = findCommand(interp, args[1].str(), interp.currentNamespace());
    if (command != nullptr && command->origin().space != nullptr) return command->origin().fullName();
    return error(cat("invalid command name \"", args[1], '"'), {"TCL", "LOOKUP", "COMMAND", args[1]});
}

Outcome namespaceParent(Interp& interp, Args args) {
    const Namespace* parent = TRY(namedOrCurrentNamespace(interp, args))->parent;
    return parent != nullptr ? parent->fullName : Value();
}

Outcome namespacePath(Interp& interp, Args args) {
    Namespace& space = interp.currentNamespace();
    if (args.size() == 1) {
        ListBuilder names;
        for (const Ref<Namespace>& entry : space.path) {
            if (entry->state != Namespace::State::Dead) names.push(entry->fullName);
        }
        return names.finish();
    }
    std::vector<Ref<Namespace>> path;
    const List names = TRY(toList(args[1]));
    for (const Value& name : names) path.emplace_back(TRY(toNamespace(interp, name)));
    setNamespacePath(interp, space, path);
    interp.discardRunningCode(space);
    return {};
}

Outcome namespaceQualifiers(Interp& /*interp*/, Args args) {
    return splitQualifiedName(args[1].str()).qualifiers;
}

Outcome namespaceTail(Interp& /*interp*/, Args args) {
    const QualifiedName name = splitQualifiedName(args[1].str());
    return name.isQualified ? Value(name.tail) : args[1];
}

Outcome namespaceUnknown(Interp& interp, Args args) {
    Namespace& space = interp.currentNamespace();
    if (args.size() == 2) {
        space.unknownHandler = TRY(toList(args[1])).empty() ? Value::none() : args[1];
        return args[1];
    }
    if (space.unknownHandler.exists()) return space.unknownHandler;
    return space.isGlobal() ? "::unknown" : "";
}

constexpr std::string_view kWhichUsage = "?-command? ?-variable? name";

Outcome namespaceWhich(Interp& interp, Args args) {
    enum class Sought { Command, Variable };
    static constexpr std::string_view kOptions[] = {"-command", "-variable"};
    const Result<Sought> sought = args.size() == 3 ? toEnum<Sought>(args[1], kOptions) : Sought::Command;
    if (!sought.ok()) return wrongArgs(interp, args, 1, kWhichUsage);
    const std::string_view name = args.back().str();
    if (*sought == Sought::Command) {
        const Command* command = findCommand(interp, name, interp.currentNamespace());
        return command != nullptr ? command->fullName() : Value();
    }
    if (Variable* declared =
            interp.scope->method ? interp.scope->method->findDeclaredVariable(name) : nullptr)
        return fullVariableName(interp, *declared);
    const Namespace* holder = findHolder(interp, name, interp.currentNamespace());
    const std::string_view tail = splitQualifiedName(name).tail;
    return holder != nullptr && holder->variables.find(tail) != nullptr ? holder->qualify(tail) : Value();
}

constexpr Builtin kNamespaceSubcommands[] = {
    {"children", 0, 2, "?name? ?pattern?", namespaceChildren},
    {"code", 1, 1, "arg", namespaceCode},
    {"current", 0, 0, "", namespaceCurrent},
    {"delete", 0, kAnyCount, "?name name...?", namespaceDelete},
    {"ensemble", 1, kAnyCount, "subcommand ?arg ...?", namespaceEnsemble},
    {"eval", 2, kAnyCount, "name arg ?arg...?", namespaceEval},
    {"exists", 1, 1, "name", namespaceExists},
    {"export", 0, kAnyCount, "?-clear? ?pattern pattern...?", namespaceExport},
    {"forget", 0, kAnyCount, "?pattern pattern...?", namespaceForget},
    {"import", 0, kAnyCount, "?-force? ?pattern pattern...?", namespaceImport},
    {"inscope", 2, kAnyCount, "name arg ?arg...?", namespaceInscope},
    {"origin", 1, 1, "name", namespaceOrigin},
    {"parent", 0, 1, "?name?", namespaceParent},
    {"path", 0, 1, "?pathList?", namespacePath},
    {"qualifiers", 1, 1, "string", namespaceQualifiers},
    {"tail", 1, 1, "string", namespaceTail},
    {"unknown", 0, 1, "?script?", namespaceUnknown},
    {"which", 1, 2, kWhichUsage, namespaceWhich},
};

}  // namespace

void defineNamespaceCommands(Interp& interp) {
    defineEnsemble(interp, "namespace", kNamespaceSubcommands);
}

}  // namespace feather::core
