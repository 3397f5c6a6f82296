// The arguments that say which files to run, for `run` and `record`.
#pragma once

#include "cli/command.h"
#include "cli/terminal.h"
#include "config/config.h"
#include "run/suite.h"

namespace tclconform {

struct SuiteOptions {
    std::vector<std::filesystem::path> paths;
    std::filesystem::path root;
    std::optional<std::string> encoding;

    void declare(Usage& usage) {
        usage.positional("PATH", paths,
                         "Files, or folders to search for *.test (default: the bundled corpus)");
        usage.option("--root", "DIR", root, "What file names and case ids are relative to");
        usage.option("--encoding", "NAME", encoding, "The code page of test files that are not Unicode");
    }

    Config loadConfigFor(const std::filesystem::path& configFile) const {
        return loadConfig(configFile, paths.empty() ? root : paths.front());
    }

    Suite find(const Config& config) const {
        Suite suite = findSuite(paths, root, encoding.value_or(config.legacyEncoding));
        for (const std::string& warning : suite.warnings) printWarning(warning);
        return suite;
    }
};

}  // namespace tclconform
