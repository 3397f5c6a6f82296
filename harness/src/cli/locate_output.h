// What `locate`, `compare` and `migrate` do with their findings: show them, and write them to files.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/command.h"
#include "findings/findings.h"

namespace tclconform {

// The findings, each change's advice once, then the notes. No summary.
std::string describeFindings(const Findings& findings);

class FindingFiles {
public:
    // `extensions` are those that the command can write, with their dots.
    void declare(Usage& usage, std::vector<std::string> extensions);

    // Throws Error now for a file that could not be written later.
    void check(const std::filesystem::path& baseline = {}) const;

    bool wantsCases() const;
    void write(const Findings& findings) const;

private:
    std::vector<std::filesystem::path> paths_;
    std::vector<std::string> extensions_;
};

ExitStatus statusOf(const Findings& findings);

}  // namespace tclconform
