#pragma once

#include <string>

#include "gate/baseline.h"

namespace tclconform {

// The part of a baseline that a run speaks of. A run of one folder of a suite names its files from that
// folder, so its ids may be shorter than the baseline's.
class Scope {
public:
    // Throws Error if the run is of another suite or other engines, or did not compare what the baseline's
    // did. `replacing` lets a run of the whole suite differ in the latter.
    Scope(const Baseline& baseline, const ReportHeader& run, bool replacing);

    // What to put before the run's file names and ids: "" or "folder/".
    const std::string& prefix() const { return prefix_; }

    bool selects(const BaselineEntry& entry) const;
    bool selectsFile(std::string_view file) const;
    bool selectsEveryName() const;
    bool selectsEverything() const { return selectsEverything_; }

private:
    Selection selection_;
    std::string prefix_;
    bool selectsEverything_ = true;
};

// A run's root as a baseline stores it: relative to the working folder, so the same in every checkout.
std::string portableRoot(const std::string& root);

}  // namespace tclconform
