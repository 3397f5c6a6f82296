#include "triage/documents.h"

#include <fmt/format.h>

#include <algorithm>

#include "report/answer_text.h"
#include "report/report_json.h"
#include "support/json_writer.h"
#include "support/markup.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr int kChangesSchema = 1;
constexpr int kTriageSchema = 1;
constexpr std::size_t kDetailsShown = 8;
constexpr std::size_t kLongestCell = 200;

std::string answerCell(const std::optional<Observation>& answer, const Fields& fields) {
    return answer ? markdownText(abbreviated(answerText(*answer, fields), kLongestCell)) : "";
}

// The answers are those of the later divergence, or else of the earlier one.
std::string changeRow(const Change& change, const Fields& fields) {
    const CaseState& shown =
        change.after && (change.after->subject || !change.before) ? *change.after : *change.before;
    return fmt::format("| {} | {} | {} | {} | {} |\n", markdownText(change.id),
                       change.before ? change.before->label() : "", change.after ? change.after->label() : "",
                       answerCell(shown.reference, fields), answerCell(shown.subject, fields));
}

void appendState(std::string& out, const CaseState& state) {
    JsonObjectWriter object(out);
    object.text("verdict", nameOf(state.verdict));
    if (state.kind) object.text("kind", nameOf(*state.kind));
    if (state.reference) appendJson(object.key("reference"), *state.reference);
    if (state.subject) appendJson(object.key("subject"), *state.subject);
    object.close();
}

void appendChange(std::string& out, const Change& change) {
    JsonObjectWriter object(out);
    object.text("id", change.id);
    if (change.before) appendState(object.key("old"), *change.before);
    if (change.after) appendState(object.key("new"), *change.after);
    object.close();
}

void appendEngines(JsonObjectWriter& object, const ReportHeader& report) {
    appendJson(object.key("reference"), report.reference);
    appendJson(object.key("subject"), report.subject);
}

void appendGroup(std::string& out, const CauseGroup& group) {
    JsonObjectWriter object(out);
    object.text("cause", group.cause);
    object.number("count", static_cast<std::int64_t>(group.ids.size()));
    object.texts("details", group.details);
    object.text("example", group.example.id);
    object.texts("cases", group.ids);
    object.close();
}

}  // namespace

std::string changesSummary(const Changes& changes) {
    std::vector<std::string> counts;
    counts.reserve(kChangeNames.size());
    for (std::size_t i = 0; i < kChangeNames.size(); ++i)
        counts.push_back(fmt::format("{} {}", changes.byKind[i].size(), kChangeNames[i]));
    return fmt::format("{}", fmt::join(counts, ", "));
}

std::string changesMarkdown(const Changes& changes) {
    std::string page =
        fmt::format("## From {} to {}\n\n{}\n", markdownText(nameAndVersion(changes.before.subject)),
                    markdownText(nameAndVersion(changes.after.subject)), changesSummary(changes));
    for (std::size_t i = 0; i < kChangeNames.size(); ++i) {
        if (changes.byKind[i].empty()) continue;
        page +=
            fmt::format("\n### {} {}\n\n| case | old | new | reference | subject |\n|---|---|---|---|---|\n",
                        counted(changes.byKind[i].size(), "case"), kChangeNames[i]);
        for (const Change& change : changes.byKind[i])
            page += changeRow(change, changes.after.selection.compare);
    }
    return page;
}

std::string changesJson(const Changes& changes) {
    std::string out;
    JsonObjectWriter document(out, ",\n ");
    document.number("schema", kChangesSchema);
    for (const ReportHeader* report : {&changes.before, &changes.after}) {
        JsonObjectWriter engines(document.key(report == &changes.before ? "old" : "new"));
        appendEngines(engines, *report);
        engines.close();
    }
    for (std::size_t i = 0; i < kChangeNames.size(); ++i)
        appendJsonArray(document.key(kChangeNames[i]), changes.byKind[i], appendChange, "  ");
    document.close();
    return out + "\n";
}

std::string triageSummary(const Triage& triage, std::size_t shown) {
    const std::size_t total = triage.report.summary.diverge;
    if (total == 0) return "No divergence among " + counted(triage.report.summary.total, "case");
    std::string summary =
        fmt::format("{} in {}", counted(total, "divergence"), counted(triage.groups.size(), "group"));
    if (shown >= triage.groups.size()) return summary;
    std::size_t covered = 0;
    for (std::size_t i = 0; i < shown; ++i) covered += triage.groups[i].ids.size();
    return fmt::format("{}; {} ({}%) are in the {} shown", summary, covered, covered * 100 / total, shown);
}

std::string detailsText(const CauseGroup& group) {
    const auto end = group.details.begin() + std::min(group.details.size(), kDetailsShown);
    const std::string text = fmt::format("{}", fmt::join(group.details.begin(), end, ", "));
    return end == group.details.end() ? text : fmt::format("{} and {} more", text, group.details.end() - end);
}

std::string triageMarkdown(const Triage& triage, std::size_t shown) {
    const Fields& fields = triage.report.selection.compare;
    std::string page =
        fmt::format("## Why {} diverges from {}\n\n{}\n", markdownText(nameAndVersion(triage.report.subject)),
                    markdownText(nameAndVersion(triage.report.reference)), triageSummary(triage, shown));
    for (std::size_t i = 0; i < std::min(shown, triage.groups.size()); ++i) {
        const CauseGroup& group = triage.groups[i];
        page += fmt::format("\n### {}. {} ({})\n\n", i + 1, markdownText(group.cause),
                            counted(group.ids.size(), "case"));
        if (!group.details.empty()) page += markdownText(detailsText(group)) + "\n\n";
        page += fmt::format("Shortest: {}\n\n{}\nReference:\n\n{}\nSubject:\n\n{}",
                            markdownCode(group.example.id),
                            markdownBlock(sourceText(group.example.source), "tcl"),
                            markdownBlock(answerText(*group.example.reference, fields)),
                            markdownBlock(answerText(*group.example.subject, fields)));
    }
    return page;
}

std::string triageJson(const Triage& triage) {
    std::string out;
    JsonObjectWriter document(out, ",\n ");
    document.number("schema", kTriageSchema);
    appendEngines(document, triage.report);
    document.number("divergences", static_cast<std::int64_t>(triage.report.summary.diverge));
    appendJsonArray(document.key("groups"), triage.groups, appendGroup, "  ");
    document.close();
    return out + "\n";
}

}  // namespace tclconform
