// A file's problems as plain text, for whatever shows them to a person.
#pragma once

#include <vector>

#include "report/answer_text.h"

namespace tclconform {

// Labelled "reference", "subject" or "both". The first of each side has its trace, and what was printed
// before it. Later ones are usually its consequences, so only a few are given, each in a line.
std::vector<LabelledText> problemParts(const FileInfo& file);

}  // namespace tclconform
