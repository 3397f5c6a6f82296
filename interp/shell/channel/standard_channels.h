// Standard input, output and error, which every interpreter of the process shares. Each is made when it
// is first needed. When a script has closed one, the next channel that is opened takes its place.
#pragma once

#include "shell/channel/channel.h"

namespace feather::shell {

// By the number of its descriptor. Null if it is closed.
Channel* standardChannel(int number);

// Makes `channel` a standard channel, and names it so, if there is a place for it.
void offerAsStandard(Channel& channel);

// These ignore failure, since there is nowhere left to report it.
void printOutput(std::string_view text);
void printError(std::string_view line);

}  // namespace feather::shell
