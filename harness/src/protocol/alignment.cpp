#include "protocol/alignment.h"

#include <algorithm>
#include <string_view>
#include <unordered_map>

namespace tclconform {

std::vector<int> occurrencesIn(const std::vector<CaseRun>& cases) {
    std::unordered_map<std::string_view, int> seen(cases.size());
    std::vector<int> occurrences;
    occurrences.reserve(cases.size());
    for (const CaseRun& item : cases) occurrences.push_back(++seen[item.name]);
    return occurrences;
}

std::vector<CaseRun*> counterparts(const std::vector<CaseRun>& wanted, std::vector<CaseRun>& found) {
    std::vector<CaseRun*> pairs(wanted.size());
    std::size_t inStep = 0;  // usually all of them
    for (; inStep < std::min(wanted.size(), found.size()) && wanted[inStep].name == found[inStep].name;
         ++inStep) {
        pairs[inStep] = &found[inStep];
    }
    std::unordered_map<std::string_view, std::vector<CaseRun*>> lastFirst;
    for (std::size_t i = found.size(); i > inStep; --i) lastFirst[found[i - 1].name].push_back(&found[i - 1]);
    for (std::size_t i = inStep; i < wanted.size(); ++i) {
        std::vector<CaseRun*>& namesakes = lastFirst[wanted[i].name];
        if (namesakes.empty()) continue;
        pairs[i] = namesakes.back();
        namesakes.pop_back();
    }
    return pairs;
}

}  // namespace tclconform
