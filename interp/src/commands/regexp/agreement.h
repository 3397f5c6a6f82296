// Tcl takes the longest (or shortest) match, and then the longest (or shortest) part for each group in
// turn; a backtracker takes the first match that it comes to. For most patterns these are the same.
#pragma once

#include "commands/regexp/tree.h"

namespace feather::core::regexp {

// True only if they are the same, groups and all, in every text (of ASCII, with `isForAscii`).
bool backtrackingAgrees(const Node& root, bool isForAscii);

}  // namespace feather::core::regexp
