// Compares two answers in all but the words that the interpreter chose for its errors. Those stand in the
// result of a case that fails, and also inside the results of the many cases that catch an error and show it.
//
// A place in a result is a path of list indices after a letter: "m.1" is a message in the second element,
// "c.2.0" an error code two lists deep, and "m" a message that is the whole result.
#pragma once

#include <string>
#include <vector>

#include "report/report.h"

namespace tclconform {

// `item` diverges. A message that stands in the case's own text is a value, and has to agree.
bool agreesButForWording(const Case& item, const std::vector<std::string>& places, const Fields& fields);

}  // namespace tclconform
