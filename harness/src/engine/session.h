// One process of an engine, from its fresh scratch folder to its end, held to the limits.
//
// Its streams are files and not pipes. So a write never waits for the harness, and a process that a case
// leaves behind holds nothing that the harness waits for. The files' sizes are watched instead: the records
// growing is progress, and the output growing while they do not is one case's output.
#pragma once

#include <string>
#include <string_view>

#include "config/limits.h"
#include "os/child.h"
#include "os/scratch.h"
#include "report/observation.h"
#include "support/descriptor.h"

namespace tclconform {

struct Ending {
    Status status = Status::Crash;  // what to make of a case that was still running
    std::string detail;
    int exitStatus = -1;   // -1 if it was killed
    bool endless = false;  // it is the file as a whole that is over a limit
};

class Session {
public:
    Session();

    // The working folder of `run`, which is empty at first.
    std::filesystem::path workingFolder() const { return path("work"); }

    // Of "records", "stdout", "stderr", or a file made by `write`.
    std::filesystem::path path(std::string_view name) const { return scratch_.path() / name; }
    std::string write(std::string_view name, std::string_view contents) const;

    // Standard input is `input`. The records are descriptor 3 if `passRecords`, and are otherwise for the
    // process to open. Throws Interrupted.
    Ending run(const CommandLine& command, const Limits& limits,
               const std::filesystem::path& input = "/dev/null", bool passRecords = false);

    // The same in another folder, and with a `tree` in that view.
    Ending runIn(PrivateTree* tree, const std::filesystem::path& folder, const CommandLine& command,
                 const Limits& limits, const std::filesystem::path& input = "/dev/null",
                 bool passRecords = false);

    std::string records() const;
    std::string output() const;
    std::string errorOutput() const;

private:
    std::optional<Ending> watch(const Child& child, const Limits& limits) const;

    ScratchFolder scratch_;
    Descriptor records_;
    Descriptor output_;
    Descriptor errorOutput_;
};

}  // namespace tclconform
