// What is known of one shell, and is worth keeping from file to file. Threads share it.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>

#include "os/child.h"
#include "os/private_tree.h"
#include "protocol/records.h"

namespace tclconform {

// What a project's all.tcl does for one folder of tests, on one shell.
struct RunnerSurvey {
    RunnerSetup setup;
    std::filesystem::path start;  // where it must be started to come to that folder
    std::optional<FileProblem> failure;
};

class Shell {
public:
    explicit Shell(CommandLine command) : command(std::move(command)) {}

    const Project& project(const std::vector<std::filesystem::path>& folders, Project::Method method) const {
        const std::lock_guard lock(projectsMutex_);
        return projects_.try_emplace({folders, method}, folders, method).first->second;
    }

    const RunnerSurvey& survey(const std::string& key, const std::function<RunnerSurvey()>& make) const {
        const std::lock_guard lock(surveysMutex_);
        const auto known = surveys_.find(key);
        return known != surveys_.end() ? known->second : surveys_[key] = make();
    }

    CommandLine command;
    std::string tcltest;  // the version of its own; empty if it has none that works

private:
    mutable std::mutex projectsMutex_;
    mutable std::map<std::pair<std::vector<std::filesystem::path>, Project::Method>, Project> projects_;
    mutable std::mutex surveysMutex_;
    mutable std::map<std::string, RunnerSurvey> surveys_;
};

}  // namespace tclconform
