// Whether reports may stand side by side, and what a reader must be told when they do.
#pragma once

#include <string>
#include <vector>

#include "matrix/matrix.h"

namespace tclconform {

// Reports may cover different parts of one corpus. Throws Error if they are of different corpora.
void requireOneCorpus(const std::vector<Column>& columns);

// Columns that lack cases, or were judged otherwise than the first.
std::vector<std::string> findCaveats(const Matrix& matrix);

}  // namespace tclconform
