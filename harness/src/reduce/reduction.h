// Shrinks one divergence of a tcltest file, or that of a plain script, to a small file that shows it.
// A case that diverges on its own is taken out of its file; otherwise the whole file is shrunk, which
// leaves just the earlier cases and commands that it needs. The files that it loads are put in place of the
// commands that load them, and shrunk with the rest.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "run/runner.h"

namespace tclconform {

class Reduction {
public:
    // Runs the file, and picks the case of that name, or else the first that diverges. Throws Error if
    // there is no such divergence.
    Reduction(EnginePtr reference, EnginePtr subject, RunOptions options, TestFile file,
              const std::optional<std::string>& caseName);

    // Calls `onTrial` after each round of trials. If it is interrupted, the best so far is kept.
    void run(const std::function<void()>& onTrial);

    // The smallest script so far as a test file, in falling order of readability; and its divergence.
    std::vector<std::string> bestFiles() const;
    Case bestCase() const;
    std::size_t size() const { return script_.size(); }
    std::size_t trials() const { return trials_; }

    // Whether a test file shows the divergence, when it is run as the user would.
    bool isShownBy(const TestFile& file) const;

private:
    void chooseCase(const std::optional<std::string>& caseName);
    bool adopt(const std::string& script);
    bool inlineLoadedFiles();
    void takeInPreloads();
    void leaveFolder();
    std::string testsFor(const std::string& script) const;
    std::optional<Case> sameDivergenceIn(const TestFile& file, const RunOptions& options) const;
    std::vector<bool> judge(const std::vector<std::string>& scripts);

    EnginePtr reference_;
    EnginePtr subject_;
    RunOptions options_;
    RunOptions usersOptions_;
    TestFile file_;
    std::filesystem::path origin_;
    bool isPlainScript_ = false;
    Case original_;
    std::string script_;                           // what is being shrunk: a file's text, or a plain script
    std::map<std::string, Case> acceptedScripts_;  // each with its divergence
    std::size_t trials_ = 0;
};

}  // namespace tclconform
