// The subcommands of `namespace` that have files of their own.
#pragma once

#include "vm/interp.h"

namespace feather::core {

Outcome namespaceExport(Interp& interp, Args args);
Outcome namespaceImport(Interp& interp, Args args);
Outcome namespaceForget(Interp& interp, Args args);
Outcome namespaceEnsemble(Interp& interp, Args args);

}  // namespace feather::core
