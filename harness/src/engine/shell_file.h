// One file on one shell. Each attempt is a fresh process, in a fresh view of the project.
#pragma once

#include <string>
#include <vector>

#include "engine/driver_job.h"
#include "engine/layout.h"
#include "engine/shell.h"

namespace tclconform {

class ShellFile {
public:
    // Both must outlive it. Throws Error.
    ShellFile(const Shell& shell, const Job& job);
    ShellFile(const ShellFile&) = delete;
    ShellFile& operator=(const ShellFile&) = delete;

    const Job& job() const { return job_; }

    // The way of running it that is nearest to the real thing.
    Plan firstPlan() const;
    bool allowsShortcut() const;

    bool isExcluded() const;

    // Why the project's all.tcl did not come to the file, which then runs without it.
    std::optional<FileProblem> runnerFailure() const {
        return survey_ != nullptr ? survey_->failure : std::nullopt;
    }

    // `version` gets the engine's own and that of its tcltest.
    Attempt attempt(const Plan& plan, EngineInfo* versions = nullptr) const;

private:
    struct Process {
        Transcript transcript;
        Ending ending;
        DriverJob driver;
        std::filesystem::path sessionFolder;
    };

    Process runProcess(Workplace& place, const Plan& plan, const Launch& launch) const;
    Process runSurvey(Workplace& place) const;
    RunnerSurvey takeSurvey() const;
    bool goesThroughRunner() const;
    Launch launchIn(Workplace& place, const Plan& plan) const;
    Attempt finish(Process&& process, const Workplace& place, const std::filesystem::path& start) const;

    const Shell& shell_;
    const Job& job_;
    Layout layout_;
    const Project* project_ = nullptr;
    const RunnerSurvey* survey_ = nullptr;
    std::vector<Step> steps_;
};

}  // namespace tclconform
