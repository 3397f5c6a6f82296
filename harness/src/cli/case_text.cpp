#include "cli/case_text.h"

#include <fmt/core.h>

#include <algorithm>

#include "cli/terminal.h"
#include "diff/compare.h"
#include "report/answer_text.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::size_t kMostAnswerBytes = 600;

std::string answerLine(Side side, const std::string& answer) {
    const std::string text = hanging(printable(abbreviated(answer, kMostAnswerBytes)), "               ");
    return fmt::format("    {:<10} {}\n", std::string(nameOf(side)) + ":",
                       styled(side == Side::Reference ? Style::Green : Style::Red, text));
}

}  // namespace

std::string describeAnswer(const Observation& observation, Kind kind) {
    if (observation.status == Status::Skipped) return "skipped, for want of " + observation.detail;
    if (!observation.completed()) {
        const std::string printed = observation.output + observation.errorOutput;
        const std::string_view lastWords = trimmed(printed);
        return fmt::format("{}: {}{}{}", nameOf(observation.status), observation.detail,
                           lastWords.empty() ? "" : "\n", lastWords);
    }
    if (kind == Kind::ErrorCode) return "-errorcode " + delimited(observation.errorCode);
    if (kind == Kind::ErrorInfo) return "-errorinfo " + delimited(observation.errorInfo);
    if (kind == Kind::Output) {
        std::string streams =
            fmt::format("stdout \"{}\", stderr \"{}\"", observation.output, observation.errorOutput);
        replaceAll(streams, "\n", "\\n");
        return streams;
    }
    std::string answer =
        fmt::format("{}{}: {}", codeName(observation.code), observation.setupFailed ? " in setup" : "",
                    delimited(observation.result));
    if (kind == Kind::Expectation) answer += "\n" + expectationText(observation);
    if (observation.cleanupError) answer += "\nerror in cleanup: " + delimited(*observation.cleanupError);
    return answer;
}

std::string describeAnswers(const Case& item) {
    const Kind kind =
        item.kind.value_or(compare(*item.reference, *item.subject, Fields()).kind.value_or(Kind::Result));
    std::string reference = describeAnswer(*item.reference, kind);
    std::string subject = describeAnswer(*item.subject, kind);
    dropLongCommonStart(reference, subject, kMostAnswerBytes);
    return answerLine(Side::Reference, reference) + answerLine(Side::Subject, subject);
}

std::string describeCase(const Case& item, const std::string& folder) {
    const std::string label = item.kind ? std::string(nameOf(*item.kind)) + (item.flaky ? ", flaky" : "")
                                        : std::string(nameOf(item.verdict));
    std::string text = fmt::format("{}:{}: {} [{}]\n", printable(folder + item.file), item.line,
                                   styled(Style::Bold, printable(item.name)), styled(Style::Yellow, label));
    if (const std::string_view description = trimmed(item.description); !description.empty()) {
        text += "    " +
                styled(Style::Dim, hanging(printable(abbreviated(description, kMostAnswerBytes)), "    ")) +
                "\n";
    }
    if (!item.reference || !item.subject) return text;
    if (item.reference->completed() && !item.reason.empty()) text += "    (" + printable(item.reason) + ")\n";
    return text + describeAnswers(item);
}

std::string describeSummary(const Summary& summary) {
    const auto part = [](std::size_t count, Verdict verdict, Style style) {
        const std::string text = fmt::format("{} {}", count, nameOf(verdict));
        return count > 0 ? styled(style, text) : text;
    };
    return fmt::format("{}: {}, {}, {}, {}", counted(summary.total, "case"),
                       part(summary.match, Verdict::Match, Style::Green),
                       part(summary.diverge, Verdict::Diverge, Style::Red),
                       part(summary.skipped, Verdict::Skipped, Style::Dim),
                       part(summary.inconclusive, Verdict::Inconclusive, Style::Yellow));
}

}  // namespace tclconform
