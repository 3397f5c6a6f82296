#include "cli/github_actions.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <cstdlib>
#include <random>

#include "gate/github.h"
#include "os/bundle.h"
#include "os/private_tree.h"
#include "support/descriptor.h"
#include "support/text.h"

namespace tclconform {
namespace {

std::string jobVariable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

void pauseWorkflowCommands(bool pause) {
    static const std::string kToken = [] {
        std::random_device random;
        return fmt::format("tclconform-{:08x}{:08x}", random(), random());
    }();
    std::fputs(((pause ? "::stop-commands::" + kToken : "::" + kToken + "::") + "\n").c_str(), stdout);
    std::fflush(stdout);
}

std::filesystem::path fromRepositoryTop(const std::filesystem::path& path) {
    std::string top = jobVariable("GITHUB_WORKSPACE");
    if (top.empty()) top = jobVariable("CI_PROJECT_DIR");
    if (top.empty()) top = projectFolderOf(".");
    return path.empty() ? path : std::filesystem::proximate(std::filesystem::absolute(path), top);
}

}  // namespace

bool onGithubActions() {
    return jobVariable("GITHUB_ACTIONS") == "true";
}

std::filesystem::path suiteInRepository(const std::string& root) {
    const std::filesystem::path path =
        fromRepositoryTop(root.empty() ? bundledPath("cases").string() : toBytes(root));
    return root.empty() && *path.begin() == ".." ? "" : toText(path.string());
}

WorkflowCommandPause::WorkflowCommandPause() {
    if (onGithubActions()) pauseWorkflowCommands(true);
}

WorkflowCommandPause::~WorkflowCommandPause() {
    if (onGithubActions()) pauseWorkflowCommands(false);
}

void reportToGithub(const Ruling& ruling, const std::filesystem::path& baseline,
                    const std::string& updateCommand) {
    const RepositoryPaths paths{suiteInRepository(ruling.root), fromRepositoryTop(baseline)};
    pauseWorkflowCommands(false);
    fmt::print("{}", githubAnnotations(ruling, paths));
    pauseWorkflowCommands(true);
    if (const std::string summary = jobVariable("GITHUB_STEP_SUMMARY"); !summary.empty()) {
        Descriptor(summary, O_WRONLY | O_CREAT | O_APPEND).write(githubSummary(ruling, updateCommand));
    }
}

}  // namespace tclconform
