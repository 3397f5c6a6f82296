// The part of a report that the gate needs. It keeps sources and answers only for divergences, so that a
// large run can be gated as its cases stream by.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "report/report.h"

namespace tclconform {

struct CaseResult {
    explicit CaseResult(Case item);

    std::string id;
    std::string file;
    std::string name;
    int line;
    Verdict verdict;
    std::string reason;                      // why it is skipped or inconclusive
    std::unique_ptr<const Case> divergence;  // the whole case, if it diverges
};

struct Results {
    ReportHeader header;
    std::vector<CaseResult> cases;  // those of one file are in running order
};

// Throws Error, as `readReport` does.
Results readResults(const std::filesystem::path& report);

}  // namespace tclconform
