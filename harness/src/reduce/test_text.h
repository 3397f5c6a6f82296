// Writing tcltest files that run under the driver and under the stock tcltest alike.
#pragma once

#include <string>
#include <string_view>

#include "report/report.h"

namespace tclconform {

// A `test` command that expects nothing in particular. Constraints are left out.
std::string testCommand(std::string_view name, std::string_view description, const CaseSource& source);

// The options, each after a space, that make a test expect `answer`.
std::string expectationOptions(const Observation& answer);

// `commands`, after a line that loads tcltest where it is missing and before one that sums up.
std::string runnableFile(std::string_view commands);

}  // namespace tclconform
