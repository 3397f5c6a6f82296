// What `run` shows: progress while it works, then the cases that need a look, in the order of the report,
// and a summary.
#pragma once

#include <map>
#include <string>

#include "cli/terminal.h"
#include "run/runner.h"

namespace tclconform {

class RunDisplay {
public:
    // Without `listCases` only problems and the summary are shown.
    RunDisplay(const Suite& suite, const Selection& selection, bool listCases);

    void add(const FileResult& result);
    void finish(const ReportHeader& header);

private:
    void printProblems(const std::vector<FileInfo>& files) const;

    std::string folder_;
    bool listCases_;
    std::size_t fileCount_;
    std::size_t filesDone_ = 0;
    std::size_t stale_ = 0;
    Summary summary_;
    std::map<std::string, std::string> textByFile_;
    ProgressLine progress_;
};

}  // namespace tclconform
