#include "gate/scope.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/error.h"

namespace tclconform {
namespace {

bool knowsAFile(const Baseline& baseline, const ReportHeader& run, const std::string& prefix) {
    return std::any_of(run.files.begin(), run.files.end(), [&](const FileInfo& file) {
        return baseline.files.contains(prefix + file.path) || baseline.entries.hasFile(prefix + file.path);
    });
}

// "folder/" if `inner` is that far below `outer`, else "".
std::string stepsDown(const std::string& outer, const std::string& inner) {
    if (outer.empty() || inner.empty()) return {};
    const std::filesystem::path steps =
        std::filesystem::relative(std::filesystem::absolute(inner), std::filesystem::absolute(outer));
    return steps.empty() || steps == "." || *steps.begin() == ".." ? "" : steps.generic_string() + "/";
}

std::string findPrefix(const Baseline& baseline, const ReportHeader& run) {
    const std::string root = portableRoot(run.selection.root);
    if (baseline.empty() || run.files.empty() || root == baseline.root) return {};
    std::string prefix = stepsDown(baseline.root, root);
    if (knowsAFile(baseline, run, prefix)) return prefix;
    if (knowsAFile(baseline, run, "")) return {};  // the suite has moved
    if (!prefix.empty()) return prefix;            // a new folder of the suite
    const auto suiteAt = [](const std::string& folder) {
        return folder.empty() ? "the bundled corpus" : "the suite in " + folder;
    };
    throw Error(fmt::format("the baseline is of {}, and has none of the files of this run of {}",
                            suiteAt(baseline.root), suiteAt(root)));
}

// One side may well have another name on another machine. With both changed, the answers are about something
// else.
void refuseOtherEngines(const Baseline& baseline, const ReportHeader& run) {
    const bool isRecording =
        run.reference.source == Origin::Recorded || baseline.reference.name.starts_with("recorded:");
    const bool sameReference = run.reference.name == baseline.reference.name ||
                               (isRecording && run.reference.version == baseline.reference.version);
    if (sameReference || run.subject.name == baseline.subject.name) return;
    throw Error(fmt::format(
        "the baseline is of {} against {}, and this run is of {} against {}: give it a baseline of its own",
        baseline.subject.name, baseline.reference.name, run.subject.name, run.reference.name));
}

}  // namespace

Scope::Scope(const Baseline& baseline, const ReportHeader& run, bool replacing)
    : selection_(run.selection), prefix_(findPrefix(baseline, run)) {
    if (baseline.empty()) return;
    refuseOtherEngines(baseline, run);
    baseline.entries.forEach(
        [&](const BaselineEntry& entry, bool) { selectsEverything_ = selectsEverything_ && selects(entry); });
    if (baseline.compare == selection_.compare) return;
    if (replacing && selectsEverything_) return;
    throw Error(
        fmt::format("the baseline compares {0}, and this run compared {1}: run with --compare {0}, or update "
                    "the baseline "
                    "from a run of the whole suite",
                    fmt::join(baseline.compare.names(), ","), fmt::join(selection_.compare.names(), ",")));
}

bool Scope::selects(const BaselineEntry& entry) const {
    const auto local = [&](std::string_view text) { return text.substr(prefix_.size()); };
    return !selection_.narrowedByLadder() && entry.file.starts_with(prefix_) &&
           entry.id.starts_with(prefix_) &&
           selection_.selects(local(entry.file), entry.name, local(entry.id));
}

bool Scope::selectsFile(std::string_view file) const {
    return file.starts_with(prefix_) && selection_.selectsFile(file.substr(prefix_.size()));
}

bool Scope::selectsEveryName() const {
    return selection_.match.empty() && selection_.skip.empty() && selection_.ids.empty() &&
           !selection_.narrowedByLadder();
}

std::string portableRoot(const std::string& root) {
    return root.empty() ? root : std::filesystem::proximate(std::filesystem::absolute(root)).generic_string();
}

}  // namespace tclconform
