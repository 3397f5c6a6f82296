// Where the commands under way stand in their source: what `info frame` tells.
//
// Nothing is tracked while scripts run. A script's place in a file is found when it is asked for, by
// looking for its text among the words of the commands that are under way.
#pragma once

#include "vm/code.h"

namespace feather::core {

class CodeActivation;

// Where `argument` stands in a file, if it is a word of the command that is being executed.
SourceOrigin originOfArgument(Interp& interp, const Value& argument);

// Gives `failure` the file and line of the command that `activation` is executing, if that is in a file.
void locateFailure(const CodeActivation& activation, Abrupt& failure);

// How many commands are under way, one for each script that is being evaluated.
int commandDepth(const Interp& interp);

// The dict that describes the command `distance` below the innermost.
Value describeCommand(Interp& interp, int distance);

}  // namespace feather::core
