// The trial of one file: gather both sides' answers, pair and judge them, and run the divergences again
// to see whether they hold. Runner makes one for each file.
#pragma once

#include <vector>

#include "run/examiner.h"
#include "run/normalizer.h"
#include "run/runner.h"

namespace tclconform {

struct TrialSetup {
    const Engine& reference;
    const Engine& subject;
    const Engine* lister;  // a third engine, for when the two cannot say what cases there are; may be null
    const RunOptions& options;
    const Normalizer& normalizer;
};

class FileTrial {
public:
    FileTrial(const TrialSetup& setup, const TestFile& file, int jobs);

    FileResult conduct() &&;

private:
    // One case of the report, with the runs that it comes from. Either may be null.
    struct Pair {
        CaseRun* reference;
        CaseRun* subject;
    };

    void gatherForExpectations();
    void gatherBare();
    void pairUp();
    void judge(const Pair& pair, int occurrence);
    void confirmDivergences();
    std::vector<std::size_t> wavering(Side side, const std::vector<std::size_t>& suspects) const;
    void noteProblems();

    TrialSetup setup_;
    Examiner examiner_;
    bool sharedChannels_;
    FileRun reference_;
    FileRun subject_;
    std::vector<Pair> pairs_;  // in step with result_.cases
    FileResult result_;
};

}  // namespace tclconform
