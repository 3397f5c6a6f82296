// A ruling for GitHub Actions: workflow commands that annotate lines, and Markdown for the job's page.
#pragma once

#include <filesystem>
#include <string>

#include "gate/ruling.h"

namespace tclconform {

// As seen from the top of the repository.
struct RepositoryPaths {
    std::filesystem::path suiteRoot;
    std::filesystem::path baseline;  // where a case that vanished is annotated
};

std::string githubAnnotations(const Ruling& ruling, const RepositoryPaths& paths);

// `updateCommand` is empty if there is no baseline.
std::string githubSummary(const Ruling& ruling, const std::string& updateCommand);

}  // namespace tclconform
