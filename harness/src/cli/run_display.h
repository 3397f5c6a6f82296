// What `run` shows: progress while it works, then the files and cases that need a look, in the order of the
// report, and a summary.
#pragma once

#include <map>
#include <set>
#include <string>

#include "cli/terminal.h"
#include "run/runner.h"

namespace tclconform {

class RunDisplay {
public:
    enum class Detail {
        Full,
        Quiet,  // no divergences of single cases
        Gated,  // only the summary: the gate tells what departs from the baseline
    };

    RunDisplay(const Suite& suite, const Selection& selection, Detail detail);

    void add(const FileResult& result);
    // `standing` is printed just before the counts.
    void finish(const ReportHeader& header, const std::string& standing);

    // Whether some case or file is inconclusive in a way that may hide a difference.
    bool leftDoubt() const { return leftDoubt_; }

private:
    // Cases of one sort: how many there are, and the first few ids.
    struct Tally {
        std::size_t count = 0;
        std::set<std::string> examples;

        void add(const std::string& id);
        std::string examplesText() const;
    };

    void note(const Case& item, bool followsAnError);
    void printFile(const FileInfo& file) const;
    void printFiles(const std::vector<FileInfo>& files) const;
    void printCauses() const;

    std::string folder_;
    Detail detail_;
    std::size_t fileCount_;
    std::size_t filesDone_ = 0;
    Summary summary_;
    bool leftDoubt_ = false;
    Tally stale_;
    Tally onlySubject_;
    std::map<std::string, Tally> causes_;
    std::map<std::string, std::string> textByFile_;
    ProgressLine progress_;
};

}  // namespace tclconform
