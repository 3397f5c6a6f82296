#include "gate/github.h"

#include <fmt/core.h>

#include "gate/wording.h"
#include "support/markup.h"
#include "support/text.h"

namespace tclconform {
namespace {

// GitHub shows no more annotations for a job, and drops a summary that is over a mebibyte.
constexpr std::size_t kMostShown = 50;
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
    if (finding.result == nullptr) return "file=" + commandProperty(paths.baseline.generic_string());
    const std::filesystem::path file = (paths.suiteRoot / finding.file()).lexically_normal();
    return fmt::format("file={},line={}", commandProperty(file.generic_string()), finding.result->line);
}

std::vector<Finding> shownDepartures(const Ruling& ruling) {
    std::vector<Finding> shown = ruling.departures();
    if (shown.size() > kMostShown) shown.resize(kMostShown);
    return shown;
}

}  // namespace

std::string githubAnnotations(const Ruling& ruling, const RepositoryPaths& paths) {
    std::string commands;
    for (const Finding& finding : shownDepartures(ruling)) {
        const std::string title = headline(finding, ruling) + ": " + abbreviated(finding.name(), kLongestId);
        const std::string message = finding.id() + "\n" + evidenceText(finding, ruling);
        commands +=
            fmt::format("::error {},title={}::{}\n", placeProperties(finding, paths), commandProperty(title),
                        commandMessage(abbreviated(message, kLongestEvidence)));
    }
    for (const std::string& remark : remarks(ruling)) {
        commands += fmt::format("::notice title=tclconform::{}\n", commandMessage(remark));
    }
    return commands;
}

std::string githubSummary(const Ruling& ruling, const std::string& updateCommand) {
    const std::string departures = departureCounts(ruling);
    std::string page = fmt::format("### {} {} against {}\n\n", departures.empty() ? "✓ Passed:" : "✗ Failed:",
                                   markdownText(nameAndVersion(ruling.run.subject)),
                                   markdownText(nameAndVersion(ruling.run.reference)));
    if (!departures.empty()) page += fmt::format("**{}**; ", departures);
    page += acceptedCounts(ruling) + ".\n\n";
    for (const std::string& remark : remarks(ruling)) page += "> Note: " + markdownText(remark) + ".\n\n";
    for (const Finding& finding : shownDepartures(ruling)) {
        page += fmt::format("**{}** {}\n\n{}\n", headline(finding, ruling),
                            markdownCode(abbreviated(finding.id(), kLongestId)),
                            markdownBlock(abbreviated(evidenceText(finding, ruling), kLongestEvidence)));
    }
    if (const std::size_t all = ruling.departures().size(); all > kMostShown) {
        page += fmt::format("The log has {} more.\n\n", all - kMostShown);
    }
    if (!departures.empty() && !updateCommand.empty()) {
        page += "To accept these changes:\n\n" + markdownBlock(updateCommand, "sh") + "\n";
    }
    return page;
}

}  // namespace tclconform
