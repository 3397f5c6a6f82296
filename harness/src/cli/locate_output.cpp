#include "cli/locate_output.h"

#include <fmt/core.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "cli/terminal.h"
#include "findings/catalogue.h"
#include "findings/formats.h"
#include "os/private_tree.h"
#include "report/answer_text.h"
#include "support/atomic_file.h"
#include "support/error.h"

namespace tclconform {
namespace {

constexpr std::size_t kShownBytes = 200;
constexpr std::size_t kShownItems = 4;
constexpr std::size_t kAdviceColumns = 92;

std::string findingLine(std::string_view label, std::string text) {
    replaceAll(text, "\n", "\\n");
    return fmt::format("    {}{}{}\n", styled(Style::Dim, printable(label)), label.empty() ? "" : " ",
                       printable(abbreviated(text, kShownBytes)));
}

std::string wrappedAdvice(std::string_view advice) {
    std::string text;
    std::size_t column = 0;
    for (const std::string_view word : splitText(advice, " ")) {
        const bool breaks = column > 0 && column + word.size() > kAdviceColumns;
        text += breaks ? "\n        " : column > 0 ? " " : "";
        column = (breaks ? 0 : column) + word.size() + 1;
        text += word;
    }
    return "    " + styled(Style::Green, "fix:") + " " + text + "\n";
}

std::string describeEvidence(const Findings& findings, const CodeFinding& finding) {
    std::string text;
    for (std::size_t i = 0; i < std::min(finding.values.size(), 2 * kShownItems); ++i) {
        text += findingLine("with", abbreviated(finding.values[i].name, kShownBytes / 2) + " = " +
                                        delimited(finding.values[i].value));
    }
    if (finding.reference && finding.subject) {
        std::string reference = answerWords(*finding.reference, *finding.subject);
        std::string subject = answerWords(*finding.subject, *finding.reference);
        dropLongCommonStart(reference, subject, kShownBytes);
        for (const Side side : findings.sides()) {
            const bool gives = answerOf(finding, side)->unfinished.empty();
            text += findingLine(findings.label(side) + (gives ? " gives" : ":"),
                                side == Side::Reference ? reference : subject);
        }
    }
    for (std::size_t i = 0; i < std::min(finding.calls.size(), kShownItems); ++i) {
        const FindingCall& call = finding.calls[i];
        text += findingLine("called from",
                            fmt::format("{}:{}: {}", call.file, call.line, abbreviated(call.command, 60)));
    }
    if (!finding.cases.empty()) {
        const std::size_t shown = std::min<std::size_t>(finding.cases.size(), 3);
        const std::size_t more = finding.cases.size() - shown;
        text += findingLine(
            counted(finding.cases.size(), "case") + ":",
            fmt::format("{}{}", fmt::join(finding.cases.begin(), finding.cases.begin() + shown, ", "),
                        more > 0 ? fmt::format(" and {} more", more) : ""));
    }
    return text;
}

std::string describeFinding(const Findings& findings, const CodeFinding& finding,
                            std::set<std::string>& advised) {
    const Tcl9Change* change = tcl9ChangeNamed(finding.change);
    std::string heading = change != nullptr ? change->title + " [" + change->id + "]" : "the answers differ";
    if (!finding.remark.empty()) heading = "not located: " + finding.remark;
    if (!finding.observed) heading = "suspected: " + heading;
    std::string text = fmt::format(
        "{}: {}\n", styled(Style::Bold, printable(fmt::format("{}:{}", finding.file, finding.line))),
        styled(finding.observed ? Style::Red : Style::Yellow, heading));
    const std::size_t lineEnd = finding.command.find('\n');
    text +=
        findingLine("", finding.command.substr(0, lineEnd) + (lineEnd == std::string::npos ? "" : " ..."));
    text += describeEvidence(findings, finding);
    if (change != nullptr && advised.insert(change->id).second) text += wrappedAdvice(change->advice);
    return text;
}

}  // namespace

std::string describeFindings(const Findings& findings) {
    std::string text;
    std::set<std::string> advised;
    for (const auto* list : {&findings.findings, &findings.unlocated}) {
        for (const CodeFinding& finding : *list) text += describeFinding(findings, finding, advised) + "\n";
    }
    for (const FindingNote& note : findings.notes) {
        text += fmt::format("{}: {}: {}\n", printable(note.file),
                            styled(Style::Yellow, note.incomplete ? "not compared" : "note"),
                            hanging(printable(abbreviated(note.message, 2 * kShownBytes)), "    "));
    }
    return findings.notes.empty() ? text : text + "\n";
}

void FindingFiles::declare(Usage& usage, std::vector<std::string> extensions) {
    extensions_ = std::move(extensions);
    usage.option(
        "-o,--out", "FILE", paths_,
        fmt::format("Write the findings to a file ({}); may be repeated", fmt::join(extensions_, ", ")));
}

void FindingFiles::check(const std::filesystem::path& baseline) const {
    for (const std::filesystem::path& path : paths_) {
        if (std::count(extensions_.begin(), extensions_.end(), path.extension().string()) == 0) {
            throw Error(fmt::format("{}: the name must end in one of {}", path.string(),
                                    fmt::join(extensions_, ", ")));
        }
        checkOutputFile(path, baseline);
    }
}

bool FindingFiles::wantsCases() const {
    return std::any_of(paths_.begin(), paths_.end(),
                       [](const auto& path) { return path.extension() == ".test"; });
}

void FindingFiles::write(const Findings& findings) const {
    for (const std::filesystem::path& path : paths_) {
        const std::string extension = path.extension();
        writeFileAtomically(path, extension == ".json"   ? findingsJson(findings)
                                  : extension == ".html" ? findingsHtml(findings)
                                  : extension == ".test"
                                      ? findingsAsCases(findings)
                                      : findingsSarif(findings, projectFolderOf("."), TCLCONFORM_VERSION));
    }
}

ExitStatus statusOf(const Findings& findings) {
    if (!findings.findings.empty() || !findings.unlocated.empty()) return ExitStatus::Objection;
    return findings.isIncomplete() ? ExitStatus::Failure : ExitStatus::Success;
}

}  // namespace tclconform
