// tcl::unsupported::disassemble, which takes Tcl's arguments and shows feather's instructions.
#include "commands/builtins.h"
#include "value/keyword.h"
#include "value/list.h"
#include "value/text.h"
#include "vm/compiler/compile.h"
#include "vm/disassembler.h"
#include "vm/procedure.h"

namespace feather::core {

namespace {

enum class CodeOwner : uint8_t { Constructor, Destructor, Lambda, Method, ObjectMethod, Procedure, Script };

Value disassembleBody(Interp& interp, const Procedure& procedure, Namespace& space) {
    PooledVector<Value> names;
    names.reserve(procedure.parameters.size());
    for (const Procedure::Parameter& parameter : procedure.parameters) names.push_back(parameter.name);
    return disassemble(*compileBody(interp, space, procedure.body, names));
}

// The parameters and the body, as introspection gives them.
Outcome definitionOf(Interp& interp, CodeOwner owner, Args names) {
    if (owner == CodeOwner::Lambda) return names[0];
    const bool isMethod = owner == CodeOwner::Method || owner == CodeOwner::ObjectMethod;
    PooledVector<Value> words{
        "::info", owner == CodeOwner::ObjectMethod ? "object" : "class",
        isMethod ? "definition" : (owner == CodeOwner::Constructor ? "constructor" : "destructor")};
    words.insert(words.end(), names.begin(), names.end());
    const Value definition = TRY(interp.invokeNow(words));
    if (!definition.isEmpty())
        return owner == CodeOwner::Destructor ? makeList({Value(), definition}) : definition;
    return error(
        cat('"', names[0], "\" has no defined ", words[2]),
        {"TCL", "OPERATION", "DISASSEMBLE", owner == CodeOwner::Constructor ? "CONSRUCTOR" : "DESRUCTOR"});
}

Outcome disassembleCommand(Interp& interp, Args args) {
    constexpr std::string_view kOwners[] = {"constructor", "destructor", "lambda", "method",
                                            "objmethod",   "proc",       "script"};
    constexpr std::string_view kUsages[] = {
        "className", "className", "lambdaTerm", "className methodName", "objectName methodName",
        "procName",  "script"};
    const size_t index = TRY(toKeyword(args[1], kOwners, "type"));
    const auto owner = static_cast<CodeOwner>(index);
    if (args.size() != (kUsages[index].find(' ') == std::string_view::npos ? 3 : 4))
        return wrongArgs(interp, args, 2, kUsages[index]);

    Namespace& space = interp.currentNamespace();
    if (owner == CodeOwner::Script) return disassemble(*compile(interp, space, Code::Kind::Script, args[2]));
    if (owner == CodeOwner::Procedure) {
        Command* command = findCommand(interp, args[2].str(), space);
        const Procedure* procedure = command != nullptr ? procedureOf(*command) : nullptr;
        if (procedure != nullptr) return disassembleBody(interp, *procedure, *command->origin().space);
        return error(cat('"', args[2], "\" isn't a procedure"), {"TCL", "LOOKUP", "PROC", args[2]});
    }
    const Result<List> parts = toList(TRY(definitionOf(interp, owner, args.subspan(2))));
    if (!parts.ok() || parts->size() < 2 || parts->size() > 3)
        return error(cat("can't interpret \"", args[2], "\" as a lambda expression"),
                     {"TCL", "VALUE", "LAMBDA"});
    return disassembleBody(interp, *TRY(Procedure::create(interp, (*parts)[0], (*parts)[1])),
                           interp.globalNamespace());
}

constexpr Builtin kDisassembleCommands[] = {{"disassemble", 1, kAnyCount, "type ...", disassembleCommand}};

}  // namespace

void defineDisassembleCommand(Interp& interp) {
    defineCommands(interp, kDisassembleCommands, "::tcl::unsupported");
}

}  // namespace feather::core
