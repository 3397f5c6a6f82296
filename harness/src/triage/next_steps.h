// Where a subject stands on the ladder, and what it should build next. Both are tallied from a report's
// cases.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "report/report.h"

namespace tclconform {

struct NextStep {
    std::string need;
    std::size_t unblocks = 0;  // cases that nothing blocks once this and the steps before it are built
    std::size_t blocks = 0;    // all the cases that need it
    bool operator==(const NextStep&) const = default;
};

class NextSteps {
public:
    void add(const Case& item);

    // Each step is the best after those before it. A case that waits for two things counts half for each.
    std::vector<NextStep> best(std::size_t most) const;

private:
    std::map<std::vector<std::string>, std::size_t> casesByObstacles_;
};

struct LadderTally {
    std::map<int, Summary> tiers;  // of the cases that have one
    NextSteps nextSteps;

    void add(const Case& item);
};

}  // namespace tclconform
