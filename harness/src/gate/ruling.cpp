#include "gate/ruling.h"

#include <algorithm>
#include <unordered_set>

#include "diff/compare.h"

namespace tclconform {
namespace {

bool isJudged(Verdict verdict) {
    return verdict == Verdict::Match || verdict == Verdict::Diverge;
}

Standing standingOf(const CaseResult& result, const BaselineEntry* entry, const Fields& fields) {
    if (entry == nullptr) return result.divergence ? Standing::NewDivergence : Standing::Unlisted;
    // A flaky mark excuses an answer, not a case that has stopped running.
    if (entry->flaky && result.verdict != Verdict::Skipped) return Standing::Flaky;
    if (result.divergence) {
        if (!entry->answer) return Standing::NewDivergence;
        const bool same = sameAnswer(*entry->answer, *result.divergence->subject, fields);
        return same ? Standing::KnownDivergence : Standing::ChangedAnswer;
    }
    if (result.verdict == entry->verdict) return Standing::Unchanged;
    if (!isJudged(entry->verdict)) return Standing::Unlisted;
    return isJudged(result.verdict) ? Standing::Fixed : Standing::Unjudged;
}

}  // namespace

std::size_t Ruling::count(Standing standing) const {
    return std::count_if(findings.begin(), findings.end(),
                         [&](const Finding& finding) { return finding.standing == standing; });
}

std::vector<Finding> Ruling::departures() const {
    std::vector<Finding> departing;
    std::copy_if(findings.begin(), findings.end(), std::back_inserter(departing),
                 [](const Finding& finding) { return finding.departs(); });
    std::stable_sort(departing.begin(), departing.end(),
                     [](const Finding& a, const Finding& b) { return a.standing < b.standing; });
    return departing;
}

Ruling holdAgainst(const Results& results, const Baseline& baseline, bool replacing) {
    Ruling ruling{results.header, baseline, Scope(baseline, results.header, replacing), {}};
    std::unordered_set<const BaselineEntry*> seen;
    for (const CaseResult& result : results.cases) {
        const auto listed = baseline.entries.find(ruling.scope.prefix() + result.id);
        const BaselineEntry* entry = listed != baseline.entries.end() ? &listed->second : nullptr;
        seen.insert(entry);
        ruling.findings.push_back(
            {standingOf(result, entry, results.header.selection.compare), &result, entry});
    }
    for (const auto& [id, entry] : baseline.entries) {
        if (!seen.contains(&entry) && ruling.scope.selects(entry)) {
            ruling.findings.push_back({Standing::Vanished, nullptr, &entry});
        }
    }
    std::stable_sort(ruling.findings.begin(), ruling.findings.end(),
                     [](const Finding& a, const Finding& b) { return a.file() < b.file(); });
    return ruling;
}

}  // namespace tclconform
