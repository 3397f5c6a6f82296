#include <fmt/core.h>

#include "cli/case_text.h"
#include "cli/document_options.h"
#include "cli/terminal.h"
#include "support/text.h"
#include "triage/documents.h"

namespace tclconform {
namespace {

std::string changeAnswerLine(std::string_view label, const Observation& answer, Kind kind) {
    constexpr std::size_t kMostBytes = 300;
    const std::string text = printable(abbreviated(describeAnswer(answer, kind), kMostBytes));
    return fmt::format("      {:<11}{}\n", label, hanging(text, std::string(17, ' ')));
}

std::string changeText(const Change& change) {
    const std::optional<CaseState>& before = change.before;
    const std::optional<CaseState>& after = change.after;
    const std::string verdicts =
        before && after ? before->label() + " -> " + after->label() : (after ? after : before)->label();
    std::string text = fmt::format("  {}  {}\n", printable(change.id), styled(Style::Dim, verdicts));
    if (!before || !after || !after->kind) return text;
    text += changeAnswerLine("reference:", *after->reference, *after->kind);
    if (before->kind) text += changeAnswerLine("was:", *before->subject, *before->kind);
    return text + changeAnswerLine(before->kind ? "now:" : "subject:", *after->subject, *after->kind);
}

std::string changesText(const Changes& changes) {
    constexpr std::array<Style, kChangeNames.size()> kStyles = {Style::Red, Style::Green, Style::Yellow,
                                                                Style::Bold, Style::Bold};
    std::string text;
    for (const FileVerdictChange& change : changes.files) {
        text +=
            styled(kStyles[static_cast<std::size_t>(change.kind)], printable(fileChangeTitle(change))) + "\n";
        if (!change.after.problems.empty())
            text += "  " + hanging(printable(problemsText(change.after)), "  ") + "\n";
        text += "\n";
    }
    for (std::size_t i = 0; i < kChangeNames.size(); ++i) {
        if (changes.byKind[i].empty()) continue;
        text += styled(kStyles[i],
                       fmt::format("{} {}", counted(changes.byKind[i].size(), "case"), kChangeNames[i])) +
                "\n";
        for (const Change& change : changes.byKind[i]) text += changeText(change);
        text += "\n";
    }
    return text + changesSummary(changes) + "\n";
}

void warnOfUnlikeReports(const ReportHeader& before, const ReportHeader& after) {
    if (before.reference.version != after.reference.version) {
        printWarning(fmt::format("the references differ: {} and {}", describeEngine(before.reference),
                                 describeEngine(after.reference)));
    }
    if (before.selection.compare != after.selection.compare)
        printWarning("the two runs compared different fields");
}

class DiffCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "diff";
        usage.summary = "List what regressed, was fixed or changed between two reports";
        usage.examples = {"tclconform diff main.json branch.json",
                          "tclconform diff main.json branch.json --out changes.md"};
        usage.positional("OLD", old_, "The earlier report").required = true;
        usage.positional("NEW", new_, "The later report").required = true;
        document_.declare(usage);
    }

    ExitStatus execute() override {
        const DocumentFormat format = document_.format();
        document_.spare(old_);
        document_.spare(new_);
        const Changes changes = changesBetween(old_, new_);
        warnOfUnlikeReports(changes.before, changes.after);
        switch (format) {
            case DocumentFormat::Text: document_.deliver(changesText(changes)); break;
            case DocumentFormat::Markdown: document_.deliver(changesMarkdown(changes)); break;
            case DocumentFormat::Json: document_.deliver(changesJson(changes)); break;
        }
        return changes.anyRegression() ? ExitStatus::Objection : ExitStatus::Success;
    }

private:
    std::filesystem::path old_;
    std::filesystem::path new_;
    DocumentOptions document_;
};

}  // namespace

std::unique_ptr<Command> makeDiffCommand() {
    return std::make_unique<DiffCommand>();
}

}  // namespace tclconform
