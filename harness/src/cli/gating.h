// What `gate` and `run` share: the options about baselines, and the output for people and CI systems.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/command.h"
#include "gate/ruling.h"

namespace tclconform {

class Gating {
public:
    void declare(Usage& usage, bool baselineRequired);

    // Checks the options and reads the baseline, so that a run is not wasted on a bad one. `report` is the
    // report's path, if it has one. Throws Error.
    void prepare(const std::filesystem::path& report);

    // Throws Error if the JUnit XML would replace that file.
    void spare(const std::filesystem::path& input) const;

    bool hasBaseline() const { return !baselinePath_.empty(); }

    // Whether `conclude` has anything to do.
    bool isWanted() const;

    // Gates the results, or updates the baseline from them. Without a baseline it only serves CI systems.
    ExitStatus conclude(const Results& results) const;

private:
    Baseline update(const Results& results) const;
    void publish(const Ruling& ruling) const;
    std::string updateCommand() const;

    std::filesystem::path baselinePath_;
    std::filesystem::path junitPath_;
    bool update_ = false;
    std::string reason_;
    std::vector<std::string> flaky_;
    Baseline baseline_;
};

}  // namespace tclconform
