// `triage`: a report's divergences, sorted into groups that are likely to share a fix.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "report/report.h"

namespace tclconform {

struct CauseGroup {
    std::string cause;
    std::vector<std::string> details;  // what varies within the group, the most frequent first
    std::vector<std::string> ids;
    Case example;  // the one with the shortest source
};

struct Triage {
    ReportHeader report;
    std::vector<CauseGroup> groups;  // the largest first
};

// Throws Error for a report that cannot be read.
Triage triageReport(const std::filesystem::path& path);

}  // namespace tclconform
