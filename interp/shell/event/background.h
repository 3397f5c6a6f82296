// Scripts that the event loop runs, and the errors that they leave with no one to catch them.
#pragma once

#include "shell/core.h"

namespace feather::shell {

// Evaluates `script` at the global level. A failure gains the line `note`, if given, and is reported.
// Says whether the script succeeded.
bool evaluateInBackground(Interp& interp, const Value& script, const char* note = nullptr);

// Passes a failure to the handler that `interp bgerror` names, when the event loop is next idle.
void reportInBackground(Interp& interp, const Outcome& failure);

}  // namespace feather::shell
