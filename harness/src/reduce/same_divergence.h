#pragma once

#include "report/report.h"

namespace tclconform {

// Whether `candidate` diverges as `original` does. The kind, the codes and each side's error must stay as
// they are. A result or an output may lose what both engines agree on, but the words in which they differ
// must be some of those in which they differed before.
bool showsSameDivergence(const Case& original, const Case& candidate);

}  // namespace tclconform
