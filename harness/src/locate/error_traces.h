// A script that prints an error's trace shows the watcher's commands in it, so traces are not compared.
#pragma once

#include <string>
#include <string_view>

namespace tclconform::locate {

// The text without the lines that Tcl puts after an error's message in -errorinfo.
std::string withoutErrorTraces(std::string_view text);

}  // namespace tclconform::locate
