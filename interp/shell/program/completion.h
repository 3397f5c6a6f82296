// What the Tab key offers: a variable after a dollar sign, a command where one starts, a subcommand of an
// ensemble, and otherwise a file.
#pragma once

#include <vector>

#include "shell/core.h"

namespace feather::shell {

struct Completions {
    std::vector<std::string> choices;  // sorted
    size_t typedLength = 0;            // how much of each stands on the line already
};

// `line` ends at the cursor.
Completions completeLine(Interp& interp, std::string_view line);

}  // namespace feather::shell
