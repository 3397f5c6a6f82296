// The INNER entry of -errorstack, which names the instruction of Tcl's that would have failed.
#pragma once

#include "vm/machine/code_activation.h"

namespace feather::core {

// For the instruction that `activation` is waiting on.
void noteInnerContext(const CodeActivation& activation, Abrupt& failure);

}  // namespace feather::core
