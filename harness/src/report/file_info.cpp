#include "report/file_info.h"

#include <algorithm>

#include "support/names.h"

namespace tclconform {
namespace {

constexpr std::array<std::string_view, 9> kProblemKindNames = {"error", "stop",  "crash",  "timeout", "limit",
                                                               "empty", "skips", "totals", "written"};

// Two engines may put the error of one command in other words.
bool isSameProblem(const FileProblem* a, const FileProblem* b) {
    return a->kind == b->kind && a->line == b->line &&
           ((a->kind == ProblemKind::Error && a->line > 0) || a->message == b->message);
}

}  // namespace

Verdict verdictOf(const FileInfo& file) {
    if (file.problems.empty()) return file.excluded ? Verdict::Skipped : Verdict::Match;
    std::vector<const FileProblem*> reference;
    std::vector<const FileProblem*> subject;
    for (const FileProblem& problem : file.problems)
        (problem.side == Side::Reference ? reference : subject).push_back(&problem);
    const bool alike =
        std::equal(reference.begin(), reference.end(), subject.begin(), subject.end(), isSameProblem);
    return alike ? Verdict::Inconclusive : Verdict::Diverge;
}

std::string_view nameOf(ProblemKind kind) {
    return kProblemKindNames[static_cast<std::size_t>(kind)];
}

std::optional<ProblemKind> problemKindNamed(std::string_view name) {
    return enumeratorNamed<ProblemKind>(kProblemKindNames, name);
}

}  // namespace tclconform
