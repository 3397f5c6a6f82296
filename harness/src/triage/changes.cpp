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
    std::size_t fileLength;  // an id starts with the file, "::" and the name
    std::size_t nameLength;
    Verdict verdict;
    bool inDoubt;
    std::unique_ptr<CaseState> divergence;

    CaseState state() const { return divergence ? *divergence : CaseState{verdict, {}, {}, {}, inDoubt}; }
};

bool isInDoubt(const Case& item) {
    return item.verdict == Verdict::Match ? item.stale : leavesDoubt(item);
}

CaseState stateOf(const Case& item) {
    if (item.verdict != Verdict::Diverge) return {item.verdict, {}, {}, {}, isInDoubt(item)};
    return {item.verdict, item.kind, item.reference, item.subject};
}

std::optional<ChangeKind> kindOfChange(const CaseState& before, const CaseState& after,
                                       const Fields& fields) {
    if (before.verdict == Verdict::Match && after.verdict == Verdict::Diverge) return ChangeKind::Regressed;
    if (before.verdict == Verdict::Match && !before.inDoubt && after.inDoubt) return ChangeKind::Regressed;
    if (before.verdict == Verdict::Diverge && after.verdict == Verdict::Match) return ChangeKind::Fixed;
    if (before.verdict != after.verdict || before.inDoubt != after.inDoubt || before.kind != after.kind)
        return ChangeKind::Changed;
    const bool same =
        after.verdict != Verdict::Diverge || (sameAnswer(*before.reference, *after.reference, fields) &&
                                              sameAnswer(*before.subject, *after.subject, fields));
    return same ? std::nullopt : std::optional(ChangeKind::Changed);
}

// Whether a run would have reported a case that another run has. What the ladder picks is known only if it
// picked the same for both.
bool wasAskedFor(const Selection& run, const Selection& other, std::string_view file, std::string_view name,
                 std::string_view id) {
    const bool sameRungs =
        run.tier == other.tier && run.features == other.features && run.without == other.without;
    return run.selects(file, name, id) && (sameRungs || !run.narrowedByLadder());
}

std::vector<FileVerdictChange> changesOfFiles(const ReportHeader& before, const ReportHeader& after) {
    std::unordered_map<std::string_view, Verdict> old;
    for (const FileInfo& file : before.files) old.emplace(file.path, verdictOf(file));
    std::vector<FileVerdictChange> changes;
    for (const FileInfo& file : after.files) {
        const auto was = old.find(file.path);
        const Verdict now = verdictOf(file);
        if (was == old.end() || was->second == now) continue;
        const bool worse =
            now == Verdict::Diverge || (now == Verdict::Inconclusive && was->second != Verdict::Diverge);
        const ChangeKind otherwise = now == Verdict::Match ? ChangeKind::Fixed : ChangeKind::Changed;
        changes.push_back({worse ? ChangeKind::Regressed : otherwise, was->second, file});
    }
    return changes;
}

}  // namespace

bool Changes::anyRegression() const {
    const auto regressed = [](const FileVerdictChange& file) { return file.kind == ChangeKind::Regressed; };
    return !of(ChangeKind::Regressed).empty() || std::any_of(files.begin(), files.end(), regressed);
}

std::string CaseState::label() const {
    const std::string name(nameOf(verdict));
    if (verdict == Verdict::Match && inDoubt) return name + " (fails on both sides)";
    return kind ? name + " (" + std::string(nameOf(*kind)) + ")" : name;
}

Changes changesBetween(const std::filesystem::path& before, const std::filesystem::path& after) {
    Changes changes;
    std::unordered_map<std::string, OldCase> unpaired;
    changes.before = streamReport(before, [&](Case&& item) {
        OldCase old{unpaired.size(), item.file.size(), item.name.size(),
                    item.verdict,    isInDoubt(item),  nullptr};
        if (item.verdict == Verdict::Diverge) old.divergence = std::make_unique<CaseState>(stateOf(item));
        unpaired.emplace(std::move(item.id), std::move(old));
    });
    std::vector<std::pair<std::string, std::string>> newcomers;  // their files and names
    changes.after = streamReport(after, [&](Case&& item) {
        const auto old = unpaired.extract(item.id);
        if (!old) newcomers.emplace_back(item.file, item.name);
        Change change{item.id, old ? std::optional(old.mapped().state()) : std::nullopt, stateOf(item)};
        const std::optional<ChangeKind> kind =
            old ? kindOfChange(*change.before, *change.after, changes.before.selection.compare)
                : ChangeKind::Added;
        if (kind) changes.of(*kind).push_back(std::move(change));
    });
    std::vector<Change> added;
    for (std::size_t i = 0; i < newcomers.size(); ++i) {
        Change& change = changes.of(ChangeKind::Added)[i];
        const auto& [file, name] = newcomers[i];
        if (wasAskedFor(changes.before.selection, changes.after.selection, file, name, change.id))
            added.push_back(std::move(change));
    }
    changes.unselected = newcomers.size() - added.size();
    changes.of(ChangeKind::Added) = std::move(added);

    std::vector<Change>& removed = changes.of(ChangeKind::Removed);
    for (const auto& [id, old] : unpaired) {
        const std::string_view name =
            std::string_view(id).substr(std::min(old.fileLength + 2, id.size()), old.nameLength);
        if (wasAskedFor(changes.after.selection, changes.before.selection, id.substr(0, old.fileLength), name,
                        id)) {
            removed.push_back({id, old.state(), std::nullopt});
        } else {
            ++changes.unselected;
        }
    }
    std::sort(removed.begin(), removed.end(), [&](const Change& a, const Change& b) {
        return unpaired.at(a.id).position < unpaired.at(b.id).position;
    });
    changes.files = changesOfFiles(changes.before, changes.after);
    return changes;
}

}  // namespace tclconform
