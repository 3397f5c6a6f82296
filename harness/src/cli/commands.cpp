#include "cli/command.h"

namespace tclconform {

// Each is defined in the file of its name.
std::unique_ptr<Command> makeRunCommand();
std::unique_ptr<Command> makeEnginesCommand();
std::unique_ptr<Command> makeRecordCommand();
std::unique_ptr<Command> makeMergeCommand();
std::unique_ptr<Command> makeGateCommand();
std::unique_ptr<Command> makeMatrixCommand();

std::vector<std::unique_ptr<Command>> allCommands() {
    std::vector<std::unique_ptr<Command>> commands;
    commands.push_back(makeRunCommand());
    commands.push_back(makeEnginesCommand());
    commands.push_back(makeRecordCommand());
    commands.push_back(makeMergeCommand());
    commands.push_back(makeGateCommand());
    commands.push_back(makeMatrixCommand());
    return commands;
}

}  // namespace tclconform
