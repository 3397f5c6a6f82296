// Which command refused a subcommand or an option. The message seldom says, and a wrong name sends the reader
// to the wrong code, so without evidence there is no answer.
#pragma once

#include <string>
#include <string_view>

#include "report/report.h"

namespace tclconform {

// `complaint` is the subject's message, from the start of its line. Empty if the command is not known.
std::string commandThatRefused(const Case& item, std::string_view argument, std::string_view complaint);

}  // namespace tclconform
