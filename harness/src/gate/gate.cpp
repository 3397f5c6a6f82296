#include "gate/gate.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "gate/wording.h"
#include "support/error.h"
#include "support/glob.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::size_t kMostKeptPerStanding = 10'000;

template <typename Value>
const Value* addressIn(const std::optional<Value>& value) {
    return value ? &*value : nullptr;
}

}  // namespace

Gate::Gate(Baseline& baseline, const ReportHeader& run, GateOptions options)
    : baseline_(baseline),
      before_(baseline),
      listedBefore_(baseline.entries.size()),
      selection_(run.selection),
      scope_(baseline, run, options.update),
      options_(std::move(options)) {
    ruling_.reference = run.reference;
    ruling_.subject = run.subject;
    ruling_.root = run.selection.root;
    ruling_.hasBaseline = !baseline.empty();
    for (const FileInfo& file : run.files) {
        const std::string path = scope_.prefix() + file.path;
        if (!baseline.files.contains(path) && !baseline.entries.hasFile(path)) unheardOf_.insert(file.path);
    }
    if (!options_.update || !scope_.selectsEverything()) return;
    baseline.reference = {run.reference.name, run.reference.version};
    baseline.subject = {run.subject.name, ""};  // its version changes with every release
    baseline.compare = run.selection.compare;
    if (scope_.prefix().empty()) baseline.root = portableRoot(run.selection.root);
}

Standing Gate::excused(Standing standing, bool isListed) const {
    return options_.corpusGrows && ruling_.hasBaseline && !isListed && departs(standing) ? Standing::Newer
                                                                                         : standing;
}

void Gate::record(Standing standing, const std::function<Finding()>& describe) {
    const std::size_t count = ++ruling_.counts[static_cast<std::size_t>(standing)];
    const bool isChange =
        departs(standing) ||
        (ruling_.hasBaseline && (standing == Standing::Newer || standing == Standing::Unlisted));
    if (isChange && count <= kMostKeptPerStanding) ruling_.changes.push_back(describe());
}

void Gate::add(const Case& item) {
    const std::string id = scope_.prefix() + item.id;
    std::optional<BaselineEntry> entry = baseline_.entries.find(id);
    const bool knowsFailures = before_.files.contains(scope_.prefix() + item.file);
    Standing standing =
        excused(standingOf(item, addressIn(entry), selection_.compare, knowsFailures), entry.has_value());
    const auto describe = [&] {
        return describeCase(standing, item, addressIn(entry), selection_.compare, ruling_.hasBaseline);
    };
    record(standing, describe);
    listedInRun_ += entry ? 1 : 0;
    if (!departs(standing) && standing != Standing::Flaky && standing != Standing::Newer)
        ruling_.accepted.count(item.verdict);
    if (options_.update && standing != Standing::Flaky) {
        update(item, entry, standing);
        entry = baseline_.entries.find(id);
        standing = standingOf(item, addressIn(entry), selection_.compare, true);
    }
    baseline_.entries.tickOff(id);
    if (options_.onFinding) options_.onFinding(describe());
}

void Gate::update(const Case& item, const std::optional<BaselineEntry>& entry, Standing standing) {
    BaselineEntry updated = entryFor(item, scope_.prefix(), selection_.compare);
    if (entry && standing != Standing::Fixed) {
        updated.flaky = entry->flaky;
        updated.reason = entry->reason;
    }
    const bool isNew =
        standing == Standing::NewDivergence || standing == Standing::Doubt || standing == Standing::Newer;
    if (isNew && updated.reason.empty()) updated.reason = options_.reason;
    changedEntries_ = baseline_.entries.set(updated) || changedEntries_;
}

void Gate::addFile(const FileInfo& file) {
    const std::string path = scope_.prefix() + file.path;
    const auto listed = before_.files.find(path);
    const BaselineFile* entry = listed != before_.files.end() ? &listed->second : nullptr;
    Standing standing =
        excused(standingOf(file, entry, scope_.selectsEveryName()), !unheardOf_.contains(file.path));
    const auto describe = [&] { return describeFile(standing, file, entry, ruling_.hasBaseline); };
    ruling_.knownProblems += standing == Standing::Known ? 1 : 0;
    if (standing != Standing::Unchanged && standing != Standing::Known) record(standing, describe);
    if (options_.update) {
        updateFile(file, standing);
        standing = file.problems.empty() ? Standing::Unchanged : Standing::Known;
        if (standing == Standing::Known) entry = &baseline_.files.at(path);
    }
    if (options_.onFinding && standing != Standing::Unchanged) options_.onFinding(describe());
}

void Gate::updateFile(const FileInfo& file, Standing standing) {
    const bool whole = scope_.selectsEveryName();
    if (!whole && file.problems.empty() && !unheardOf_.contains(file.path)) return;
    BaselineFile& entry = baseline_.files[scope_.prefix() + file.path];
    if (whole) entry.problems.clear();
    const std::vector<FileProblem> kept = entry.problems;
    for (const FileProblem& problem : file.problems) {
        if (std::find(kept.begin(), kept.end(), storedPart(problem)) == kept.end())
            entry.problems.push_back(storedPart(problem));
    }
    if (entry.problems.empty()) entry.reason.clear();
    if (entry.reason.empty() && standing == Standing::NewProblem) entry.reason = options_.reason;
}

void Gate::addVanished() {
    std::vector<std::string> gone;
    baseline_.entries.forEach([&](const BaselineEntry& entry, bool tickedOff) {
        if (tickedOff || !scope_.selects(entry)) return;
        const auto describe = [&] { return describeVanished(entry, scope_.prefix(), selection_.compare); };
        record(Standing::Vanished, describe);
        ++listedInRun_;
        if (options_.update) gone.push_back(entry.id);
        if (!options_.update && options_.onFinding) options_.onFinding(describe());
    });
    for (const std::string& id : gone) baseline_.entries.erase(id);
    changedEntries_ = changedEntries_ || !gone.empty();
}

Ruling Gate::finish(const std::vector<FileInfo>& files) {
    std::set<std::string> ran;
    for (const FileInfo& file : files) {
        addFile(file);
        ran.insert(scope_.prefix() + file.path);
    }
    addVanished();
    if (options_.update && scope_.selectsEveryName()) {
        std::erase_if(baseline_.files, [&](const auto& listed) {
            return !ran.contains(listed.first) && scope_.selectsFile(listed.first);
        });
    }
    std::stable_sort(ruling_.changes.begin(), ruling_.changes.end(), [](const Finding& a, const Finding& b) {
        return std::tie(a.standing, a.file) < std::tie(b.standing, b.file);
    });
    if (ruling_.hasBaseline) ruling_.remarks = remarks();
    return std::move(ruling_);
}

std::vector<std::string> Gate::remarks() const {
    std::vector<std::string> notes;
    if (before_.reference.version != ruling_.reference.version) {
        notes.push_back(fmt::format(
            "the reference version differs: the baseline was made against {}, this run against {}",
            nameAndVersion(before_.reference), nameAndVersion(ruling_.reference)));
    }
    if (before_.subject.name != ruling_.subject.name) {
        notes.push_back(fmt::format("the baseline was made for {}, and this run's subject is {}",
                                    before_.subject.name, ruling_.subject.name));
    }
    if (const std::size_t newer = ruling_.count(Standing::Newer)) {
        notes.push_back(fmt::format(
            "the corpus has grown since the baseline was made, and the subject does not match {} of that",
            counted(newer, "case")));
    }
    if (const std::size_t unlisted = ruling_.count(Standing::Unlisted))
        notes.push_back("the baseline does not yet list the present verdict of " + counted(unlisted, "case"));
    if (listedInRun_ < listedBefore_) {
        notes.push_back(fmt::format("this run left out {} of the baseline's {}", listedBefore_ - listedInRun_,
                                    counted(listedBefore_, "case")));
    }
    return notes;
}

std::vector<std::string> markFlaky(Baseline& baseline, const std::string& pattern,
                                   const std::string& reason) {
    const auto fits = [&](const std::string& text) { return text == pattern || globMatches(pattern, text); };
    std::vector<std::string> marked;
    baseline.entries.forEach([&](const BaselineEntry& entry, bool) {
        if (fits(entry.id) || fits(entry.name)) marked.push_back(entry.id);
    });
    if (marked.empty()) throw Error(fmt::format("--flaky: no case has the name or id \"{}\"", pattern));
    for (const std::string& id : marked) {
        BaselineEntry entry = *baseline.entries.find(id);
        entry.flaky = true;
        entry.reason = reason;
        baseline.entries.set(entry);
    }
    return marked;
}

}  // namespace tclconform
