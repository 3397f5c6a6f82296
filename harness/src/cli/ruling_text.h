// The gate's output on the terminal.
#pragma once

#include <string>
#include <vector>

#include "gate/ruling.h"

namespace tclconform {

// Each departure with its evidence, then whether the gate passed.
void printRuling(const Ruling& ruling, const std::string& updateCommand);

// What an update changes, a line per case.
void printUpdate(const Ruling& ruling, const std::vector<std::string>& markedFlaky);

}  // namespace tclconform
