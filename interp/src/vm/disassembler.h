// Compiled code as text, for those who work on the compiler, and for its tests.
#pragma once

#include "vm/code.h"

namespace feather::core {

// A line for each instruction, under a comment for each command that starts there; then the guards.
std::string disassemble(const Code& code);

}  // namespace feather::core
