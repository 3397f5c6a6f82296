// An interpreter that runs a script file: it is started as `COMMAND... DRIVER JOB`.
#pragma once

#include "engine/engine.h"
#include "os/child.h"

namespace tclconform {

class ShellEngine : public Engine {
public:
    // An interpreter that cannot run the driver is still an engine: its version is "unknown", and it
    // reaches no case.
    ShellEngine(std::string name, CommandLine command, const Limits& limits);

    Role role() const override { return Role::Shell; }
    Attempt runFile(const TestFile& file, const Selection& selection, const Plan& plan,
                    const Limits& limits) const override;
    Observation runAlone(const CaseSource& source, const Limits& limits) const override;

private:
    struct Result {
        Attempt attempt;
        std::string version;
    };

    Result drive(const TestFile& file, const Selection& selection, const Plan& plan,
                 const Limits& limits) const;

    CommandLine command_;
};

}  // namespace tclconform
