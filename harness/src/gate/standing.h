// Where a case or a file stands against its entry in a baseline. The gate never looks at totals, so a fix
// cannot hide a regression.
#pragma once

#include <cstdint>

#include "gate/baseline.h"

namespace tclconform {

// Those up to Fixed are departures from the baseline, the gravest first.
enum class Standing : std::uint8_t {
    NewProblem,  // outside any case
    NewDivergence,
    ChangedAnswer,
    ChangedReference,
    NowFails,  // on both sides
    Vanished,
    Unjudged,  // was judged; is now skipped or inconclusive
    Doubt,     // was not judged, or is new; is inconclusive
    Fixed,
    Known,  // a divergence or a problem
    Flaky,
    Newer,     // would depart, but the corpus has gained it since the baseline was made
    Unlisted,  // is no fault, and is not what the baseline says
    Unchanged,
};

inline constexpr std::size_t kStandingCount = static_cast<std::size_t>(Standing::Unchanged) + 1;

inline bool departs(Standing standing) {
    return standing <= Standing::Fixed;
}

// `knowsFailures` is whether the baseline lists the case's file.
Standing standingOf(const Case& item, const BaselineEntry* entry, const Fields& fields, bool knowsFailures);

// A run of some of a file's cases may well lack some of its problems.
Standing standingOf(const FileInfo& file, const BaselineFile* entry, bool ranEveryCase);

// Only what the gate compares is stored, so that the baseline changes only when the gate would fail.
BaselineEntry entryFor(const Case& item, const std::string& prefix, const Fields& fields);
FileProblem storedPart(const FileProblem& problem);

}  // namespace tclconform
