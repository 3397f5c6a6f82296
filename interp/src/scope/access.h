// Reading, writing and unsetting variables: the one general path, which honours links, traces and
// constants. Names are resolved in the frame that is in scope.
#pragma once

#include "scope/lookup.h"

namespace feather::core {

Outcome readVariable(Environment& environment, const VariableName& name);
Outcome readVariable(Environment& environment, const Value& name);
// Gives the value as the write traces left it.
Outcome writeVariable(Environment& environment, const VariableName& name, Value value);
Outcome writeVariable(Environment& environment, const Value& name, Value value);
Status unsetVariable(Environment& environment, const VariableName& name);
// What `info exists` tells; read traces run.
bool variableExists(Environment& environment, const VariableName& name);

// The same, for a place that has been located. `name` is for traces and messages.
Outcome readPlace(Environment& environment, Place place, const VariableName& name);
Outcome writePlace(Environment& environment, Place place, const VariableName& name, Value value);
Status unsetPlace(Environment& environment, Place place, const VariableName& name);
bool recordExists(Environment& environment, Variable* record, const VariableName& name);

// Unsets every variable of a namespace, or a frame's table, and empties the table.
void deleteVariables(Environment& environment, VariableTable& table);
// Takes the value, traces or link from a record, whatever it is, and runs its unset traces.
void clearRecord(Environment& environment, Place place, const VariableName& name);

// Tcl skips the read traces of a `lappend` of one item that it compiled in a procedure.
enum class ReadTraces : bool { Skip, Fire };

// What `incr`, `append` and `lappend` do, at a place located with Create::Anything.
Outcome incrementPlace(Environment& environment, Place place, const VariableName& name, const Value& amount);
Outcome appendToPlace(Environment& environment, Place place, const VariableName& name, Args suffixes);
Outcome listAppendToPlace(Environment& environment, Place place, const VariableName& name, Args items,
                          ReadTraces readTraces = ReadTraces::Fire);

// The variable, if it is a scalar or an element that can be read and written with no one noticing.
Variable* findPlainVariable(Environment& environment, const Value& name, Variable* slot = nullptr);

enum class IfUnset : bool { Fail, StartEmpty };

// Reads a variable, lets `change(Value&) -> Status` alter the value, and writes it back; gives the
// result of the write. The value is unshared whenever it can be, so changing it in place is cheap.
// `change` must not run scripts, and must leave the value as it was when it fails. `slot` may be null.
template <class Change>
Outcome updateVariable(Environment& environment, const Value& name, Variable* slot, IfUnset ifUnset,
                       Change change) {
    if (Variable* variable = findPlainVariable(environment, name, slot)) {
        TRY(change(variable->value));
        return variable->value;
    }
    const VariableName parts(name, slot);
    Outcome current = readVariable(environment, parts);
    if (!current.ok() && (ifUnset == IfUnset::Fail || current.abrupt().isUncatchable)) return current;
    Value value = current.ok() ? current.take() : Value();
    TRY(change(value));
    return writeVariable(environment, parts, std::move(value));
}

}  // namespace feather::core
