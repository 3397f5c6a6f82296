#include "cli/ruling_text.h"

#include <fmt/core.h>

#include <algorithm>

#include "cli/terminal.h"
#include "gate/wording.h"

namespace tclconform {
namespace {

std::string styledHeadline(const Finding& finding, const Ruling& ruling) {
    const bool isGood = finding.standing == Standing::Fixed || !finding.departs();
    return styled(isGood ? Style::Green : Style::Red, headline(finding, ruling));
}

void printDeparture(const Finding& finding, const Ruling& ruling) {
    std::string place =
        (std::filesystem::path(ruling.run.selection.root) / finding.file()).lexically_normal();
    place = finding.result != nullptr ? fmt::format("{}:{}", place, finding.result->line) : finding.file();
    fmt::print("{}  {}  {}\n    {}\n\n", styledHeadline(finding, ruling),
               styled(Style::Bold, printable(finding.id())), styled(Style::Dim, printable(place)),
               hanging(printable(evidenceText(finding, ruling)), "    "));
}

void printUpdatedCase(const Finding& finding, const Ruling& ruling) {
    const bool dropsEntry = finding.standing == Standing::Fixed || finding.standing == Standing::Vanished;
    const bool dropsReason = dropsEntry && !finding.entry->reason.empty();
    fmt::print("{}  {}{}\n", styledHeadline(finding, ruling), printable(finding.id()),
               dropsReason ? printable("  (its reason was: " + finding.entry->reason + ")") : "");
}

}  // namespace

void printRuling(const Ruling& ruling, const std::string& updateCommand) {
    for (const Finding& finding : ruling.departures()) printDeparture(finding, ruling);
    for (const std::string& remark : remarks(ruling)) fmt::print("note: {}\n", printable(remark));
    const std::string departures = departureCounts(ruling);
    if (departures.empty()) {
        fmt::print("{} {}.\n", styled(Style::Green, "Gate passed:"), acceptedCounts(ruling));
    } else {
        fmt::print("{} {}; {}.\n", styled(Style::Red, "Gate failed:"), departures, acceptedCounts(ruling));
    }
    if (!departures.empty() || ruling.count(Standing::Unlisted) > 0) {
        fmt::print("To accept these changes:\n    {}\n", printable(updateCommand));
    }
}

void printUpdate(const Ruling& ruling, const std::vector<std::string>& markedFlaky) {
    // In a first baseline everything is new, so a sample of it is enough.
    constexpr std::size_t kSampleSize = 20;
    const bool isFirst = ruling.baseline.entries.empty();
    std::vector<Finding> changes = ruling.departures();
    std::copy_if(ruling.findings.begin(), ruling.findings.end(), std::back_inserter(changes),
                 [&](const Finding& finding) { return !isFirst && finding.standing == Standing::Unlisted; });
    const std::size_t shown = isFirst ? std::min(changes.size(), kSampleSize) : changes.size();
    for (std::size_t i = 0; i < shown; ++i) printUpdatedCase(changes[i], ruling);
    if (shown < changes.size()) fmt::print("... and {} more\n", changes.size() - shown);
    for (const std::string& id : markedFlaky) {
        fmt::print("{}  {}\n", styled(Style::Yellow, "marked flaky"), printable(id));
    }
    for (const Finding& finding : changes) {
        if (finding.result != nullptr && finding.result->divergence && finding.result->divergence->flaky &&
            markedFlaky.empty()) {
            printWarning(fmt::format("the answer to {} varies between runs: see --flaky", finding.id()));
        }
    }
    if (const std::string counts = departureCounts(ruling); !counts.empty())
        fmt::print("Accepted {}.\n", counts);
}

}  // namespace tclconform
