// The gate holds a run against a baseline, case by case, and gives each a standing. It never looks at
// totals, so a fix cannot hide a regression. The terminal, JUnit and GitHub outputs and the updated
// baseline are all made from the one Ruling.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "gate/baseline.h"
#include "gate/results.h"
#include "gate/scope.h"

namespace tclconform {

// Those up to Fixed are departures from the baseline, the gravest first.
enum class Standing : std::uint8_t {
    NewDivergence,
    ChangedAnswer,
    Vanished,
    Unjudged,  // was judged; is now skipped or inconclusive
    Fixed,
    KnownDivergence,
    Flaky,
    Unlisted,  // does not diverge, and is new or was not judged
    Unchanged,
};

inline constexpr std::array kDepartures = {Standing::NewDivergence, Standing::ChangedAnswer,
                                           Standing::Vanished, Standing::Unjudged, Standing::Fixed};

struct Finding {
    Standing standing;
    const CaseResult* result;    // unless it vanished
    const BaselineEntry* entry;  // if the baseline lists it

    bool departs() const { return standing <= Standing::Fixed; }
    const std::string& id() const { return result != nullptr ? result->id : entry->id; }
    const std::string& file() const { return result != nullptr ? result->file : entry->file; }
    const std::string& name() const { return result != nullptr ? result->name : entry->name; }
};

// Points into the results and the baseline that it was made from.
struct Ruling {
    const ReportHeader& run;
    const Baseline& baseline;
    Scope scope;
    std::vector<Finding> findings;  // by file, then in running order; the vanished last in their file

    std::size_t count(Standing standing) const;
    std::vector<Finding> departures() const;  // the gravest first
};

// An empty baseline makes every divergence a new one. Throws Error as Scope does.
Ruling holdAgainst(const Results& results, const Baseline& baseline, bool replacing = false);

}  // namespace tclconform
