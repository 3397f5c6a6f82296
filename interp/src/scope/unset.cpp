// The end of variables: `unset`, and the deletion of arrays, frames and namespaces.
#include "scope/access.h"
#include "scope/variable_trace.h"

namespace feather::core {

namespace {

constexpr uint32_t kContentFlags =
    Variable::kLink | Variable::kArray | Variable::kConstant | Variable::kTraces | Variable::kHasExtras;

std::unique_ptr<VariableExtras> takeExtras(Variable& variable) {
    std::unique_ptr<VariableExtras> extras(variable.has(Variable::kHasExtras) ? variable.extras : nullptr);
    variable.flags &= ~kContentFlags;
    if (extras && extras->array) {
        extras->array->abandonSearches();
        extras->array->elements.ownerArray = nullptr;
    }
    return extras;
}

// The records of a table, each kept in being until it is killed, since traces may unset any of them.
// Not counted against the cap on memory, since a frame must be left even when that has been reached.
std::vector<NamedVariable*> holdAll(const VariableTable& table) {
    std::vector<NamedVariable*> records;
    records.reserve(table.size());
    for (NamedVariable& record : table) {
        ++record.references;
        records.push_back(&record);
    }
    return records;
}

void removeTraces(Variable& variable) {
    while (VariableTrace* trace = newestTrace(variable)) removeTrace(variable, *trace);
}

// Unsets a variable whose table is being deleted, until its traces stop bringing it back.
void clearForGood(Environment& environment, NamedVariable& record) {
    const Value name = fullVariableName(environment, record);
    clearRecord(environment, {&record, nullptr}, name);
    // What a trace has set again goes without its own traces, and the third time without its elements'.
    removeTraces(record);
    clearRecord(environment, {&record, nullptr}, name);
    removeTraces(record);
    if (record.has(Variable::kArray)) {
        for (NamedVariable& element : record.array().elements) removeTraces(element);
    }
    clearRecord(environment, {&record, nullptr}, name);
}

void deleteElements(Environment& environment, VariableTable& elements, const Value& arrayName) {
    const auto isWatched = [](const NamedVariable& element) { return element.has(Variable::kHasExtras); };
    NamedVariable* element = elements.first();
    while (element != nullptr && !isWatched(*element)) element = elements.after(*element);
    if (element == nullptr) {
        for (element = elements.first(); element != nullptr;) {
            element->value = Value::none();
            killRecord(environment, *std::exchange(element, elements.after(*element)));
        }
        return;
    }
    const std::vector<NamedVariable*> held = holdAll(elements);
    for (NamedVariable* each : held) {
        unlinkRecord(environment, *each);  // so that its own trace cannot set it again
        clearRecord(environment, {each, nullptr}, VariableName(arrayName, each->name));
        takeExtras(*each);
    }
    for (NamedVariable* each : held) {
        --each->references;
        discardIfUnused(environment, *each);
    }
}

}  // namespace

void clearRecord(Environment& environment, Place place, const VariableName& name) {
    Variable& variable = *place.variable;
    if (const Variable* array = watchingArray(place); array != nullptr && array->has(Variable::kArray))
        array->array().abandonSearches();
    Variable* target = variable.has(Variable::kLink) ? variable.target : nullptr;
    const bool firesTraces = isTraced(place, Variable::kTracesUnset) || variable.has(Variable::kTraces);

    // The variable is gone before any trace runs, so that a trace may create it anew.
    variable.value = Value::none();
    const std::unique_ptr<VariableExtras> extras = takeExtras(variable);
    if (firesTraces) fireUnsetTraces(environment, place, name, extras ? extras->newestTrace : nullptr);
    if (extras && extras->array) deleteElements(environment, extras->array->elements, name.baseValue());
    if (target != nullptr) {
        --target->references;
        discardIfUnused(environment, *target);
    }
    variable.flags &= ~Variable::kDeclared;
}

Status unsetPlace(Environment& environment, Place place, const VariableName& name) {
    if (place.variable->has(Variable::kConstant)) {
        return variableError("unset", name, "variable is a constant", {"TCL", "UNSET", "CONST"});
    }
    const bool wasDefined = place.variable->isDefined();
    const Pin arrayPin(environment, place.array);
    const Pin pin(environment, place.variable);
    clearRecord(environment, place, name);
    if (wasDefined) return {};
    return variableError("unset", name,
                         place.array == nullptr ? "no such variable" : "no such element in array",
                         {"TCL", "UNSET", "VARNAME"});
}

Status unsetVariable(Environment& environment, const VariableName& name) {
    return unsetPlace(environment, TRY(locate(environment, name, Create::Nothing, "unset")), name);
}

void deleteVariables(Environment& environment, VariableTable& table) {
    // Until one has more than a value, no script runs and nothing is allocated.
    const auto isSimple = [](const NamedVariable& record) {
        return !record.has(Variable::kHasExtras | Variable::kLink);
    };
    for (NamedVariable* record = table.first(); record != nullptr && isSimple(*record);) {
        record->flags &= ~Variable::kConstant;
        record->value = Value::none();
        killRecord(environment, *std::exchange(record, table.after(*record)));
    }
    while (!table.empty()) {
        for (NamedVariable* record : holdAll(table)) {
            if (record->has(Variable::kHasExtras | Variable::kLink)) clearForGood(environment, *record);
            record->flags &= ~Variable::kConstant;
            record->value = Value::none();
            --record->references;
            killRecord(environment, *record);
        }
    }
}

void Environment::deleteOtherLocals(Frame& frame) {
    const std::unique_ptr<VariableTable> table(std::exchange(frame.otherLocals, nullptr));
    // What was cached for this frame cannot be used in another, so no epoch need change.
    for (NamedVariable& record : *table) record.flags &= ~Variable::kCached;
    deleteVariables(*this, *table);
}

void Environment::deleteSlot(Frame& frame, size_t index) {
    clearRecord(*this, {frame.slots + index, nullptr}, (*frame.slotNames)[index]);
}

}  // namespace feather::core
