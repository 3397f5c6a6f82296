// What makes an interpreter safe: the commands that reach outside it are hidden, for its parent to invoke.
#pragma once

#include "vm/interp.h"

namespace feather::core {

// For a new child that has all its commands, the host's too.
void makeSafe(Interp& child, Interp& parent);

}  // namespace feather::core
