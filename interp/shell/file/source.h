// Reading scripts from files, for `source` and for the main program.
#pragma once

#include "shell/core.h"

namespace feather::shell {

// The text of a file up to any ^Z, without a byte-order mark, and with its line ends made newlines.
Outcome readScript(const Value& path, std::string_view encoding = "utf-8");

// Adds `(file "PATH" line N)` to an error's trace.
void noteFile(Abrupt& failure, const Value& path);

}  // namespace feather::shell
