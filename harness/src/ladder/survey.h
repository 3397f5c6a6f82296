// Makes a suite's measurements. Each file runs on the reference beside each other release, which shows where
// they disagree; then its cases run once more on the reference under share/ladder/measure.tcl.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "ladder/measurements.h"
#include "run/runner.h"

namespace tclconform {

// The files whose measurements are missing or outdated, or that are gone from the part of the suite at hand.
std::vector<std::string> outdatedFiles(const Measurements& measurements, const Suite& suite);

class Survey {
public:
    using Progress = std::function<void(std::size_t done, std::size_t total)>;

    // All the engines are live, and the reference is a Tcl 9.
    Survey(EnginePtr reference, std::vector<EnginePtr> releases, RunOptions options);

    // Measures the outdated files, or all if the engines are not those of last time. Gives their number.
    std::size_t update(Measurements& measurements, const Suite& suite, const Progress& progress) const;

private:
    FileFacts factsOf(const TestFile& file) const;
    std::vector<const Case*> measureNeeds(const std::vector<const Case*>& cases, std::string_view procedure,
                                          FileFacts& facts) const;

    EnginePtr reference_;
    std::vector<EnginePtr> releases_;
    RunOptions options_;
};

}  // namespace tclconform
