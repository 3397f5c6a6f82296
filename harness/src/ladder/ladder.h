// The ladder's part in a run. From a suite's measurements it picks the cases of a tier, a feature or a set of
// needs; and from what the subject lacks it tells a case that is wrong from one that is blocked.
//
//     Ladder ladder(suite, options.selection);
//     ladder.attach(options, *reference, *subject);
//     Runner(reference, subject, options).run(suite, ...);
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "ladder/measurements.h"
#include "run/runner.h"

namespace tclconform {

class Ladder {
public:
    // Throws Error if the selection names a tier, a feature or a need that the suite does not have.
    Ladder(const Suite& suite, Selection selection);

    // Asks the subject what it lacks, and sets the hooks of `options`, which this object must outlive.
    void attach(RunOptions& options, const Engine& reference, const Engine& subject);

    // Empty for a suite that has not been measured.
    std::vector<std::string> tierNames() const;

    // The files of the suite that have changed since it was measured.
    std::size_t outdatedFileCount() const;

private:
    void checkSelection() const;
    const FileFacts* factsOf(std::string_view file) const;
    int tierOf(const CaseFacts& facts) const;
    bool selects(const std::vector<std::string>& features, const CaseFacts* facts) const;
    bool narrow(const SuiteFile& file, Selection& selection) const;
    void review(FileResult& result) const;
    void markBlocked(Case& item) const;
    void markDisputed(Case& item) const;
    void markWording(Case& item, const std::vector<std::string>& places) const;

    const Suite& suite_;
    Selection selection_;
    std::optional<Measurements> measurements_;
    std::map<std::string, int, std::less<>> tiersOfNeeds_;
    NeedSet lacking_;
    bool referenceIsOfMeasuredSeries_ = false;
};

}  // namespace tclconform
