// A file has a verdict too: whether it loaded and ended alike on both sides.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "report/verdict.h"

namespace tclconform {

enum class ProblemKind : std::uint8_t {
    Error,  // a command between cases failed
    Stop,   // the file returned or exited early, or exited with a status other than 0
    Crash,
    Timeout,
    Limit,
    Empty,    // it has `test` commands, and came to none
    Skips,    // the subject ran cases that the reference skipped
    Totals,   // test files that it ran in other processes had other totals
    Written,  // it wrote other files
};

// Something that went wrong outside any case.
struct FileProblem {
    Side side = Side::Reference;
    int line = 0;  // 0 for the file as a whole
    std::string message;
    ProblemKind kind = ProblemKind::Error;
    std::string trace = {};    // of an error
    std::string printed = {};  // since the last case
    bool operator==(const FileProblem&) const = default;
};

struct FileInfo {
    std::string path;    // as in Case::file
    std::string digest;  // of the decoded text
    std::vector<FileProblem> problems;
    bool incomplete = false;  // the reference did not get to its end, so it may have more cases
    bool excluded = false;    // the project's all.tcl does not run it
    bool operator==(const FileInfo&) const = default;
};

// Match without problems, inconclusive if both sides have the same ones, and otherwise a divergence.
Verdict verdictOf(const FileInfo& file);

std::string_view nameOf(ProblemKind kind);
std::optional<ProblemKind> problemKindNamed(std::string_view name);

}  // namespace tclconform
