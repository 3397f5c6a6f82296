// Writing arbitrary text into scripts and command lines so that it stays text.
#pragma once

#include <string>
#include <string_view>

namespace tclconform {

// One word of a Tcl command, or one element of a list: bare, else in braces, else with backslashes.
std::string tclWord(std::string_view text);

// One word of a POSIX shell command.
std::string shellWord(std::string_view text);

}  // namespace tclconform
