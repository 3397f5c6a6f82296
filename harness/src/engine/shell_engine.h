// An interpreter that runs a script file: it is started as `COMMAND... DRIVER JOB`.
#pragma once

#include "engine/engine.h"
#include "engine/shell.h"

namespace tclconform {

class ShellEngine : public Engine {
public:
    // An interpreter that cannot run the driver is still an engine: its version is "unknown", and it
    // reaches no case.
    ShellEngine(std::string name, CommandLine command, const Limits& limits);

    FileRun observe(const Job& job) const override;
    std::vector<std::optional<CaseRun>> askAgain(const Job& job, const FileRun& first,
                                                 std::span<const CaseRun* const> chosen) const override;
    Observation runAlone(const CaseSource& source, const Limits& limits) const override;
    std::optional<CommandLine> commandLine() const override { return shell_.command; }

private:
    Shell shell_;
};

}  // namespace tclconform
