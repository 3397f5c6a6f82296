// The results of `diff` and `triage` as Markdown and JSON. The terminal's forms are in the cli layer.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "triage/changes.h"
#include "triage/groups.h"

namespace tclconform {

// What went wrong outside a file's cases, a line or more for each problem.
std::string problemsText(const FileInfo& file);

// Those that diverge, and then those that have the same problems on both sides.
std::vector<const FileInfo*> troubledFiles(const ReportHeader& report);

// "a.test regressed: match -> diverge".
std::string fileChangeTitle(const FileVerdictChange& change);

// "1 regressed, 0 fixed, 0 changed, 2 added, 0 removed".
std::string changesSummary(const Changes& changes);
std::string changesMarkdown(const Changes& changes);
std::string changesJson(const Changes& changes);

// How much of the report the first `shown` groups account for.
std::string triageSummary(const Triage& triage, std::size_t shown);
// A few lines: the scores, the tiers, and what to build next. Empty if there is nothing to add to the
// summary.
std::string standingText(const ReportHeader& report, const LadderTally& standing);
// The first few of a group's details.
std::string detailsText(const CauseGroup& group);
std::string triageMarkdown(const Triage& triage, std::size_t shown);
std::string triageJson(const Triage& triage);

}  // namespace tclconform
