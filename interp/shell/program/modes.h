// The ways in which the program takes its script. Each gives the exit status.
#pragma once

#include "shell/core.h"

namespace feather::shell {

int runFile(Interp& interp, const Value& path, std::string_view encoding);

// Evaluates each command as soon as it is complete, so the script may itself read the lines that follow.
// With tcl_interactive set it prompts, prints results, and goes on after an error.
int runStandardInput(Interp& interp);

// The host protocol: FEATHER_IN_HARNESS is 1, the script is all of standard input, and the outcome goes
// to descriptor 3.
bool isHosted();
int runHosted(Interp& interp);

}  // namespace feather::shell
