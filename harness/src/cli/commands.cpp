#include "cli/command.h"

namespace tclconform {

// Each is defined in the file of its name.

std::vector<std::unique_ptr<Command>> allCommands() {
    std::vector<std::unique_ptr<Command>> commands;
    return commands;
}

}  // namespace tclconform
