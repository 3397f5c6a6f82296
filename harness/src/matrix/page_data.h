// What the HTML page knows, as JSON: the matrix, each case with its distinct answers, and the verdicts of
// earlier runs. page/model.js has the types.
#pragma once

#include <string>

#include "matrix/matrix.h"

namespace tclconform {

std::string pageData(const Matrix& matrix);

}  // namespace tclconform
