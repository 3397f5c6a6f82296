// The `info` command. Frames, coroutines, objects and the shell add their own subcommands to it.

#include "commands/builtins.h"
#include "commands/info/listings.h"
#include "scope/access.h"
#include "syntax/script.h"
#include "value/text.h"
#include "vm/ensemble.h"
#include "vm/procedure.h"

namespace feather::core {
namespace {

constexpr std::string_view kTclVersion = "9.0";
constexpr std::string_view kTclPatchLevel = "9.0.1";

Result<Procedure*> toNamedProcedure(Interp& interp, const Value& name) {
    Command* command = findCommand(interp, name.str(), interp.currentNamespace());
    if (Procedure* procedure = command != nullptr ? procedureOf(*command) : nullptr) return procedure;
    return error(cat('"', name, "\" isn't a procedure"), {"TCL", "LOOKUP", "PROCEDURE", name});
}

Outcome infoArgs(Interp& interp, Args args) {
    const Procedure& procedure = *TRY(toNamedProcedure(interp, args[1]));
    ListBuilder names;
    for (const Procedure::Parameter& parameter : procedure.parameters) names.push(parameter.name);
    return names.finish();
}

Outcome infoBody(Interp& interp, Args args) {
    return TRY(toNamedProcedure(interp, args[1]))->body.str();
}

Outcome infoDefault(Interp& interp, Args args) {
    const Procedure& procedure = *TRY(toNamedProcedure(interp, args[1]));
    for (const Procedure::Parameter& parameter : procedure.parameters) {
        if (!parameter.name.equals(args[2])) continue;
        const bool hasDefault = parameter.fallback.exists();
        TRY(writeVariable(interp, args[3], hasDefault ? parameter.fallback : Value()));
        return hasDefault;
    }
    return error(cat("procedure \"", args[1], "\" doesn't have an argument \"", args[2], '"'),
                 {"TCL", "LOOKUP", "ARGUMENT", args[2]});
}

Outcome infoCmdcount(Interp& interp, Args /*args*/) {
    return interp.stepsTaken();
}

Outcome infoCmdtype(Interp& interp, Args args) {
    const Command* command = findCommand(interp, args[1].str(), interp.currentNamespace());
    if (command != nullptr) return callableOf(*command).typeName();
    return error(cat("unknown command \"", args[1], '"'), {"TCL", "LOOKUP", "COMMAND", args[1]});
}

Outcome infoComplete(Interp& /*interp*/, Args args) {
    return isCompleteScript(args[1].str());
}

Outcome infoConstant(Interp& interp, Args args) {
    const Result<Place> place = locate(interp, args[1], Create::Nothing, "lookup");
    return place.ok() && place->variable->has(Variable::kConstant);
}

Outcome infoExists(Interp& interp, Args args) {
    return variableExists(interp, args[1]);
}

Outcome readGlobalVariable(Interp& interp, const Value& name) {
    const ScopeChange global(interp, interp.globalFrame());
    return readVariable(interp, name);
}

Outcome infoPatchlevel(Interp& interp, Args /*args*/) {
    return readGlobalVariable(interp, "tcl_patchLevel");
}

Outcome infoTclversion(Interp& interp, Args /*args*/) {
    return readGlobalVariable(interp, "tcl_version");
}

Outcome infoScript(Interp& interp, Args args) {
    if (args.size() == 2) interp.scriptPath = args[1];
    return interp.scriptPath;
}

constexpr Builtin kInfoSubcommands[] = {
    {"args", 1, 1, "procname", infoArgs},
    {"body", 1, 1, "procname", infoBody},
    {"cmdcount", 0, 0, "", infoCmdcount},
    {"cmdtype", 1, 1, "commandName", infoCmdtype},
    {"commands", 0, 1, "?pattern?", infoCommands},
    {"complete", 1, 1, "command", infoComplete},
    {"constant", 1, 1, "varName", infoConstant},
    {"consts", 0, 1, "?pattern?", infoConsts},
    {"default", 3, 3, "procname arg varname", infoDefault},
    {"exists", 1, 1, "varName", infoExists},
    {"functions", 0, 1, "?pattern?", infoFunctions},
    {"globals", 0, 1, "?pattern?", infoGlobals},
    {"locals", 0, 1, "?pattern?", infoLocals},
    {"patchlevel", 0, 0, "", infoPatchlevel},
    {"procs", 0, 1, "?pattern?", infoProcs},
    {"script", 0, 1, "?filename?", infoScript},
    {"tclversion", 0, 0, "", infoTclversion},
    {"vars", 0, 1, "?pattern?", infoVars},
};

// Any other option asks whether the build has a feature, such as "debug".
Outcome buildInfoCommand(Interp& /*interp*/, Args args) {
    if (args.size() == 1) return cat(kTclPatchLevel, "+feather");
    if (args[1].is("version")) return kTclVersion;
    if (args[1].is("patchlevel")) return kTclPatchLevel;
    return args[1].is("feather");
}

constexpr Builtin kBuildInfoCommand[] = {{"build-info", 0, 1, "?option?", buildInfoCommand}};

// The elements that even a safe interpreter has. The shell adds those that describe the machine.
void definePlatform(Interp& interp) {
    const Value array = "tcl_platform";
    const auto add = [&](const Value& key, Value value) {
        (void)writeVariable(interp, {array, key}, std::move(value));
    };
    add("byteOrder", std::endian::native == std::endian::little ? "littleEndian" : "bigEndian");
    add("engine", "feather");
    add("pathSeparator", ":");
    add("platform", "unix");
    add("pointerSize", sizeof(void*));
    add("wordSize", sizeof(long));
}

}  // namespace

void defineInfoCommands(Interp& interp) {
    defineCommands(interp, kBuildInfoCommand, "::tcl");
    definePlatform(interp);
    defineEnsemble(interp, "info", kInfoSubcommands);
    (void)writeVariable(interp, Value("tcl_version"), kTclVersion);
    (void)writeVariable(interp, Value("tcl_patchLevel"), kTclPatchLevel);
}

}  // namespace feather::core
