// Cases and their answers, as the terminal shows them.
#pragma once

#include <string>

#include "report/report.h"

namespace tclconform {

// An observation in a few words, or lines: the part of it that a divergence of that kind is about.
std::string describeAnswer(const Observation& observation, Kind kind);

// The two answers of a case that has both, a line or more for each.
std::string describeAnswers(const Case& item);

// Its place, name and description, then both answers. `folder` goes before the file's name, so that the
// place can be opened from where the user is.
std::string describeCase(const Case& item, const std::string& folder);

// "12 cases: 10 match, 1 diverge, 1 skipped, 0 inconclusive".
std::string describeSummary(const Summary& summary);

}  // namespace tclconform
