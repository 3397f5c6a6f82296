// A ruling in words, shared by the terminal, JUnit and GitHub outputs. None of it is escaped.
#pragma once

#include <string>
#include <vector>

#include "gate/ruling.h"
#include "report/answer_text.h"

namespace tclconform {

// "new divergence", "fixed".
std::string_view nameOf(Standing standing);

// "new divergence (result)", "no longer judged (skipped)". Without a baseline, "diverges (result)".
std::string headline(const Finding& finding, const Ruling& ruling);

// What backs a finding: each side's answer, the baseline's, and reasons.
std::vector<LabelledText> evidence(const Finding& finding, const Ruling& ruling);

// The same as aligned lines, without a final newline.
std::string evidenceText(const Finding& finding, const Ruling& ruling);

// "2 new divergences, 1 fixed"; empty if the gate passes.
std::string departureCounts(const Ruling& ruling);

// "1200 match, 3 known divergences, 1 flaky, 4 skipped": the cases that do not depart.
std::string acceptedCounts(const Ruling& ruling);

// What a reader should know, though it does not fail the gate.
std::vector<std::string> remarks(const Ruling& ruling);

}  // namespace tclconform
