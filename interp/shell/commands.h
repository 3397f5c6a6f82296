// The commands that the shell adds to the library's: all that touch files, processes and clocks.
#pragma once

#include "shell/core.h"

namespace feather::shell {

// Adds every family below to `interp`, and to the children that it will have. Those that are safe get
// only the families that reach nothing but the channels shared with them.
void addShellCommands(Interp& interp);

// Writes out every channel, and ends the process.
[[noreturn]] void exitProcess(int status);

void defineBackgroundCommands(Interp& interp);
void defineChannelCommands(Interp& interp);
void defineConfigureCommands(Interp& interp);
void defineEnvironment(Interp& interp);
void defineOpenCommand(Interp& interp);
void defineProcessCommands(Interp& interp);
void defineSourceCommand(Interp& interp);

}  // namespace feather::shell
