// The matrix as a file. Each format depends on the reports alone, so the same reports give the same bytes.
// docs/matrix.md describes them.
#pragma once

#include <string>

#include "matrix/matrix.h"

namespace tclconform {

std::string matrixMarkdown(const Matrix& matrix);
std::string matrixJson(const Matrix& matrix);
std::string matrixCsv(const Matrix& matrix);
std::string matrixHtml(const Matrix& matrix);
std::string matrixBadge(const Matrix& matrix);

}  // namespace tclconform
