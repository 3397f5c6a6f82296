#include "triage/documents.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "report/answer_text.h"
#include "report/problem_text.h"
#include "report/report_json.h"
#include "support/json_writer.h"
#include "support/markup.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr int kChangesSchema = 1;
constexpr int kTriageSchema = 1;
constexpr std::size_t kDetailsShown = 8;
constexpr std::size_t kNextStepsShown = 5;
constexpr std::size_t kNextStepsListed = 50;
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
    object.flagIfSet("blocked", group.blocked);
    object.texts("details", group.details);
    object.text("example", group.example.id);
    object.texts("cases", group.ids);
    object.close();
}

void appendFileChange(std::string& out, const FileVerdictChange& change) {
    JsonObjectWriter object(out);
    object.text("path", change.after.path);
    object.text("change", kChangeNames[static_cast<std::size_t>(change.kind)]);
    object.text("old", nameOf(change.before));
    object.text("new", nameOf(verdictOf(change.after)));
    object.textIfAny("problems", problemsText(change.after));
    object.close();
}

void appendTroubledFile(std::string& out, const FileInfo* file) {
    JsonObjectWriter object(out);
    object.text("path", file->path);
    object.text("verdict", nameOf(verdictOf(*file)));
    object.text("problems", problemsText(*file));
    object.close();
}

void appendNextStep(std::string& out, const NextStep& step) {
    JsonObjectWriter object(out);
    object.text("need", step.need);
    object.number("unblocks", static_cast<std::int64_t>(step.unblocks));
    object.number("blocks", static_cast<std::int64_t>(step.blocks));
    object.close();
}

// Rounded down, so that only a full score reads as 100%.
std::string scoreText(std::size_t part, std::size_t whole) {
    const std::size_t permille = part * 1000 / std::max<std::size_t>(whole, 1);
    return fmt::format("{}.{}%", permille / 10, permille % 10);
}

std::string tierLines(const ReportHeader& report, const LadderTally& standing) {
    constexpr std::string_view kRow = "{:<40} {:>6} {:>6} {:>8} {:>6} {:>8}\n";
    if (standing.tiers.empty()) return "";
    std::string text = fmt::format(kRow, "tier", "judged", "match", "wording", "wrong", "blocked");
    for (const auto& [tier, summary] : standing.tiers) {
        const auto index = static_cast<std::size_t>(tier - 1);
        text += fmt::format(
            kRow, fmt::format("{} {}", tier, index < report.tiers.size() ? report.tiers[index] : ""),
            summary.judged(), summary.match, summary.wordingOnly,
            summary.diverge - summary.wordingOnly - summary.blocked, summary.blocked);
    }
    return text;
}

std::string groupsSummary(const Triage& triage, std::size_t shown) {
    const std::size_t total = triage.report.summary.diverge;
    if (total == 0) return "No divergence among " + counted(triage.report.summary.total, "case");
    std::string summary =
        fmt::format("{} in {}", counted(total, "divergence"), counted(triage.groups.size(), "group"));
    if (shown >= triage.groups.size()) return summary;
    std::size_t covered = 0;
    for (std::size_t i = 0; i < shown; ++i) covered += triage.groups[i].ids.size();
    return fmt::format("{}; {} ({}%) are in the {} shown", summary, covered, covered * 100 / total, shown);
}

}  // namespace

std::string problemsText(const FileInfo& file) {
    std::string text;
    for (const auto& [label, problem] : problemParts(file))
        text += fmt::format("{}{}: {}", text.empty() ? "" : "\n", label, hanging(problem, "    "));
    return text;
}

std::vector<const FileInfo*> troubledFiles(const ReportHeader& report) {
    std::vector<const FileInfo*> files;
    for (const Verdict verdict : {Verdict::Diverge, Verdict::Inconclusive}) {
        for (const FileInfo& file : report.files) {
            if (verdictOf(file) == verdict) files.push_back(&file);
        }
    }
    return files;
}

std::string fileChangeTitle(const FileVerdictChange& change) {
    return fmt::format("{} {}: {} -> {}", change.after.path,
                       kChangeNames[static_cast<std::size_t>(change.kind)], nameOf(change.before),
                       nameOf(verdictOf(change.after)));
}

std::string standingText(const ReportHeader& report, const LadderTally& standing) {
    const Summary& summary = report.summary;
    std::string text = summary.diverge > 0 ? tierLines(report, standing) : "";
    std::string_view opening = "Build next:";
    for (const NextStep& step : standing.nextSteps.best(kNextStepsShown)) {
        text += fmt::format(
            "{:<11} {}, which unblocks {}{}\n", opening, step.need, counted(step.unblocks, "case"),
            step.blocks > step.unblocks ? fmt::format(" of the {} that need it", step.blocks) : "");
        opening = "then";
    }
    if (summary.disputed > 0)
        text += fmt::format("{} not judged, because the releases of the reference disagree\n",
                            counted(summary.disputed, "case"));
    const bool climbs = summary.diverge > 0 && !standing.tiers.empty();
    if (report.selection.compare.wording && climbs) {
        text += fmt::format("Score: {} strictly, and {} if the wording of errors is ignored\n",
                            scoreText(summary.match, summary.judged()),
                            scoreText(summary.lenientMatch(), summary.judged()));
    }
    return text;
}

std::string changesSummary(const Changes& changes) {
    std::vector<std::string> counts;
    counts.reserve(kChangeNames.size());
    for (std::size_t i = 0; i < kChangeNames.size(); ++i)
        counts.push_back(fmt::format("{} {}", changes.byKind[i].size(), kChangeNames[i]));
    std::string summary = fmt::format("{}", fmt::join(counts, ", "));
    if (!changes.files.empty())
        summary += fmt::format("; {} with another verdict", counted(changes.files.size(), "file"));
    if (changes.unselected == 0) return summary;
    return fmt::format("{}; {} that only one run was asked for", summary,
                       counted(changes.unselected, "case"));
}

std::string changesMarkdown(const Changes& changes) {
    std::string page =
        fmt::format("## From {} to {}\n\n{}\n", markdownText(nameAndVersion(changes.before.subject)),
                    markdownText(nameAndVersion(changes.after.subject)), changesSummary(changes));
    for (const FileVerdictChange& change : changes.files) {
        page += fmt::format("\n### {}\n", markdownText(fileChangeTitle(change)));
        if (!change.after.problems.empty()) page += "\n" + markdownBlock(problemsText(change.after));
    }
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
    appendJsonArray(document.key("files"), changes.files, appendFileChange, "  ");
    document.number("unselected", static_cast<std::int64_t>(changes.unselected));
    document.close();
    return out + "\n";
}

std::string triageSummary(const Triage& triage, std::size_t shown) {
    std::string summary;
    if (const std::size_t files = troubledFiles(triage.report).size(); files > 0)
        summary += fmt::format("{} with a problem outside any case; ", counted(files, "file"));
    const Summary& counts = triage.report.summary;
    if (counts.inconclusive > counts.disputed)
        summary += fmt::format("{} inconclusive; ", counted(counts.inconclusive - counts.disputed, "case"));
    return summary + groupsSummary(triage, shown);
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
    if (const std::string standing = standingText(triage.report, triage.standing); !standing.empty())
        page += "\n" + markdownBlock(trimmed(standing));
    for (const FileInfo* file : troubledFiles(triage.report)) {
        page += fmt::format("\n### {} ({})\n\n{}", markdownText(file->path), nameOf(verdictOf(*file)),
                            markdownBlock(problemsText(*file)));
    }
    for (std::size_t i = 0; i < std::min(shown, triage.groups.size()); ++i) {
        const CauseGroup& group = triage.groups[i];
        page += fmt::format("\n### {}. {} ({}{})\n\n", i + 1, markdownText(group.cause),
                            counted(group.ids.size(), "case"), group.blocked ? " blocked" : "");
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
    appendJsonArray(document.key("files"), troubledFiles(triage.report), appendTroubledFile, "  ");
    appendJsonArray(document.key("next"), triage.standing.nextSteps.best(kNextStepsListed), appendNextStep,
                    "  ");
    document.close();
    return out + "\n";
}

}  // namespace tclconform
