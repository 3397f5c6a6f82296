// Names repeat, and two engines may run a file's cases in different orders, or different cases altogether.
// So a case is known by its name and by which occurrence of that name it is.
#pragma once

#include <vector>

#include "protocol/file_run.h"

namespace tclconform {

// For each case, how many cases of its name there are up to and including it.
std::vector<int> occurrencesIn(const std::vector<CaseRun>& cases);

// For each of `wanted`, the same case among `found`, or null.
std::vector<CaseRun*> counterparts(const std::vector<CaseRun>& wanted, std::vector<CaseRun>& found);

}  // namespace tclconform
