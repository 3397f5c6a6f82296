// Tcl's classes of characters, written for PCRE2. It tests Unicode's properties quickly, but by its own
// version of Unicode, so what that lacks is added as ranges.
#pragma once

#include <string>

#include "commands/regexp/character_set.h"

namespace feather::core::regexp {

// The members beyond ASCII, to stand between brackets. It is worked out once.
const std::string& pcreMembersOf(CharacterClass characterClass);

void appendPcreRange(std::string& source, CharacterSet::Range range);

}  // namespace feather::core::regexp
