#include "cli/ladder_options.h"

#include <fmt/core.h>

#include "cli/terminal.h"
#include "support/error.h"
#include "triage/documents.h"

namespace tclconform {
namespace {

std::vector<std::string> itemsOfLists(const std::vector<std::string>& lists) {
    std::vector<std::string> items;
    for (const std::string& list : lists) {
        // An empty list must be refused, and not select everything.
        if (list.empty()) items.emplace_back();
        for (const std::string& item : splitAtCommas(list)) items.push_back(toText(item));
    }
    return items;
}

}  // namespace

void LadderOptions::declare(Usage& usage) {
    usage.option("--tier", "N", tier_,
                 "Run only the cases of the first N tiers; `tclconform ladder` lists them");
    usage.option("--feature", "GLOBS", features_,
                 "Run only the cases of these features, or groups of features");
    usage.option("--without", "NEEDS", without_,
                 "Leave out the cases that need any of these, as in 'trace,oo::*,info frame'");
}

void LadderOptions::attach(RunOptions& options, const Suite& suite, const Engine& reference,
                           const Engine& subject) {
    if (tier_ == 0) throw Error("--tier: the lowest is 1");
    Selection& selection = options.selection;
    if (tier_) selection.tier = *tier_;
    if (!features_.empty()) selection.features = itemsOfLists(features_);
    if (!without_.empty()) selection.without = itemsOfLists(without_);
    ladder_.emplace(suite, selection).attach(options, reference, subject);
    const std::size_t outdated = ladder_->outdatedFileCount();
    if (outdated > 0 && (selection.tier > 0 || !selection.without.empty())) {
        printWarning(
            fmt::format("{} changed since the suite was measured, and new cases are left out; "
                        "`tclconform ladder --update` mends that",
                        counted(outdated, "file")));
    }
}

void LadderOptions::add(const FileResult& result) {
    for (const Case& item : result.cases) standing_.add(item);
}

std::string LadderOptions::summaryText(const ReportHeader& header) const {
    return printable(standingText(header, standing_));
}

}  // namespace tclconform
