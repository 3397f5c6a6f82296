// What `gate` and `run` share: the options about baselines, and the output for people and CI systems.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/command.h"
#include "gate/gate.h"
#include "gate/junit.h"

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

    // Then come the run's cases, in any order of files. Throws Error for a run that the baseline is not
    // about.
    void begin(const ReportHeader& run);
    void add(const Case& item);

    // Gates the run, or updates the baseline from it. Without a baseline it only serves CI systems. Throws
    // Error if the run judged nothing.
    ExitStatus conclude(const ReportHeader& run);

private:
    void update(const Ruling& ruling);
    std::string updateCommand() const;

    std::filesystem::path baselinePath_;
    std::filesystem::path junitPath_;
    bool update_ = false;
    std::string reason_;
    std::vector<std::string> flaky_;
    Baseline baseline_;
    std::optional<JunitWriter> junit_;
    std::optional<Gate> gate_;
};

}  // namespace tclconform
