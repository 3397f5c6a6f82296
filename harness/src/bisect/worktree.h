// A temporary second checkout of the repository around the working folder. A bisection's state belongs to
// its worktree, so the user's files, index, branch and own bisection are never touched.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "os/scratch.h"

namespace tclconform {

struct ProgramOutcome {
    int status = 0;
    std::string output;
};

class Worktree {
public:
    // Throws Error if the working folder is in no repository.
    Worktree();
    Worktree(const Worktree&) = delete;
    Worktree& operator=(const Worktree&) = delete;
    ~Worktree();

    // The hash of a revision, as the user's checkout understands it. Throws Error.
    std::string commitNamed(const std::string& revision) const;
    void checkOut(const std::string& commit);

    std::filesystem::path path() const { return scratchFile("checkout"); }
    // The counterpart of the user's working folder, relative to `path`.
    const std::string& prefix() const { return prefix_; }
    std::filesystem::path scratchFile(const std::string& name) const { return scratch_.path() / name; }

    // Runs a program from PATH in the checkout. What it writes to descriptor 3 reaches standard error.
    ProgramOutcome run(const std::vector<std::string>& words) const { return runIn(path(), words); }

    // The same for git, but gives the output, and throws it as an Error on failure.
    std::string git(std::vector<std::string> arguments) const { return gitIn(path(), std::move(arguments)); }

private:
    ProgramOutcome runIn(const std::filesystem::path& folder, const std::vector<std::string>& words) const;
    std::string gitIn(const std::filesystem::path& folder, std::vector<std::string> arguments) const;

    ScratchFolder scratch_;
    int progress_ = -1;  // a copy of standard error
    bool added_ = false;
    bool closing_ = false;
    std::filesystem::path origin_;
    std::string prefix_;
};

}  // namespace tclconform
