// What went wrong with a file outside its cases, on either side. `verdictOf` makes the file's verdict of
// that.
#pragma once

#include <vector>

#include "run/answers.h"

namespace tclconform {

// Takes out an early end that both sides share, and that leaves nothing undone.
void dropHarmlessEnd(Answers& answers);

// `cases` are the file's judged cases.
std::vector<FileProblem> problemsOf(Answers&& answers, const std::vector<Case>& cases, const Job& job);

}  // namespace tclconform
