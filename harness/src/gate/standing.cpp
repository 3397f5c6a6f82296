#include "gate/standing.h"

#include <algorithm>

#include "diff/compare.h"

namespace tclconform {
namespace {

bool isJudged(Verdict verdict) {
    return verdict == Verdict::Match || verdict == Verdict::Diverge;
}

Standing standingOfDivergence(const Case& item, const BaselineEntry& entry, const Fields& fields,
                              bool knowsFailures) {
    // The first release took these for matches, and knew no better.
    if (!entry.answer)
        return item.kind == Kind::Blocked && !knowsFailures ? Standing::Unlisted : Standing::NewDivergence;
    if (!sameAnswer(*entry.answer, *item.subject, fields)) return Standing::ChangedAnswer;
    const bool sameReference =
        !entry.reference || item.varies || sameAnswer(*entry.reference, *item.reference, fields);
    if (!sameReference) return Standing::ChangedReference;
    return knowsFailures && item.stale && !entry.stale ? Standing::ChangedReference : Standing::Known;
}

Observation comparedPart(Observation answer, const Fields& fields) {
    if (!answer.completed()) return Observation::unfinished(answer.status, "");
    if (!fields.result) answer.result.clear();
    if (!fields.errorCode) answer.errorCode.clear();
    if (!fields.errorInfo) answer.errorInfo.clear();
    if (!fields.output) answer.output = answer.errorOutput = "";
    answer.unmet = answer.expected = "";
    return answer;
}

}  // namespace

Standing standingOf(const Case& item, const BaselineEntry* entry, const Fields& fields, bool knowsFailures) {
    if (entry == nullptr) {
        if (item.verdict == Verdict::Diverge) return Standing::NewDivergence;
        return leavesDoubt(item) ? Standing::Doubt : Standing::Unlisted;
    }
    // A flaky mark excuses an answer, not a case that has stopped running.
    if (entry->flaky && item.verdict != Verdict::Skipped) return Standing::Flaky;
    if (item.verdict == Verdict::Diverge) return standingOfDivergence(item, *entry, fields, knowsFailures);
    if (item.disputed) return entry->verdict == item.verdict ? Standing::Unchanged : Standing::Unlisted;
    if (isJudged(entry->verdict) && !isJudged(item.verdict)) return Standing::Unjudged;
    if (leavesDoubt(item) && (entry->verdict != item.verdict || entry->varies)) return Standing::Doubt;
    if (entry->verdict == Verdict::Diverge)
        return item.stale && !entry->stale && knowsFailures ? Standing::NowFails : Standing::Fixed;
    if (item.verdict != entry->verdict) return Standing::Unlisted;
    if (item.verdict != Verdict::Match || item.stale == entry->stale) return Standing::Unchanged;
    if (!knowsFailures) return Standing::Unlisted;
    return item.stale ? Standing::NowFails : Standing::Fixed;
}

Standing standingOf(const FileInfo& file, const BaselineFile* entry, bool ranEveryCase) {
    std::vector<FileProblem> known = entry != nullptr ? entry->problems : std::vector<FileProblem>();
    for (const FileProblem& problem : file.problems) {
        const auto listed = std::find(known.begin(), known.end(), storedPart(problem));
        if (listed == known.end()) return Standing::NewProblem;
        known.erase(listed);
    }
    if (!known.empty() && ranEveryCase) return Standing::Fixed;
    return file.problems.empty() ? Standing::Unchanged : Standing::Known;
}

BaselineEntry entryFor(const Case& item, const std::string& prefix, const Fields& fields) {
    BaselineEntry entry{prefix + item.id, prefix + item.file, item.name, item.verdict, item.stale};
    entry.varies = item.verdict == Verdict::Inconclusive && item.varies && !leavesDoubt(item);
    if (item.verdict != Verdict::Diverge) return entry;
    entry.kind = item.kind;
    entry.answer = comparedPart(*item.subject, fields);
    if (!item.varies) entry.reference = comparedPart(*item.reference, fields);
    return entry;
}

FileProblem storedPart(const FileProblem& problem) {
    return {problem.side, 0, problem.message, problem.kind};
}

}  // namespace tclconform
