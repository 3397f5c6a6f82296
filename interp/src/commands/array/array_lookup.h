// How the subcommands of `array` find their array.
#pragma once

#include "scope/access.h"
#include "vm/interp.h"

namespace feather::core {

// The variable of that name, or null, after its `array` traces have run. It may be anything.
Result<Variable*> findArrayVariable(Interp& interp, const Value& name, Variable* slot = nullptr);

// The same, but null unless it is an array.
Result<Variable*> findArray(Interp& interp, const Value& name, Variable* slot = nullptr);

// The same, but it must be an array.
Result<Variable*> requireArray(Interp& interp, const Value& name);

Failure notAnArray(const Value& name);

void defineArraySearchCommands(Interp& interp);

}  // namespace feather::core
