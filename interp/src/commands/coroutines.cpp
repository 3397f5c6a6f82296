// coroutine, yield, yieldto, coroinject, coroprobe and info coroutine.
#include "commands/builtins.h"
#include "value/text.h"
#include "vm/coroutine.h"
#include "vm/ensemble.h"

namespace feather::core {

namespace {

Started coroutineCommand(Interp& interp, Args args) {
    const std::string_view name = args[1].str();
    Namespace* space = findHolder(interp, name, interp.currentNamespace());
    if (space == nullptr) {
        return error(cat("can't create procedure \"", name, "\": unknown namespace"),
                     {"TCL", "LOOKUP", "NAMESPACE"});
    }
    return Coroutine::start(interp, *space, splitQualifiedName(name).tail, args.subspan(2));
}

Result<Coroutine*> runningCoroutine(const Interp& interp, std::string_view command) {
    if (interp.coroutine != nullptr) return interp.coroutine;
    return error(cat(command, " can only be called in a coroutine"), {"TCL", "COROUTINE", "ILLEGAL_YIELD"});
}

Started yieldCommand(Interp& interp, Args args) {
    return TRY(runningCoroutine(interp, "yield"))->yield(interp, args.size() == 2 ? args[1] : Value());
}

Started yieldtoCommand(Interp& interp, Args args) {
    return TRY(runningCoroutine(interp, "yieldto"))->yieldTo(interp, args.subspan(1));
}

Result<Coroutine*> suspendedCoroutine(Interp& interp, const Value& name, std::string_view injected) {
    Coroutine* coroutine = Coroutine::of(findCommand(interp, name.str(), interp.currentNamespace()));
    if (coroutine == nullptr) {
        return error(cat("can only inject a ", injected, " into a coroutine"),
                     {"TCL", "LOOKUP", "COROUTINE", name});
    }
    if (coroutine->isSuspended()) return coroutine;
    return error(cat("can only inject a ", injected, " into a suspended coroutine"),
                 {"TCL", "COROUTINE", "ACTIVE"});
}

Outcome coroinjectCommand(Interp& interp, Args args) {
    TRY(suspendedCoroutine(interp, args[1], "command"))->inject(args.subspan(2));
    return {};
}

Started coroprobeCommand(Interp& interp, Args args) {
    return TRY(suspendedCoroutine(interp, args[1], "probe command"))->probe(interp, args.subspan(2));
}

Outcome infoCoroutineCommand(Interp& interp, Args /*args*/) {
    return interp.coroutine != nullptr ? interp.coroutine->fullName() : Value();
}

Outcome corotypeCommand(Interp& interp, Args args) {
    const Coroutine* coroutine = Coroutine::of(findCommand(interp, args[1].str(), interp.currentNamespace()));
    if (coroutine == nullptr) {
        return error("can only get coroutine type of a coroutine", {"TCL", "LOOKUP", "COROUTINE", args[1]});
    }
    if (!coroutine->isSuspended()) return "active";
    return coroutine->state() == Coroutine::State::AtYield ? "yield" : "yieldto";
}

constexpr Builtin kCoroutineCommands[] = {
    {"coroinject", 2, kAnyCount, "coroName cmd ?arg1 arg2 ...?", coroinjectCommand},
    {"coroprobe", 2, kAnyCount, "coroName cmd ?arg1 arg2 ...?", coroprobeCommand},
    {"coroutine", 2, kAnyCount, "name cmd ?arg ...?", coroutineCommand},
    {"yield", 0, 1, "?returnValue?", yieldCommand},
    {"yieldto", 1, kAnyCount, "command ?arg ...?", yieldtoCommand},
};
constexpr Builtin kCoroutineInfoCommands[] = {{"coroutine", 0, 0, "", infoCoroutineCommand}};
constexpr Builtin kCoroutineInspectionCommands[] = {{"corotype", 1, 1, "coroName", corotypeCommand}};

}  // namespace

void defineCoroutineCommands(Interp& interp) {
    defineCommands(interp, kCoroutineCommands);
    defineEnsemble(interp, "info", kCoroutineInfoCommands);
    defineCommands(interp, kCoroutineInspectionCommands, "::tcl::unsupported");
}

}  // namespace feather::core
