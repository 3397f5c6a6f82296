#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tclconform {

// Tcl's `string match`: *, ?, [a-z] and backslash, by character.
bool globMatches(std::string_view pattern, std::string_view text);
bool anyGlobMatches(const std::vector<std::string>& patterns, std::string_view text);

}  // namespace tclconform
