#include "gate/github.h"

#include <fmt/core.h>

#include "gate/wording.h"
#include "support/markup.h"
#include "support/text.h"

namespace tclconform {
namespace {

// GitHub shows no more errors for a step, and drops a summary that is over a mebibyte.
constexpr std::size_t kMostAnnotations = 10;
constexpr std::size_t kMostInSummary = 50;
constexpr std::size_t kLongestEvidence = 3000;
constexpr std::size_t kLongestId = 300;

std::string commandMessage(std::string_view text) {
    std::string escaped = printable(text);
    replaceAll(escaped, "%", "%25");
    replaceAll(escaped, "\n", "%0A");
    return escaped;
}

std::string commandProperty(std::string_view text) {
    std::string escaped = commandMessage(text);
    replaceAll(escaped, ":", "%3A");
    replaceAll(escaped, ",", "%2C");
    return escaped;
}

std::string placeProperties(const Finding& finding, const RepositoryPaths& paths) {
    if (finding.vanished) return "file=" + commandProperty(paths.baseline.generic_string());
    const std::filesystem::path file = (paths.suiteRoot / finding.file).lexically_normal();
    return fmt::format("file={},line={}", commandProperty(file.generic_string()), std::max(finding.line, 1));
}

std::vector<Finding> shownDepartures(const Ruling& ruling, std::size_t most) {
    std::vector<Finding> shown = ruling.departures();
    if (shown.size() > most) shown.resize(most);
    return shown;
}

}  // namespace

std::string githubAnnotations(const Ruling& ruling, const RepositoryPaths& paths) {
    std::string commands;
    const std::size_t all = ruling.departureCount();
    for (const Finding& finding : shownDepartures(ruling, kMostAnnotations)) {
        const std::string title = finding.headline + ": " +
                                  abbreviated(finding.name.empty() ? finding.id : finding.name, kLongestId);
        const std::string message = finding.id + "\n" + evidenceText(finding);
        commands +=
            fmt::format("::error {},title={}::{}\n", placeProperties(finding, paths), commandProperty(title),
                        commandMessage(abbreviated(message, kLongestEvidence)));
    }
    if (all > kMostAnnotations) {
        commands += fmt::format("::notice title=tclconform::{} more are in the summary and the log\n",
                                all - kMostAnnotations);
    }
    for (const std::string& remark : ruling.remarks) {
        commands += fmt::format("::notice title=tclconform::{}\n", commandMessage(remark));
    }
    return commands;
}

std::string githubSummary(const Ruling& ruling, const std::string& updateCommand) {
    const std::string departures = departureCounts(ruling);
    std::string page = fmt::format("### {} {} against {}\n\n", departures.empty() ? "✓ Passed:" : "✗ Failed:",
                                   markdownText(nameAndVersion(ruling.subject)),
                                   markdownText(nameAndVersion(ruling.reference)));
    if (!departures.empty()) page += fmt::format("**{}**; ", departures);
    page += acceptedCounts(ruling) + ".\n\n";
    for (const std::string& remark : ruling.remarks) page += "> Note: " + markdownText(remark) + ".\n\n";
    for (const Finding& finding : shownDepartures(ruling, kMostInSummary)) {
        page += fmt::format("**{}** {}\n\n{}\n", finding.headline,
                            markdownCode(abbreviated(finding.id, kLongestId)),
                            markdownBlock(abbreviated(evidenceText(finding), kLongestEvidence)));
    }
    if (const std::size_t all = ruling.departureCount(); all > kMostInSummary) {
        page += fmt::format("The log has {} more.\n\n", all - kMostInSummary);
    }
    if (!departures.empty() && !updateCommand.empty()) {
        page += "To accept these changes:\n\n" + markdownBlock(updateCommand, "sh") + "\n";
    }
    return page;
}

}  // namespace tclconform
