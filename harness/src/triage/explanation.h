// `explain`: one case of a report, and how to see it again.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "report/report.h"

namespace tclconform {

struct Explanation {
    ReportHeader report;
    Case item;
};

// Throws Error if `spelling` fits no case or several, and then suggests ids.
Explanation explainCase(const std::filesystem::path& report, std::string_view spelling);

// A shell command that runs the case again as the report did, from the same working folder.
std::string reproduceCommand(const Explanation& explanation);

}  // namespace tclconform
