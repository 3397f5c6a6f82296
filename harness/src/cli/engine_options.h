// The options that every subcommand which runs engines has in common.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.h"
#include "cli/setup_options.h"
#include "run/runner.h"

namespace tclconform {

struct EngineOptions {
    std::optional<std::string> subject;    // "feather" if not given
    std::optional<std::string> reference;  // "tcl9" if not given
    std::optional<std::string> compare;
    std::optional<double> timeout;
    int jobs = 0;
    std::vector<std::string> constraints;
    std::filesystem::path configFile;
    SetupOptions setup;  // for commands that run a project's files to declare

    // --subject and --reference.
    void declareSides(Usage& usage);

    // Those, and --compare.
    void declareComparison(Usage& usage);

    // --timeout, --jobs, --constraint and --config.
    void declareExecution(Usage& usage);
    void declareConfig(Usage& usage);

    // The configuration's settings, overridden by the command line's.
    RunOptions runOptions(const Config& config) const;

    EnginePtr openSubject(const Config& config) const;
    EnginePtr openReference(const Config& config) const;
};

// For commands that make up their own tests. Throws Error for a recording or `expected`.
EnginePtr requireLive(EnginePtr engine);

}  // namespace tclconform
