// Variable traces: keeping a variable's list of them, and firing them.
//
// An array's traces fire before its element's, each list newest first. A variable's traces do not fire
// while one of them runs. A callback may remove traces, or the variable, while the list is walked.
#pragma once

#include "scope/lookup.h"

namespace feather::core {

void addTrace(Variable& variable, Ref<VariableTrace> trace);
void removeTrace(Variable& variable, VariableTrace& trace);

inline VariableTrace* newestTrace(const Variable& variable) {
    return variable.has(Variable::kHasExtras) ? variable.extras->newestTrace.get() : nullptr;
}

// The array whose traces watch `place`: the one it was named through, or the one behind a link.
inline Variable* watchingArray(Place place) {
    return place.array != nullptr ? place.array : owningArray(*place.variable);
}

// `operation` is one of Variable's kTraces flags.
inline bool isTraced(Place place, uint32_t operation) {
    const Variable* array = watchingArray(place);
    return place.variable->has(operation) || (array != nullptr && array->has(operation));
}

// Whether the traces of the array behind a link to an element fire too; for `info exists` they do not.
enum class ThroughLink : bool { No, Yes };

// The caller must have pinned the place.
Status fireTraces(Environment& environment, Place place, const VariableName& name, uint32_t operation,
                  ThroughLink throughLink = ThroughLink::Yes);

// Fires and then removes `traces`, which were taken from the place as it was unset. Errors are dropped.
void fireUnsetTraces(Environment& environment, Place place, const VariableName& name,
                     const Ref<VariableTrace>& traces);

}  // namespace feather::core
