// What happens between fast paths: passing an outcome on, to the next instruction, to a guard, or down the
// stack.
#pragma once

#include "vm/machine/code_activation.h"

namespace feather::core {

// Passes an outcome to the top of the stack, and on down while compiled code fails to handle it. Gives
// the code that is ready to run; or null, when the outcome is for the C++ caller.
CodeActivation* advance(Interp& interp, Started& started);

// Pops the top activation, and gives its outcome as its caller sees it, or starts its tail call.
Started leave(Interp& interp, CodeActivation& activation, Outcome outcome);

}  // namespace feather::core
