#include "gate/wording.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.h"

namespace tclconform {
namespace {

std::string countOf(std::size_t count, Standing standing) {
    const bool isNoun = standing == Standing::NewDivergence || standing == Standing::ChangedAnswer ||
                        standing == Standing::KnownDivergence;
    return isNoun ? counted(count, nameOf(standing)) : fmt::format("{} {}", count, nameOf(standing));
}

}  // namespace

std::string_view nameOf(Standing standing) {
    constexpr std::array<std::string_view, 9> kNames = {
        "new divergence",   "changed answer", "vanished", "no longer judged", "fixed",
        "known divergence", "flaky",          "new case", "unchanged"};
    return kNames[static_cast<std::size_t>(standing)];
}

std::string headline(const Finding& finding, const Ruling& ruling) {
    const CaseResult* result = finding.result;
    if (result == nullptr || finding.standing == Standing::Fixed)
        return std::string(nameOf(finding.standing));
    if (!result->divergence) return fmt::format("{} ({})", nameOf(finding.standing), nameOf(result->verdict));
    return fmt::format("{} ({})", ruling.baseline.entries.empty() ? "diverges" : nameOf(finding.standing),
                       nameOf(*result->divergence->kind));
}

std::vector<LabelledText> evidence(const Finding& finding, const Ruling& ruling) {
    const Fields& fields = ruling.run.selection.compare;
    const Case* divergence = finding.result != nullptr ? finding.result->divergence.get() : nullptr;
    std::vector<LabelledText> lines;
    const auto add = [&](const char* label, std::string text) {
        if (!text.empty()) lines.push_back({label, std::move(text)});
    };
    if (divergence != nullptr) {
        add("case", divergence->description);
        add("reference", answerText(*divergence->reference, fields, *divergence->subject));
        add("subject", answerText(*divergence->subject, fields, *divergence->reference));
    }
    if (finding.result != nullptr) add("cause", finding.result->reason);
    if (const BaselineEntry* entry = finding.entry) {
        if (finding.standing != Standing::KnownDivergence) {
            add("baseline",
                entry->answer ? answerText(*entry->answer, fields) : std::string(nameOf(entry->verdict)));
        }
        add("reason", entry->reason);
    }
    if (divergence != nullptr && divergence->flaky && finding.departs()) {
        add("note",
            "the subject's answer varies between runs; --update --flaky CASE --reason TEXT accepts any");
    }
    return lines;
}

std::string evidenceText(const Finding& finding, const Ruling& ruling) {
    constexpr std::string_view kMargin = "           ";
    std::string text;
    for (const LabelledText& line : evidence(finding, ruling)) {
        if (!text.empty()) text += '\n';
        text += fmt::format("{:<{}}{}", line.label, kMargin.size(), hanging(line.text, kMargin));
    }
    return text;
}

std::string departureCounts(const Ruling& ruling) {
    if (ruling.baseline.entries.empty() && ruling.run.summary.diverge > 0) {
        return counted(ruling.run.summary.diverge, "divergence");
    }
    std::vector<std::string> counts;
    for (const Standing standing : kDepartures) {
        if (const std::size_t count = ruling.count(standing)) counts.push_back(countOf(count, standing));
    }
    return fmt::to_string(fmt::join(counts, ", "));
}

std::string acceptedCounts(const Ruling& ruling) {
    Summary verdicts;
    for (const Finding& finding : ruling.findings) {
        if (!finding.departs() && finding.standing != Standing::Flaky)
            verdicts.count(finding.result->verdict);
    }
    std::string counts = fmt::format("{} match", verdicts.match);
    if (verdicts.diverge > 0) counts += ", " + countOf(verdicts.diverge, Standing::KnownDivergence);
    if (const std::size_t flaky = ruling.count(Standing::Flaky))
        counts += ", " + countOf(flaky, Standing::Flaky);
    if (verdicts.skipped > 0) counts += fmt::format(", {} skipped", verdicts.skipped);
    if (verdicts.inconclusive > 0) counts += fmt::format(", {} inconclusive", verdicts.inconclusive);
    return counts;
}

std::vector<std::string> remarks(const Ruling& ruling) {
    const Baseline& baseline = ruling.baseline;
    std::vector<std::string> notes;
    if (baseline.entries.empty()) return notes;
    if (baseline.reference.version != ruling.run.reference.version) {
        notes.push_back(fmt::format(
            "the reference version differs: the baseline was made against {}, this run against {}",
            nameAndVersion(baseline.reference), nameAndVersion(ruling.run.reference)));
    }
    if (baseline.subject.name != ruling.run.subject.name) {
        notes.push_back(fmt::format("the baseline was made for {}, and this run's subject is {}",
                                    baseline.subject.name, ruling.run.subject.name));
    }
    if (const std::size_t unlisted = ruling.count(Standing::Unlisted)) {
        notes.push_back(fmt::format("the baseline does not yet list the present verdict of {}",
                                    counted(unlisted, "case")));
    }
    const std::size_t listed = std::count_if(ruling.findings.begin(), ruling.findings.end(),
                                             [](const Finding& finding) { return finding.entry != nullptr; });
    if (listed < baseline.entries.size()) {
        notes.push_back(fmt::format("this run left out {} of the baseline's {}",
                                    baseline.entries.size() - listed,
                                    counted(baseline.entries.size(), "case")));
    }
    return notes;
}

}  // namespace tclconform
