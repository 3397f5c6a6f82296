// Links: what `upvar`, `global`, `variable` and `namespace upvar` make.
#pragma once

#include "scope/lookup.h"

namespace feather::core {

// Makes `localName`, in the frame that is in scope, a link to `target`, with all of Tcl's checks.
// `slot` is the record of `localName`, if the caller knows it.
Status linkVariable(Environment& environment, Place target, const Value& localName, Variable* slot = nullptr);

// Links a record that has no value, traces or link yet.
FEATHER_INLINE void linkFreshRecord(Variable& local, Variable& target) {
    local.flags |= Variable::kLink;
    local.target = &target;
    ++target.references;
}

// Finds or creates the variable `name` of `frame`, as the target of a link.
inline Result<Place> locateInFrame(Environment& environment, const VariableName& name, Frame& frame) {
    return locateFrom(findRecord(environment, name, frame, true), name, Create::Anything, "access");
}

// Finds or creates the namespace variable `name`, as the target of a link.
Result<Place> locateInNamespace(Environment& environment, const VariableName& name, Namespace& context,
                                std::string_view verb);

// Marks a namespace variable as `variable` does, so that it stays without a value.
inline void declareVariable(Variable& variable) {
    variable.flags |= Variable::kDeclared;
}

}  // namespace feather::core
