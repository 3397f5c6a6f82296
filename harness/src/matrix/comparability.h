// Whether reports may stand side by side, and what a reader must be told when they do.
#pragma once

#include <string>
#include <vector>

#include "matrix/matrix.h"

namespace tclconform {

// Reports may cover different parts of one corpus.
bool isOneCorpus(const Column& first, const Column& second);

// Throws Error unless the reports are of one corpus, or their dates show that it may have changed.
void requireOneCorpus(const std::vector<Column>& columns);

// "only code, result", "only 215 of 1627 cases": short enough for a badge.
std::vector<std::string> findLimits(const Matrix& matrix, std::size_t column);

// The files that the two sides load or end differently, which no cell counts.
std::vector<const FileInfo*> divergingFiles(const Report& report);

// "subject, line 3: can't find package x". The subject's comes first, if it has one.
std::string firstProblemOf(const FileInfo& file);

// Columns that lack cases, or were judged otherwise than the first.
std::vector<std::string> findCaveats(const Matrix& matrix);

}  // namespace tclconform
