// The subcommands of `info` that list names, in the order in which Tcl 9 does.
#pragma once

#include "vm/interp.h"

namespace feather::core {

Outcome infoCommands(Interp& interp, Args args);
Outcome infoProcs(Interp& interp, Args args);
Outcome infoFunctions(Interp& interp, Args args);
Outcome infoVars(Interp& interp, Args args);
Outcome infoLocals(Interp& interp, Args args);
Outcome infoGlobals(Interp& interp, Args args);
Outcome infoConsts(Interp& interp, Args args);

}  // namespace feather::core
