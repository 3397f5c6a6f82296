#include "commands/array/array_lookup.h"

#include "scope/variable_trace.h"
#include "value/text.h"

namespace feather::core {

Result<Variable*> findArrayVariable(Interp& interp, const Value& name, Variable* slot) {
    const VariableName parsed(name, slot);
    Variable* record = findRecord(interp, parsed, *interp.scope, false);
    if (record == nullptr) return nullptr;
    const Result<Place> place = locateFrom(record, parsed, Create::Nothing, "");
    if (!place.ok()) return nullptr;
    Variable& variable = *place->variable;
    if (!variable.has(Variable::kTracesArray) || variable.value.exists()) return &variable;

    const Pin arrayPin(interp, place->array);
    Pin pin(interp, &variable);
    Status traced = fireTraces(interp, *place, parsed, Variable::kTracesArray);
    pin.leaveInTable();
    TRY(std::move(traced));
    const bool goesWithPin = variable.has(Variable::kDead) && variable.references == 1;
    return variable.isDefined() && !goesWithPin ? &variable : nullptr;
}

Result<Variable*> findArray(Interp& interp, const Value& name, Variable* slot) {
    Variable* variable = TRY(findArrayVariable(interp, name, slot));
    return variable != nullptr && variable->has(Variable::kArray) ? variable : nullptr;
}

Result<Variable*> requireArray(Interp& interp, const Value& name) {
    if (Variable* array = TRY(findArray(interp, name))) return array;
    return notAnArray(name);
}

Failure notAnArray(const Value& name) {
    return error(cat('"', name, "\" isn't an array"), {"TCL", "LOOKUP", "ARRAY", name});
}

}  // namespace feather::core
