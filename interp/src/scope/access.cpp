#include "scope/access.h"

#include "scope/variable_trace.h"
#include "value/arithmetic.h"
#include "value/list.h"

namespace feather::core {

namespace {

Failure withErrorCode(Failure failure, std::string_view access) {
    if (!failure->isUncatchable) failure->errorCode = makeList({"TCL", access, "VARNAME"});
    return failure;
}

// The variable's value, or else its array's default, or else none.
Value valueOrDefault(Place place) {
    if (place.variable->value.exists()) return place.variable->value;
    const Variable* array = watchingArray(place);
    return array != nullptr && array->has(Variable::kArray) ? array->array().fallback : Value::none();
}

Status checkWritable(const Variable& variable, const VariableName& name) {
    if (!variable.has(Variable::kDead | Variable::kConstant | Variable::kArray)) return {};
    const char* reason = "variable is array";
    if (variable.has(Variable::kConstant)) reason = "variable is a constant";
    if (variable.has(Variable::kDead)) {
        reason = variable.has(Variable::kElement) ? "upvar refers to element in deleted array"
                                                  : "upvar refers to variable in deleted namespace";
    }
    return variableError("set", name, reason, {"TCL", "WRITE", "VARNAME"});
}

// A shortcut past the general path: null unless the name is simple, and leads to a record that isPlain().
Variable* findPlainScalar(Environment& environment, const Value& name, uint32_t slowFlags) {
    Variable* record = takesFastPaths() ? findSimpleRecord(name, *environment.scope) : nullptr;
    return record != nullptr && isPlain(record->followLinks(), slowFlags) ? &record->followLinks() : nullptr;
}

// Runs the write traces of a place that has just been given its value.
Outcome finishWrite(Environment& environment, Place place, const VariableName& name) {
    if (!isTraced(place, Variable::kTracesWrite)) return place.variable->value;
    const Pin arrayPin(environment, place.array);
    const Pin pin(environment, place.variable);
    Status traced = fireTraces(environment, place, name, Variable::kTracesWrite);
    if (!traced.ok()) return withErrorCode(traced.takeFailure(), "WRITE");
    return place.variable->value.exists() ? place.variable->value : Value();
}

// For commands that treat a variable that cannot be read as one that is not set. Gives none then.
Outcome readIfPossible(Environment& environment, Place place, const VariableName& name) {
    if (isTraced(place, Variable::kTracesRead)) {
        Status traced = fireTraces(environment, place, name, Variable::kTracesRead);
        if (!traced.ok())
            return traced.abrupt().isUncatchable ? Outcome(traced.takeFailure()) : Value::none();
    }
    return valueOrDefault(place);
}

}  // namespace

Outcome readPlace(Environment& environment, Place place, const VariableName& name) {
    const Pin arrayPin(environment, place.array);
    Pin pin(environment, place.variable);
    if (isTraced(place, Variable::kTracesRead)) {
        Status traced = fireTraces(environment, place, name, Variable::kTracesRead);
        if (!traced.ok()) return withErrorCode(traced.takeFailure(), "READ");
    }
    if (Value value = valueOrDefault(place); value.exists()) {
        pin.leaveInTable();
        return value;
    }

    const char* reason = "no such variable";
    if (place.variable->has(Variable::kArray)) {
        reason = "variable is array";
    } else if (place.array != nullptr && place.array->isDefined()) {
        reason = "no such element in array";
    }
    return variableError("read", name, reason, {"TCL", "READ", "VARNAME"});
}

Outcome writePlace(Environment& environment, Place place, const VariableName& name, Value value) {
    if (place.variable->has(Variable::kLink))
        place = {&place.variable->followLinks()};  // made by a read trace
    TRY(checkWritable(*place.variable, name));
    place.variable->value = std::move(value);
    return finishWrite(environment, place, name);
}

bool recordExists(Environment& environment, Variable* record, const VariableName& name) {
    if (record == nullptr || (name.hasElement() && !record->followLinks().has(Variable::kArray)))
        return false;
    const Place place = *locateFrom(record, name, Create::Element, "access");
    const Pin arrayPin(environment, place.array);
    const Pin pin(environment, place.variable);
    if (isTraced(place, Variable::kTracesRead)) {
        (void)fireTraces(environment, place, name, Variable::kTracesRead, ThroughLink::No);
    }
    return place.variable->isDefined();
}

Outcome incrementPlace(Environment& environment, Place place, const VariableName& name, const Value& amount) {
    if (place.variable->has(Variable::kConstant)) {
        return variableError("incr", name, "variable is a constant", {"TCL", "WRITE", "CONST"});
    }
    const Pin arrayPin(environment, place.array);
    const Pin pin(environment, place.variable);
    const Value current = TRY(readIfPossible(environment, place, name));
    return writePlace(environment, place, name,
                      TRY(increment(current.exists() ? current : Value(0), amount)));
}

Outcome appendToPlace(Environment& environment, Place place, const VariableName& name, Args suffixes) {
    const Pin arrayPin(environment, place.array);
    const Pin pin(environment, place.variable);
    for (const Value& suffix : suffixes) {
        TRY(checkWritable(*place.variable, name));
        Value& value = place.variable->value;
        if (value.isNone()) value = valueOrDefault(place);
        if (value.isNone()) {
            value = suffix;
        } else {
            value.appendValue(suffix);
        }
        TRY(finishWrite(environment, place, name));
    }
    return place.variable->value.exists() ? place.variable->value : Value();
}

Outcome listAppendToPlace(Environment& environment, Place place, const VariableName& name, Args items,
                          ReadTraces readTraces) {
    const Pin arrayPin(environment, place.array);
    const Pin pin(environment, place.variable);
    Value list = readTraces == ReadTraces::Fire ? TRY(readIfPossible(environment, place, name))
                                                : valueOrDefault(place);
    if (list.isNone()) return writePlace(environment, place, name, makeList(items));
    if (readTraces == ReadTraces::Fire) TRY(toList(list));

    TRY(checkWritable(*place.variable, name));
    if (Result<List> checked = toList(list); !checked.ok())
        return withErrorCode(checked.takeFailure(), "WRITE");
    place.variable->value = std::move(list);
    (*editList(place.variable->value))->append(items);
    return finishWrite(environment, place, name);
}

Outcome readVariable(Environment& environment, const VariableName& name) {
    return readPlace(environment, TRY(locate(environment, name, Create::Element, "read")), name);
}

Outcome readVariable(Environment& environment, const Value& name) {
    const Variable* variable = findPlainScalar(environment, name, Variable::kSlowToRead);
    if (variable != nullptr && variable->value.exists()) return variable->value;
    return readVariable(environment, VariableName(name));
}

Outcome writeVariable(Environment& environment, const VariableName& name, Value value) {
    return writePlace(environment, TRY(locate(environment, name, Create::Anything, "set")), name,
                      std::move(value));
}

Outcome writeVariable(Environment& environment, const Value& name, Value value) {
    if (Variable* variable = findPlainScalar(environment, name, Variable::kSlowToWrite))
        return variable->value = std::move(value);
    return writeVariable(environment, VariableName(name), std::move(value));
}

bool variableExists(Environment& environment, const VariableName& name) {
    return recordExists(environment, findRecord(environment, name, *environment.scope, false), name);
}

Variable* findPlainVariable(Environment& environment, const Value& name, Variable* slot) {
    Variable* variable = slot != nullptr ? slot : findSimpleRecord(name, *environment.scope);
    if (variable == nullptr) {
        const VariableName parts(name);
        variable = findRecord(environment, parts, *environment.scope, false);
        if (variable != nullptr && parts.hasElement()) {
            const Variable& array = variable->followLinks();
            variable = array.has(Variable::kArray) ? array.array().elements.find(parts.element()) : nullptr;
        }
        if (variable == nullptr) return nullptr;
    }
    variable = &variable->followLinks();
    return isPlain(*variable, Variable::kSlowToUpdate) && variable->value.exists() ? variable : nullptr;
}

}  // namespace feather::core
