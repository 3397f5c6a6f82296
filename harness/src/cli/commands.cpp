#include "cli/command.h"

namespace tclconform {

// Each is defined in the file of its name.
std::unique_ptr<Command> makeRunCommand();
std::unique_ptr<Command> makeEnginesCommand();
std::unique_ptr<Command> makeInstallCommand();
std::unique_ptr<Command> makeDoctorCommand();
std::unique_ptr<Command> makeRecordCommand();
std::unique_ptr<Command> makeMergeCommand();
std::unique_ptr<Command> makeGateCommand();
std::unique_ptr<Command> makeMatrixCommand();
std::unique_ptr<Command> makeLadderCommand();
std::unique_ptr<Command> makeExplainCommand();
std::unique_ptr<Command> makeTriageCommand();
std::unique_ptr<Command> makeDiffCommand();
std::unique_ptr<Command> makeReduceCommand();
std::unique_ptr<Command> makeBisectCommand();
std::unique_ptr<Command> makeFuzzCommand();
std::unique_ptr<Command> makeCompareCommand();
std::unique_ptr<Command> makeLocateCommand();
std::unique_ptr<Command> makeMigrateCommand();
std::unique_ptr<Command> makeGenerateCommand();

std::vector<std::unique_ptr<Command>> allCommands() {
    std::vector<std::unique_ptr<Command>> commands;
    commands.push_back(makeRunCommand());
    commands.push_back(makeEnginesCommand());
    commands.push_back(makeInstallCommand());
    commands.push_back(makeDoctorCommand());
    commands.push_back(makeRecordCommand());
    commands.push_back(makeMergeCommand());
    commands.push_back(makeGateCommand());
    commands.push_back(makeMatrixCommand());
    commands.push_back(makeLadderCommand());
    commands.push_back(makeExplainCommand());
    commands.push_back(makeTriageCommand());
    commands.push_back(makeDiffCommand());
    commands.push_back(makeReduceCommand());
    commands.push_back(makeBisectCommand());
    commands.push_back(makeFuzzCommand());
    commands.push_back(makeCompareCommand());
    commands.push_back(makeLocateCommand());
    commands.push_back(makeMigrateCommand());
    commands.push_back(makeGenerateCommand());
    return commands;
}

}  // namespace tclconform
