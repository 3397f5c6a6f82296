#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/command.h"
#include "cli/github_actions.h"
#include "cli/terminal.h"
#include "diff/highlight.h"
#include "report/answer_text.h"
#include "support/text.h"
#include "triage/cause.h"
#include "triage/documents.h"
#include "triage/explanation.h"

namespace tclconform {
namespace {

void printSection(std::string_view heading, std::string_view text) {
    fmt::print("\n{}\n    {}\n", styled(Style::Bold, heading), hanging(text, "    "));
}

// Without colour, differences are marked as `git diff --word-diff` marks them.
std::string markedDifference(const std::vector<TextSpan>& spans, Side side) {
    const bool isReference = side == Side::Reference;
    std::string text;
    for (const TextSpan& span : spans) {
        const std::string shown = printable(span.text);
        if (!span.differs) {
            text += shown;
        } else if (colourEnabled()) {
            text += styled(isReference ? Style::Green : Style::Red, shown);
        } else {
            text += isReference ? "[-" + shown + "-]" : "{+" + shown + "+}";
        }
    }
    return text;
}

// Unlike `answerText`, it leaves nothing out.
std::string wholeAnswer(const Observation& answer, const Fields& fields, bool withExpectation) {
    std::string lines;
    for (const auto& [label, text] : answerParts(answer, fields)) {
        lines += fmt::format("{}{}:{}{}", lines.empty() ? "" : "\n", label, text.empty() ? "" : " ",
                             hanging(text, "    "));
    }
    if (!answer.completed() && !answer.errorOutput.empty())
        lines += "\nstderr: " + hanging(answer.errorOutput, "    ");
    if (withExpectation) lines += "\n" + expectationText(answer);
    return lines;
}

void printAnswers(const ReportHeader& report, const Case& item) {
    if (!item.reference) return;
    Fields fields = report.selection.compare;
    fields.errorInfo = item.kind == Kind::ErrorInfo;
    const bool withExpectation =
        item.kind == Kind::Expectation || (item.stale && !item.reference->unmet.empty());
    const std::string reference = wholeAnswer(*item.reference, fields, withExpectation);
    if (!item.subject) {
        printSection("Both engines", printable(reference));
        return;
    }
    const std::string subject = wholeAnswer(*item.subject, fields, withExpectation);
    const Highlight highlight = highlightDifference(reference, subject);
    printSection("Reference: " + describeEngine(report.reference),
                 markedDifference(highlight.first, Side::Reference));
    printSection("Subject: " + describeEngine(report.subject),
                 markedDifference(highlight.second, Side::Subject));
}

// They differ in nearly every word between two interpreters, so their differences are not marked.
void printStackTraces(const Case& item) {
    if (item.kind == Kind::ErrorInfo) return;
    for (const auto& [side, answer] : {std::pair("reference", &item.reference), {"subject", &item.subject}}) {
        if (*answer && !trimmed((*answer)->errorInfo).empty())
            printSection(fmt::format("Stack trace of the {}", side), printable((*answer)->errorInfo));
    }
}

void printFileProblems(const ReportHeader& report, const Case& item) {
    for (const FileInfo& file : report.files) {
        if (file.path == item.file && !file.problems.empty())
            printSection("Problems outside the cases of its file", printable(problemsText(file)));
    }
}

void printNeeds(const ReportHeader& report, const Case& item) {
    if (item.tier == 0) return;
    const auto index = static_cast<std::size_t>(item.tier - 1);
    printSection(printable(fmt::format("Tier {}: {}", item.tier,
                                       index < report.tiers.size() ? report.tiers[index] : "")),
                 item.needs.empty() ? "It needs no command."
                                    : printable(fmt::format("It needs {}.", fmt::join(item.needs, ", "))));
}

void printVerdict(const Case& item) {
    std::string verdict(nameOf(item.verdict));
    if (item.kind) verdict += fmt::format(" ({})", nameOf(*item.kind));
    if (!item.reason.empty()) verdict += ": " + item.reason;
    if (item.verdict == Verdict::Diverge && item.blockedBy.empty())
        verdict += "\nlikely cause: " + causeOf(item).title;
    if (item.wordingOnly) verdict += "\nonly the wording of an error differs";
    if (!item.changesIn.empty())
        verdict += fmt::format("\nthe answer is another in Tcl {}", fmt::join(item.changesIn, " and "));
    if (item.flaky) verdict += "\nflaky: the subject answered otherwise when it was run again";
    if (item.stale) verdict += "\nstale: the reference does not give what the case itself expects";
    printSection("Verdict", printable(verdict));
}

void printRules(const ReportHeader& report, const Case& item) {
    for (const Feature& feature : report.features) {
        if (std::find(item.features.begin(), item.features.end(), feature.name) == item.features.end())
            continue;
        printSection(
            "Feature: " + printable(feature.name),
            printable(feature.rule + (feature.manual.empty() ? "" : "\nSee " + feature.manual + ".")));
    }
}

class ExplainCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "explain";
        usage.summary = "Show one case of a report: its source, both answers, and how to reproduce it";
        usage.examples = {"tclconform explain report.json upvar-self-link-5",
                          "tclconform explain report.json upvar/chains.test::upvar-self-link-5"};
        usage.positional("REPORT", report_, "A report of `tclconform run`").required = true;
        usage.positional("CASE", case_, "The case's name or id").required = true;
    }

    ExitStatus execute() override {
        const Explanation explanation = explainCase(report_, toText(case_));
        const Case& item = explanation.item;
        const WorkflowCommandPause pause;
        fmt::print("{} (line {})\n", styled(Style::Bold, printable(item.id)), item.line);
        if (!trimmed(item.description).empty()) fmt::print("{}\n", printable(dedented(item.description)));
        printVerdict(item);
        printRules(explanation.report, item);
        printNeeds(explanation.report, item);
        printSection("Source", printable(sourceText(item.source)));
        printAnswers(explanation.report, item);
        printStackTraces(item);
        printFileProblems(explanation.report, item);
        printSection("To reproduce", printable(reproduceCommand(explanation)));
        return ExitStatus::Success;
    }

private:
    std::filesystem::path report_;
    std::string case_;
};

}  // namespace

std::unique_ptr<Command> makeExplainCommand() {
    return std::make_unique<ExplainCommand>();
}

}  // namespace tclconform
