#include "triage/changes.h"

#include <algorithm>
#include <memory>
#include <unordered_map>

#include "diff/compare.h"
#include "report/report_file.h"

namespace tclconform {
namespace {

// Most cases of a large report match, and of those only the verdict is held.
struct OldCase {
    std::size_t position;
    Verdict verdict;
    std::unique_ptr<CaseState> divergence;

    CaseState state() const { return divergence ? *divergence : CaseState{verdict, {}, {}, {}}; }
};

CaseState stateOf(const Case& item) {
    if (item.verdict != Verdict::Diverge) return {item.verdict, {}, {}, {}};
    return {item.verdict, item.kind, item.reference, item.subject};
}

std::optional<ChangeKind> kindOfChange(const CaseState& before, const CaseState& after,
                                       const Fields& fields) {
    if (before.verdict == Verdict::Match && after.verdict == Verdict::Diverge) return ChangeKind::Regressed;
    if (before.verdict == Verdict::Diverge && after.verdict == Verdict::Match) return ChangeKind::Fixed;
    if (before.verdict != after.verdict || before.kind != after.kind) return ChangeKind::Changed;
    const bool same =
        after.verdict != Verdict::Diverge || (sameAnswer(*before.reference, *after.reference, fields) &&
                                              sameAnswer(*before.subject, *after.subject, fields));
    return same ? std::nullopt : std::optional(ChangeKind::Changed);
}

}  // namespace

std::string CaseState::label() const {
    const std::string name(nameOf(verdict));
    return kind ? name + " (" + std::string(nameOf(*kind)) + ")" : name;
}

Changes changesBetween(const std::filesystem::path& before, const std::filesystem::path& after) {
    Changes changes;
    std::unordered_map<std::string, OldCase> unpaired;
    changes.before = streamReport(before, [&](Case&& item) {
        OldCase old{unpaired.size(), item.verdict, nullptr};
        if (item.verdict == Verdict::Diverge) old.divergence = std::make_unique<CaseState>(stateOf(item));
        unpaired.emplace(std::move(item.id), std::move(old));
    });
    changes.after = streamReport(after, [&](Case&& item) {
        const auto old = unpaired.extract(item.id);
        Change change{item.id, old ? std::optional(old.mapped().state()) : std::nullopt, stateOf(item)};
        const std::optional<ChangeKind> kind =
            old ? kindOfChange(*change.before, *change.after, changes.before.selection.compare)
                : ChangeKind::Added;
        if (kind) changes.of(*kind).push_back(std::move(change));
    });
    std::vector<Change>& removed = changes.of(ChangeKind::Removed);
    for (const auto& [id, old] : unpaired) removed.push_back({id, old.state(), std::nullopt});
    std::sort(removed.begin(), removed.end(), [&](const Change& a, const Change& b) {
        return unpaired.at(a.id).position < unpaired.at(b.id).position;
    });
    return changes;
}

}  // namespace tclconform
