#include "cli/ruling_text.h"

#include <fmt/core.h>

#include <algorithm>

#include "cli/terminal.h"
#include "gate/wording.h"

namespace tclconform {
namespace {

std::string styledHeadline(const Finding& finding) {
    const bool isGood = finding.standing == Standing::Fixed || !departs(finding.standing);
    return styled(isGood ? Style::Green : Style::Red, finding.headline);
}

void printDeparture(const Finding& finding, const Ruling& ruling) {
    std::string place = (std::filesystem::path(ruling.root) / finding.file).lexically_normal();
    if (finding.line > 0) place += fmt::format(":{}", finding.line);
    fmt::print("{}  {}  {}\n    {}\n\n", styledHeadline(finding), styled(Style::Bold, printable(finding.id)),
               styled(Style::Dim, printable(place)), hanging(printable(evidenceText(finding)), "    "));
}

void printUpdatedCase(const Finding& finding) {
    const bool dropsEntry = finding.standing == Standing::Fixed || finding.standing == Standing::Vanished;
    fmt::print(
        "{}  {}{}\n", styledHeadline(finding), printable(finding.id),
        dropsEntry && !finding.reason.empty() ? printable("  (its reason was: " + finding.reason + ")") : "");
}

}  // namespace

void printRuling(const Ruling& ruling, const std::string& updateCommand) {
    const std::vector<Finding> shown = ruling.departures();
    for (const Finding& finding : shown) printDeparture(finding, ruling);
    if (shown.size() < ruling.departureCount())
        fmt::print("... and {} more\n\n", ruling.departureCount() - shown.size());
    for (const std::string& remark : ruling.remarks) fmt::print("note: {}\n", printable(remark));
    if (shown.empty()) {
        fmt::print("{} {}.\n", styled(Style::Green, "Gate passed:"), acceptedCounts(ruling));
    } else {
        fmt::print("{} {}; {}.\n", styled(Style::Red, "Gate failed:"), departureCounts(ruling),
                   acceptedCounts(ruling));
    }
    if (!ruling.changes.empty()) fmt::print("To accept these changes:\n    {}\n", printable(updateCommand));
}

void printUpdate(const Ruling& ruling, const std::vector<std::string>& markedFlaky) {
    // In a first baseline everything is new, so a sample of it is enough.
    constexpr std::size_t kSampleSize = 20;
    const std::size_t all =
        ruling.departureCount() +
        (ruling.hasBaseline ? ruling.count(Standing::Newer) + ruling.count(Standing::Unlisted) : 0);
    const std::size_t shown = std::min(ruling.changes.size(), ruling.hasBaseline ? all : kSampleSize);
    for (std::size_t i = 0; i < shown; ++i) printUpdatedCase(ruling.changes[i]);
    if (shown < all) fmt::print("... and {} more\n", all - shown);
    for (const std::string& id : markedFlaky) {
        fmt::print("{}  {}\n", styled(Style::Yellow, "marked flaky"), printable(id));
    }
    for (const Finding& finding : ruling.changes) {
        if (finding.flaky && markedFlaky.empty())
            printWarning(fmt::format("the answer to {} varies between runs: see --flaky", finding.id));
    }
    if (const std::string counts = departureCounts(ruling); !counts.empty())
        fmt::print("Accepted {}.\n", counts);
}

}  // namespace tclconform
