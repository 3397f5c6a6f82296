// Reads the text of -errorinfo.
#pragma once

#include <string>
#include <string_view>

namespace tclconform::locate {

// The text without the lines that Tcl puts after an error's message in -errorinfo. A script that prints
// them shows the watcher's commands, so they are not compared.
std::string withoutErrorTraces(std::string_view text);

// The innermost command that a trace quotes, or nothing.
std::string failingCommandIn(std::string_view trace);

}  // namespace tclconform::locate
