// The checks of the version that a run was helped past, as findings. One in an installed package is not the
// user's to change, so it is reported where the user's code requires that package.
#pragma once

#include "locate/watcher.h"
#include "migrate/inventory.h"

namespace tclconform::migrate {

std::vector<CodeFinding> describeLiftedChecks(const locate::Trace& trace, locate::Watcher& watcher,
                                              const Inventory& inventory, locate::Sources& sources);

}  // namespace tclconform::migrate
