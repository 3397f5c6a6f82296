// The commands that the shell adds to the library's: all that touch files, processes and clocks.
#pragma once

#include "shell/core.h"

namespace feather::shell {

// Adds every family below to `interp`, and to the children that it will have. In those that are safe,
// all that reaches beyond the channels shared with them is hidden afterwards.
void addShellCommands(Interp& interp);

// For setting up, when no script is running and nothing can refuse.
void setGlobal(Interp& interp, const Value& name, Value value);

// The usage error of a command without arguments, where Tcl has a space before the closing quote.
Failure wrongArgsWithSpace(Interp& interp, Args args);

// Writes out every channel, and ends the process: with a failure, if some output was lost.
[[noreturn]] void exitProcess(int status);

void defineAfterCommand(Interp& interp);
void defineBackgroundCommands(Interp& interp);
void defineBuildCommands(Interp& interp);
void defineChannelCommands(Interp& interp);
void defineChannelEventCommands(Interp& interp);
void defineClockCommands(Interp& interp);
void defineConfigureCommands(Interp& interp);
void defineCopyCommands(Interp& interp);
void defineEnvironment(Interp& interp);
void defineSubprocessCommands(Interp& interp);
void defineSystemInfoCommands(Interp& interp);
void defineFileAttributesCommand(Interp& interp);
void defineFileCreationCommands(Interp& interp);
void defineFileStatusCommands(Interp& interp);
void defineFileTreeCommands(Interp& interp);
void defineGlobCommand(Interp& interp);
void defineLibrary(Interp& interp);
void defineOpenCommand(Interp& interp);
void definePathCommands(Interp& interp);
void defineProcessCommands(Interp& interp);
void defineScriptedChannelCommands(Interp& interp);
void defineSocketCommand(Interp& interp);
void defineSourceCommand(Interp& interp);
void defineTimingCommands(Interp& interp);
void defineTransformCommands(Interp& interp);
void defineWaitCommands(Interp& interp);
void defineZlibCommand(Interp& interp);

}  // namespace feather::shell
