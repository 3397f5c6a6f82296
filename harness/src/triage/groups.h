// `triage`: a report's divergences, sorted into groups that are likely to share a fix.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "report/report.h"
#include "triage/next_steps.h"

namespace tclconform {

struct CauseGroup {
    std::string cause;
    std::vector<std::string> details;  // what varies within the group, the most frequent first
    std::vector<std::string> ids;
    bool blocked = false;  // by what the subject lacks; otherwise its cases are wrong
    Case example;          // the one with the shortest source
};

struct Triage {
    ReportHeader report;
    std::vector<CauseGroup> groups;  // crashes and hangs first, and then the largest
    LadderTally standing;
};

// Throws Error for a report that cannot be read.
Triage triageReport(const std::filesystem::path& path);

}  // namespace tclconform
