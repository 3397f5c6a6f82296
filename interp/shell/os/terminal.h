// The options of `fconfigure` that belong to terminals.
#pragma once

#include "shell/core.h"

namespace feather::shell {

// "normal", "password" or "raw".
Outcome inputModeOf(int terminal);
// Takes "reset" too. The first terminal that is changed is put back as it was when the process ends.
Status setInputMode(int terminal, const Value& mode);
// Columns and lines.
Outcome windowSizeOf(int terminal);

}  // namespace feather::shell
