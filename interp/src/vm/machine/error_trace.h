// Adding the command that failed to -errorinfo and -errorstack.
#pragma once

#include "vm/machine/code_activation.h"

namespace feather::core {

// For the instruction that `activation` is waiting on.
void logFailure(Interp& interp, const CodeActivation& activation, Abrupt& failure);

// For a command that was not compiled: `length` bytes of `source` from `start` on.
void logFailure(Interp& interp, Abrupt& failure, const Value& source, uint32_t start = 0,
                uint32_t length = UINT32_MAX);

}  // namespace feather::core
