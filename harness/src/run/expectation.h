// The answers of the engine `expected`. A case may expect a pattern, or any of several codes, so its
// "answer" is made to fit: it is the other side's observation, with the part that fell short replaced.
#pragma once

#include "protocol/file_run.h"

namespace tclconform {

// `item` is the other side's run of the case.
Observation expectedAnswer(const CaseRun& item);

// The same for an observation that no driver has measured against the expectation, such as a host's.
// `listed` is a shell's run of the case.
Observation expectedAnswer(const CaseRun& listed, const Observation& seen);

// Whether an engine completed the case, and not as the case expects.
bool fallsShort(const CaseRun& item);

}  // namespace tclconform
