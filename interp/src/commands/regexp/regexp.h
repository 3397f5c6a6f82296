// Regular expressions, for the commands that take one: lsearch, switch and `array names`.
#pragma once

#include <optional>
#include <vector>

#include "vm/interp.h"

namespace feather::core {

// In characters. Both are -1 for a group that took no part in the match.
struct CharacterSpan {
    int64_t first;
    int64_t end;
};

Result<bool> matchesRegexp(Interp& interp, const Value& text, const Value& pattern, bool ignoreCase = false);

// The one ASCII text that the pattern matches, if it is so simple; otherwise empty.
Result<std::string> plainTextOfRegexp(Interp& interp, const Value& pattern, bool ignoreCase);

// The first match, followed by its groups.
Result<std::optional<std::vector<CharacterSpan>>> findRegexp(Interp& interp, const Value& text,
                                                             const Value& pattern, bool ignoreCase);

}  // namespace feather::core
