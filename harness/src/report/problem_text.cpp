#include "report/problem_text.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace tclconform {
namespace {

constexpr std::size_t kMostShownPerSide = 3;
constexpr std::size_t kLongestDetail = 600;

std::string problemText(const FileProblem& problem, bool inDetail) {
    std::string text = problem.line > 0 ? fmt::format("line {}: ", problem.line) : "";
    const bool withTrace = inDetail && problem.trace.starts_with(problem.message);
    text += abbreviated(withTrace ? problem.trace : problem.message, problem.message.size() + kLongestDetail);
    if (inDetail && !problem.printed.empty() && !problem.message.ends_with(problem.printed))
        text += "\nit had printed: " + hanging(problem.printed, "    ");
    return text;
}

}  // namespace

std::vector<LabelledText> problemParts(const FileInfo& file) {
    const auto messagesOf = [&](Side side) {
        std::vector<std::string_view> messages;
        for (const FileProblem& problem : file.problems) {
            if (problem.side == side) messages.emplace_back(problem.message);
        }
        return messages;
    };
    const bool alike =
        verdictOf(file) == Verdict::Inconclusive && messagesOf(Side::Reference) == messagesOf(Side::Subject);
    std::vector<LabelledText> parts;
    for (const Side side : {Side::Reference, Side::Subject}) {
        const std::string label(alike ? "both" : nameOf(side));
        std::size_t count = 0;
        for (const FileProblem& problem : file.problems) {
            if (problem.side == side && ++count <= kMostShownPerSide)
                parts.push_back({label, problemText(problem, count == 1)});
        }
        if (count > kMostShownPerSide)
            parts.push_back({label, "and " + counted(count - kMostShownPerSide, "more problem")});
        if (alike) break;
    }
    return parts;
}

}  // namespace tclconform
