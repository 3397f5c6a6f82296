// The verdict on one case. `compare` says whether two answers agree; here a match has to be earned as well.
#pragma once

#include "protocol/file_run.h"

namespace tclconform {

// What one side's run of the file says of a case, besides its answer.
struct Circumstances {
    const FileProblem* earlierError = nullptr;  // the first error between cases, if it came before the case
    bool wouldBeAbsent = false;                 // under tcltest, that error ends the file
};

// The case's answer, with what it fell short of.
Observation observationOf(const CaseRun& run, Observation answer);

// Sets the verdict, the kind and the reason of a case that has both observations.
void judgeCase(Case& item, bool probe, const Circumstances& reference, const Circumstances& subject,
               const Fields& fields);

// For a divergence whose reference has now answered otherwise. It stands if the subject did what the
// reference never does: it crashed, say, or failed where the reference passes.
void allowForVariation(Case& item, const Observation& again);

}  // namespace tclconform
