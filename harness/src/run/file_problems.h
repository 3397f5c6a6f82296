// What went wrong with a file outside its cases, on either side. `verdictOf` makes the file's verdict of
// that.
#pragma once

#include <vector>

#include "run/answers.h"

namespace tclconform {

// Some things are a problem only if the other side differs: an early end that leaves nothing undone, and
// having tcltest loaded by the harness.
void settleConditionalProblems(Answers& answers);

// `cases` are the file's judged cases.
std::vector<FileProblem> problemsOf(Answers&& answers, const std::vector<Case>& cases, const Job& job);

}  // namespace tclconform
