#include "triage/next_steps.h"

#include <algorithm>
#include <iterator>
#include <set>

namespace tclconform {

void NextSteps::add(const Case& item) {
    if (!item.blockedBy.empty()) ++casesByObstacles_[item.blockedBy];
}

std::vector<NextStep> NextSteps::best(std::size_t most) const {
    struct Candidate {
        double worth = 0;
        NextStep step;
    };
    std::vector<NextStep> steps;
    std::set<std::string> built;
    while (steps.size() < most) {
        std::map<std::string, Candidate> candidates;
        for (const auto& [obstacles, count] : casesByObstacles_) {
            std::vector<std::string> left;
            std::copy_if(obstacles.begin(), obstacles.end(), std::back_inserter(left),
                         [&](const std::string& need) { return !built.contains(need); });
            for (const std::string& need : left) {
                Candidate& candidate = candidates[need];
                candidate.worth += static_cast<double>(count) / static_cast<double>(left.size());
                candidate.step.need = need;
                candidate.step.blocks += count;
                if (left.size() == 1) candidate.step.unblocks += count;
            }
        }
        if (candidates.empty()) break;
        const auto chosen = std::max_element(candidates.begin(), candidates.end(), [](auto& a, auto& b) {
            return a.second.worth < b.second.worth;
        });
        built.insert(chosen->first);
        steps.push_back(chosen->second.step);
    }
    return steps;
}

void LadderTally::add(const Case& item) {
    if (item.tier > 0) tiers[item.tier].count(item);
    nextSteps.add(item);
}

}  // namespace tclconform
