// Finds the commit that broke a case, with `git bisect run` in a temporary worktree. At each commit a
// script builds the subject, and calls a judge: a command that answers with a CommitVerdict.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace tclconform {

// The exit statuses that `git bisect run` understands.
enum class CommitVerdict : std::uint8_t { Good = 0, Bad = 1, Skip = 125 };

struct BisectionPlan {
    std::string good;
    std::string bad;
    std::string build;  // for sh, in the worktree's counterpart of the working folder
    // Runs in the user's working folder, with that counterpart as one more argument.
    std::vector<std::string> judge;
};

struct Culprit {
    std::string hash;
    std::string description;  // the author, the date and the subject, on two lines
};

// One commit; or several, if all but the last could not be judged. A line for each commit that is tried
// goes to standard error. Throws Error, also if the two ends are not what they are said to be.
std::vector<Culprit> findCulprits(const BisectionPlan& plan);

}  // namespace tclconform
