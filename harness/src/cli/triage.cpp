#include <fmt/core.h>

#include <algorithm>

#include "cli/case_text.h"
#include "cli/document_options.h"
#include "cli/terminal.h"
#include "report/answer_text.h"
#include "support/text.h"
#include "triage/documents.h"

namespace tclconform {
namespace {

constexpr int kDefaultGroupsShown = 20;
constexpr std::size_t kMostExampleBytes = 400;

std::string groupText(const CauseGroup& group) {
    std::string text =
        styled(Style::Bold, fmt::format("{:>5}  {}", group.ids.size(), printable(group.cause))) +
        (group.blocked ? styled(Style::Dim, " (blocked)") : "") + "\n";
    const auto addIndented = [&](std::string_view lines, std::string_view margin) {
        text.append(margin)
            .append(hanging(printable(abbreviated(lines, kMostExampleBytes)), margin))
            .append("\n");
    };
    const Case& example = group.example;
    if (!group.details.empty()) addIndented(detailsText(group), "       ");
    text += "       " + styled(Style::Dim, "shortest: " + printable(example.id)) + "\n";
    const bool cleanupMatters = example.reference->cleanupError || example.subject->cleanupError;
    for (const auto& [label, script] : sourceParts(example.source)) {
        const bool alone = trimmed(example.source.setup).empty() && !cleanupMatters;
        if (label == "cleanup" && !cleanupMatters) continue;
        addIndented(alone ? script : fmt::format("# {}\n{}", label, script), "           ");
    }
    addIndented("reference: " + describeAnswer(*example.reference, *example.kind), "       ");
    addIndented("subject:   " + describeAnswer(*example.subject, *example.kind), "       ");
    return text;
}

std::string triageText(const Triage& triage, std::size_t shown) {
    std::string text;
    const std::vector<const FileInfo*> files = troubledFiles(triage.report);
    for (std::size_t i = 0; i < std::min(shown, files.size()); ++i) {
        const std::string title = fmt::format(" file  {} ({})", files[i]->path, nameOf(verdictOf(*files[i])));
        text += fmt::format("{}\n       {}\n\n", styled(Style::Bold, printable(title)),
                            hanging(printable(problemsText(*files[i])), "       "));
    }
    for (std::size_t i = 0; i < std::min(shown, triage.groups.size()); ++i)
        text += groupText(triage.groups[i]) + "\n";
    return text + printable(standingText(triage.report, triage.standing)) + triageSummary(triage, shown) +
           (shown < triage.groups.size() ? " (--limit 0 shows all)\n" : "\n");
}

class TriageCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "triage";
        usage.summary = "Group a report's divergences by likely cause";
        usage.examples = {"tclconform triage report.json",
                          "tclconform triage report.json --limit 0 --out causes.md"};
        usage.positional("REPORT", report_, "A report of `tclconform run`").required = true;
        usage.option("--limit", "N", limit_,
                     "Show the first N groups, or with 0 all (default: 20; JSON has all)");
        document_.declare(usage);
    }

    ExitStatus execute() override {
        const DocumentFormat format = document_.format();
        document_.spare(report_);
        const Triage triage = triageReport(report_);
        const std::size_t shown =
            limit_ == 0 ? std::max(triage.groups.size(), triage.report.files.size()) : limit_;
        switch (format) {
            case DocumentFormat::Text: document_.deliver(triageText(triage, shown)); break;
            case DocumentFormat::Markdown: document_.deliver(triageMarkdown(triage, shown)); break;
            case DocumentFormat::Json: document_.deliver(triageJson(triage)); break;
        }
        return ExitStatus::Success;
    }

private:
    std::filesystem::path report_;
    int limit_ = kDefaultGroupsShown;
    DocumentOptions document_;
};

}  // namespace

std::unique_ptr<Command> makeTriageCommand() {
    return std::make_unique<TriageCommand>();
}

}  // namespace tclconform
