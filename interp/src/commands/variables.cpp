// set, unset, const, incr, append and lappend, for when they are not compiled in place.
#include "commands/builtins.h"
#include "scope/access.h"
#include "value/list.h"

namespace feather::core {

namespace {

Outcome setCommand(Interp& interp, Args args) {
    return args.size() == 2 ? readVariable(interp, args[1]) : writeVariable(interp, args[1], args[2]);
}

Outcome unsetCommand(Interp& interp, Args args) {
    Args names = args.subspan(1);
    const bool ignoresFailure = !names.empty() && names[0].is("-nocomplain");
    if (ignoresFailure) names = names.subspan(1);
    if (!names.empty() && names[0].is("--")) names = names.subspan(1);
    for (const Value& name : names) {
        Status status = unsetVariable(interp, name);
        if (!status.ok() && !ignoresFailure) return status.takeFailure();
    }
    return {};
}

Outcome constCommand(Interp& interp, Args args, CallContext context) {
    const VariableName name(args[1], context.slot());
    const Place place = TRY(locate(interp, name, Create::Anything, "make constant"));
    const Pin pin(interp, place.variable);
    Variable& variable = *place.variable;
    if (variable.has(Variable::kConstant)) return {};
    if (variable.isDefined() || variable.has(Variable::kElement)) {
        const char* reason = variable.has(Variable::kArray)     ? "variable is array"
                             : variable.has(Variable::kElement) ? "name refers to an element in an array"
                                                                : "variable already exists";
        return variableError("make constant", name, reason, {"TCL", "LOOKUP", "CONST"});
    }
    TRY(writePlace(interp, place, name, args[2]));
    if (!variable.has(Variable::kArray | Variable::kLink)) variable.flags |= Variable::kConstant;
    return {};
}

Outcome incrCommand(Interp& interp, Args args) {
    const VariableName name(args[1]);
    Result<Place> place = locate(interp, name, Create::Anything, "read");
    if (place.ok()) return incrementPlace(interp, *place, name, args.size() == 3 ? args[2] : Value(1));
    place.abrupt().note("(reading value of variable to increment)");
    return place.takeFailure();
}

Outcome appendCommand(Interp& interp, Args args) {
    const VariableName name(args[1]);
    if (args.size() == 2) return readVariable(interp, name);
    const Place place = TRY(locate(interp, name, Create::Anything, "set"));
    const Pin arrayPin(interp, place.array);
    const Pin pin(interp, place.variable);
    for (const Value& suffix : args.subspan(2)) {
        TRY(appendToPlace(interp, place, name, {&suffix, 1}));
        if (place.variable->value.isNone())
            return error(Value());  // as Tcl does when a trace takes the value
    }
    return place.variable->value;
}

Outcome lappendCommand(Interp& interp, Args args) {
    const VariableName name(args[1]);
    if (args.size() > 2)
        return listAppendToPlace(interp, TRY(locate(interp, name, Create::Anything, "set")), name,
                                 args.subspan(2));
    Outcome list = readVariable(interp, name);
    if (!list.ok())
        return list.abrupt().isUncatchable ? std::move(list) : writeVariable(interp, name, Value());
    TRY(toList(*list));
    return list;
}

constexpr Builtin kVariableCommands[] = {
    {"append", 1, kAnyCount, "varName ?value ...?", appendCommand},
    {"const", 2, 2, "varName value", constCommand},
    {"incr", 1, 2, "varName ?increment?", incrCommand},
    {"lappend", 1, kAnyCount, "varName ?value ...?", lappendCommand},
    {"set", 1, 2, "varName ?newValue?", setCommand},
    {"unset", 0, kAnyCount, "?-nocomplain? ?--? ?name ...?", unsetCommand},
};

}  // namespace

void defineVariableCommands(Interp& interp) {
    defineCommands(interp, kVariableCommands);
}

}  // namespace feather::core
