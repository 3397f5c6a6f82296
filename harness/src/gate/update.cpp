#include "gate/update.h"

#include <fmt/core.h>

#include "support/error.h"
#include "support/glob.h"

namespace tclconform {
namespace {

// Only what the gate compares is stored, so that the file changes only when the gate would fail.
Observation comparedPart(Observation answer, const Fields& fields) {
    if (!answer.completed()) return Observation::unfinished(answer.status, "");
    if (!fields.result) answer.result.clear();
    if (!fields.errorCode) answer.errorCode.clear();
    if (!fields.errorInfo) answer.errorInfo.clear();
    if (!fields.output) answer.output = answer.errorOutput = "";
    return answer;
}

BaselineEntry entryFor(const Finding& finding, const Ruling& ruling) {
    const CaseResult& result = *finding.result;
    BaselineEntry entry;
    entry.id = ruling.scope.prefix() + result.id;
    entry.file = ruling.scope.prefix() + result.file;
    entry.name = result.name;
    entry.verdict = result.verdict;
    if (result.divergence) {
        entry.kind = result.divergence->kind;
        entry.answer = std::make_shared<Observation>(
            comparedPart(*result.divergence->subject, ruling.run.selection.compare));
    }
    if (finding.entry != nullptr && finding.standing != Standing::Fixed) {
        entry.flaky = finding.entry->flaky;
        entry.reason = finding.entry->reason;
    }
    return entry;
}

}  // namespace

Baseline updatedBaseline(const Ruling& ruling, const std::string& reason) {
    Baseline updated = ruling.baseline;
    if (ruling.scope.selectsEverything()) {
        updated.reference = ruling.run.reference;
        updated.subject = {ruling.run.subject.name, ""};  // its version changes with every release
        updated.compare = ruling.run.selection.compare;
        if (ruling.scope.prefix().empty()) updated.root = portableRoot(ruling.run.selection.root);
    }
    for (const Finding& finding : ruling.findings) {
        if (finding.standing == Standing::Vanished) {
            updated.entries.erase(finding.entry->id);
        } else if (finding.standing != Standing::Flaky) {
            BaselineEntry entry = entryFor(finding, ruling);
            if (finding.standing == Standing::NewDivergence && entry.reason.empty()) entry.reason = reason;
            BaselineEntry& slot = updated.entries[entry.id];
            slot = std::move(entry);
        }
    }
    return updated;
}

std::vector<std::string> markFlaky(Baseline& baseline, const std::string& pattern,
                                   const std::string& reason) {
    const auto fits = [&](const std::string& text) { return text == pattern || globMatches(pattern, text); };
    std::vector<std::string> marked;
    for (auto& [id, entry] : baseline.entries) {
        if (!fits(id) && !fits(entry.name)) continue;
        entry.flaky = true;
        entry.reason = reason;
        marked.push_back(id);
    }
    if (marked.empty()) throw Error(fmt::format("--flaky: no case has the name or id \"{}\"", pattern));
    return marked;
}

}  // namespace tclconform
