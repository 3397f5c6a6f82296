// The ladder's part in `run`: --tier, --feature and --without, and the lines that it adds to the summary.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.h"
#include "ladder/ladder.h"
#include "triage/next_steps.h"

namespace tclconform {

class LadderOptions {
public:
    void declare(Usage& usage);

    // Sets the selection and the hooks of `options`. This object and the suite must outlive the run.
    void attach(RunOptions& options, const Suite& suite, const Engine& reference, const Engine& subject);

    void add(const FileResult& result);
    void complete(ReportHeader& header) const { header.tiers = ladder_->tierNames(); }
    std::string summaryText(const ReportHeader& header) const;

private:
    std::optional<int> tier_;
    std::vector<std::string> features_;
    std::vector<std::string> without_;
    std::optional<Ladder> ladder_;
    LadderTally standing_;
};

}  // namespace tclconform
