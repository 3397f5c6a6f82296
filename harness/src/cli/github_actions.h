// The environment of a GitHub Actions job.
#pragma once

#include <filesystem>
#include <string>

#include "gate/ruling.h"

namespace tclconform {

bool onGithubActions();

// A run's root as seen from the top of the repository; empty for a bundled corpus that is not in it.
std::filesystem::path suiteInRepository(const std::string& root);

// GitHub obeys any line of output that looks like a workflow command, and cases can print such lines.
// While this object lives it obeys none but those of `reportToGithub`. Elsewhere it does nothing.
class WorkflowCommandPause {
public:
    WorkflowCommandPause();
    WorkflowCommandPause(const WorkflowCommandPause&) = delete;
    WorkflowCommandPause& operator=(const WorkflowCommandPause&) = delete;
    ~WorkflowCommandPause();
};

// Prints annotations and adds to the step's summary. Call it during a WorkflowCommandPause.
void reportToGithub(const Ruling& ruling, const std::filesystem::path& baseline,
                    const std::string& updateCommand);

}  // namespace tclconform
