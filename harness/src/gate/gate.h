// Holds a run against a baseline as its cases stream by, so that only the baseline and the departures are in
// memory. With `update` it also turns the baseline into one that the run would pass, which keeps reasons,
// flaky entries, and whatever the run did not select.
//
//     Gate gate(baseline, header, {});
//     for (const Case& item : cases) gate.add(item);
//     const Ruling ruling = gate.finish(header.files);
#pragma once

#include <functional>
#include <set>

#include "gate/ruling.h"
#include "gate/scope.h"

namespace tclconform {

struct GateOptions {
    bool update = false;
    std::string reason = {};   // with `update`, for each new divergence or problem that has none
    bool corpusGrows = false;  // cases that the baseline lacks are no fault of the subject's

    // Hears of every case, and of each file that has or had a problem. With `update`, that is as they stand
    // after it.
    std::function<void(const Finding&)> onFinding = {};
};

class Gate {
public:
    // An empty baseline makes every divergence a new one. It must outlive the gate. Of `run`, the summary and
    // the files' problems may be yet to come. Throws Error as Scope does.
    Gate(Baseline& baseline, const ReportHeader& run, GateOptions options);

    void add(const Case& item);
    Ruling finish(const std::vector<FileInfo>& files);

    bool changedBaseline() const { return changedEntries_ || before_ != baseline_; }

private:
    Standing excused(Standing standing, bool isListed) const;
    void update(const Case& item, const std::optional<BaselineEntry>& entry, Standing standing);
    void addFile(const FileInfo& file);
    void updateFile(const FileInfo& file, Standing standing);
    void addVanished();
    void record(Standing standing, const std::function<Finding()>& describe);
    std::vector<std::string> remarks() const;

    Baseline& baseline_;
    const BaselineHeader before_;
    const std::size_t listedBefore_;
    const Selection selection_;
    const Scope scope_;
    const GateOptions options_;
    std::set<std::string> unheardOf_;  // the run's files of which the baseline had nothing
    std::size_t listedInRun_ = 0;
    bool changedEntries_ = false;
    Ruling ruling_;
};

// Marks the entries whose id or name is `pattern`, or fits it as a glob, and gives their ids.
// Throws Error if there is none.
std::vector<std::string> markFlaky(Baseline& baseline, const std::string& pattern, const std::string& reason);

}  // namespace tclconform
