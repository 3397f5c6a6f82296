#pragma once

#include <string>
#include <vector>

#include "gate/ruling.h"

namespace tclconform {

// The baseline that the run would pass. It keeps reasons, flaky entries, and whatever the run did not
// select. `reason`, if there is one, is given to each new divergence that has none.
Baseline updatedBaseline(const Ruling& ruling, const std::string& reason = {});

// Marks the entries whose id or name is `pattern`, or fits it as a glob, and gives their ids.
// Throws Error if there is none.
std::vector<std::string> markFlaky(Baseline& baseline, const std::string& pattern, const std::string& reason);

}  // namespace tclconform
