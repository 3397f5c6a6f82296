// Reading scripts from files, for `source` and for the main program.
#pragma once

#include "shell/core.h"

namespace feather::shell {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

// The text of a file up to any ^Z, without a byte-order mark, and with its line ends made newlines.
// With an empty `encoding`, the mark chooses among UTF-8, UTF-16 and UTF-32.
Outcome readScript(const Value& path, std::string_view encoding);

// Adds `(file "PATH" line N)` to an error's trace.
void noteFile(Abrupt& failure, const Value& path);

}  // namespace feather::shell
