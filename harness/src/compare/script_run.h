// One run of a plain script, as `ENGINE SCRIPT ARG...`, in a private view of the user's folders.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "config/limits.h"
#include "os/child.h"
#include "os/private_tree.h"
#include "report/observation.h"

namespace tclconform {

struct ScriptCall {
    std::filesystem::path script;  // as the user spelled it
    std::vector<std::string> arguments;
    std::filesystem::path folder = std::filesystem::current_path();
    std::filesystem::path input = "/dev/null";
};

// Paths that differ from run to run are taken out of all its text.
struct ScriptRun {
    Status status = Status::Completed;
    std::string detail;  // why it did not complete
    int exitStatus = 0;
    std::string output;
    std::string errorOutput;
    std::map<std::string, std::optional<std::string>> files;  // by path from the folder; empty if removed

    bool succeeded() const { return status == Status::Completed && exitStatus == 0; }
    bool operator==(const ScriptRun&) const = default;
};

// With a `preload`, the engine sources that first. Throws Error or Interrupted.
ScriptRun runScript(CommandLine engine, const ScriptCall& call, const Project& project, const Limits& limits,
                    const std::filesystem::path& preload = {});

// The projects that a run of these may write in: theirs, and that of the working folder.
std::vector<std::filesystem::path> foldersOfScripts(const std::vector<std::filesystem::path>& scripts);

}  // namespace tclconform
