// A need is a part of Tcl that a case or a generated program uses, and that an interpreter may lack. It is
// spelled as a command ("trace"), a command and its subcommand ("string map"), or a math function ("sqrt()").
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "support/glob.h"

namespace tclconform {

using NeedSet = std::set<std::string, std::less<>>;

// "string" for "string map"; any other need is its own command.
inline std::string_view commandOfNeed(std::string_view need) {
    return need.substr(0, need.find(' '));
}

// Whether one of the globs names the need, or the command that it is a subcommand of.
inline bool coversNeed(const std::vector<std::string>& globs, std::string_view need) {
    return anyGlobMatches(globs, need) || anyGlobMatches(globs, commandOfNeed(need));
}

// What must be built before `need` is met: its command, itself, or nothing (an empty text).
inline std::string_view obstacleTo(std::string_view need, const NeedSet& lacking) {
    if (lacking.contains(commandOfNeed(need))) return commandOfNeed(need);
    return lacking.contains(need) ? need : std::string_view();
}

}  // namespace tclconform
