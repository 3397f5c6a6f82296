#include "gate/wording.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/problem_text.h"
#include "support/text.h"

namespace tclconform {
namespace {

std::string countOf(std::size_t count, Standing standing, bool hasBaseline = true) {
    if (standing == Standing::NewProblem)
        return counted(count, "file") + (hasBaseline ? " with a new problem" : " with a problem");
    if (standing == Standing::NewDivergence && !hasBaseline) return counted(count, "divergence");
    const bool isNoun = standing <= Standing::ChangedReference || standing == Standing::Known;
    return isNoun ? counted(count, nameOf(standing)) : fmt::format("{} {}", count, nameOf(standing));
}

void addEvidence(Finding& finding, const char* label, std::string text) {
    if (!text.empty()) finding.evidence.push_back({label, std::move(text)});
}

std::string listedText(const BaselineEntry& entry, Standing standing, const Fields& fields) {
    if (standing == Standing::ChangedReference && entry.reference)
        return "reference " + answerText(*entry.reference, fields);
    if (entry.answer) return answerText(*entry.answer, fields);
    return std::string(nameOf(entry.verdict)) + (entry.stale ? ", and it fails on the reference" : "");
}

void addAnswers(Finding& finding, const Case& item, const Fields& fields) {
    addEvidence(finding, "case", item.description);
    const Observation& reference = *item.reference;
    const Observation& subject = item.subject ? *item.subject : reference;
    const auto answer = [&](const Observation& one, const Observation& other) {
        const bool byExpectation = item.kind == Kind::Expectation || finding.standing == Standing::NowFails;
        return answerText(one, fields, other) + (byExpectation ? "\n" + expectationText(one) : "");
    };
    addEvidence(finding, item.subject ? "reference" : "both", answer(reference, subject));
    if (item.subject) addEvidence(finding, "subject", answer(subject, reference));
}

}  // namespace

std::string_view nameOf(Standing standing) {
    constexpr std::array<std::string_view, kStandingCount> kNames = {"new problem",
                                                                     "new divergence",
                                                                     "changed answer",
                                                                     "changed reference",
                                                                     "now failing on both sides",
                                                                     "vanished",
                                                                     "no longer judged",
                                                                     "inconclusive",
                                                                     "fixed",
                                                                     "known divergence",
                                                                     "flaky",
                                                                     "newer than the baseline",
                                                                     "new case",
                                                                     "unchanged"};
    return kNames[static_cast<std::size_t>(standing)];
}

Finding describeCase(Standing standing, const Case& item, const BaselineEntry* entry, const Fields& fields,
                     bool hasBaseline) {
    Finding finding{standing, item.id, item.file, item.name, item.line};
    finding.passes = item.verdict == Verdict::Match;
    finding.shownNothing = standing == Standing::Doubt;
    finding.flaky = item.flaky;
    finding.type = item.kind ? nameOf(*item.kind) : nameOf(standing);
    finding.reason = entry != nullptr && !entry->reason.empty() ? entry->reason : item.reason;
    const std::string_view detail = item.kind ? nameOf(*item.kind) : nameOf(item.verdict);
    if (standing == Standing::Fixed || standing == Standing::NowFails || standing == Standing::Doubt) {
        finding.headline = nameOf(standing);
    } else if (standing == Standing::Unchanged || (standing == Standing::Unlisted && !hasBaseline)) {
        finding.headline = detail;
    } else {
        const bool isPlain = standing == Standing::NewDivergence && !hasBaseline;
        finding.headline = fmt::format("{} ({})", isPlain ? "diverges" : nameOf(standing), detail);
    }
    if (!departs(standing)) return finding;

    if (item.reference && standing != Standing::Fixed) addAnswers(finding, item, fields);
    addEvidence(finding, "cause", item.reason);
    if (entry != nullptr) {
        addEvidence(finding, "baseline", listedText(*entry, standing, fields));
        addEvidence(finding, "reason", entry->reason);
    }
    if (item.flaky) {
        addEvidence(
            finding, "note",
            "the subject's answer varies between runs; --update --flaky CASE --reason TEXT accepts any");
    }
    return finding;
}

Finding describeFile(Standing standing, const FileInfo& file, const BaselineFile* entry, bool hasBaseline) {
    Finding finding{standing, file.path, file.path, "",
                    file.problems.empty() ? 0 : file.problems.front().line};
    finding.shownNothing = verdictOf(file) == Verdict::Inconclusive;
    finding.type = file.problems.empty() ? nameOf(standing) : nameOf(file.problems.front().kind);
    finding.reason = entry != nullptr ? entry->reason : "";
    finding.headline = standing == Standing::Known ? "known problem" : nameOf(standing);
    if (standing == Standing::NewProblem && !hasBaseline)
        finding.headline = finding.shownNothing ? "inconclusive" : "diverges";
    finding.headline += " outside any case";
    finding.evidence = problemParts(file);
    if (entry == nullptr || !departs(standing)) return finding;
    for (const FileProblem& problem : entry->problems)
        addEvidence(finding, "baseline", fmt::format("{}: {}", nameOf(problem.side), problem.message));
    addEvidence(finding, "reason", entry->reason);
    return finding;
}

Finding describeVanished(const BaselineEntry& entry, const std::string& prefix, const Fields& fields) {
    Finding finding{Standing::Vanished,
                    entry.id.substr(prefix.size()),
                    entry.file.substr(prefix.size()),
                    entry.name,
                    0,
                    true};
    finding.headline = finding.type = nameOf(Standing::Vanished);
    finding.reason = entry.reason;
    addEvidence(finding, "baseline", listedText(entry, Standing::Vanished, fields));
    addEvidence(finding, "reason", entry.reason);
    return finding;
}

std::string evidenceText(const Finding& finding) {
    constexpr std::string_view kMargin = "           ";
    std::string text;
    for (const LabelledText& line : finding.evidence) {
        if (!text.empty()) text += '\n';
        text += fmt::format("{:<{}}{}", line.label, kMargin.size(), hanging(line.text, kMargin));
    }
    return text;
}

std::string departureCounts(const Ruling& ruling) {
    std::vector<std::string> counts;
    for (std::size_t index = 0; departs(static_cast<Standing>(index)); ++index) {
        if (ruling.counts[index] > 0)
            counts.push_back(countOf(ruling.counts[index], static_cast<Standing>(index), ruling.hasBaseline));
    }
    return fmt::to_string(fmt::join(counts, ", "));
}

std::string acceptedCounts(const Ruling& ruling) {
    const Summary& verdicts = ruling.accepted;
    std::string counts = fmt::format("{} match", verdicts.match);
    if (verdicts.diverge > 0) counts += ", " + countOf(verdicts.diverge, Standing::Known);
    for (const Standing standing : {Standing::Flaky, Standing::Newer}) {
        if (ruling.count(standing) > 0) counts += ", " + countOf(ruling.count(standing), standing);
    }
    if (verdicts.skipped > 0) counts += fmt::format(", {} skipped", verdicts.skipped);
    if (verdicts.inconclusive > 0) counts += fmt::format(", {} inconclusive", verdicts.inconclusive);
    if (ruling.knownProblems > 0)
        counts += ", " + counted(ruling.knownProblems, "file") + " with a known problem";
    return counts;
}

}  // namespace tclconform
