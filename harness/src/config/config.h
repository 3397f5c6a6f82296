// tclconform.toml: named engines, how the suite runs, limits, and rules for what differs by accident.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "config/limits.h"
#include "os/environment.h"
#include "report/suite_setup.h"

namespace tclconform {

struct EngineDefinition {
    std::string command;  // spelled as on the command line
    std::vector<std::string> arguments;
    Environment environment;
    std::filesystem::path folder;  // what relative paths in the command start from
};

struct RewriteRule {
    std::string pattern;  // a Perl-compatible regular expression
    std::string replacement;
    std::string origin = {};  // "file:line", for errors
};

struct Config {
    std::filesystem::path path;  // empty if there is no file
    std::map<std::string, EngineDefinition> engines;
    Limits limits;
    int reruns = 2;
    std::vector<RewriteRule> rules;
    std::string legacyEncoding;
    SuiteSetup setup;
};

// Reads `path`; or, if that is empty, the nearest tclconform.toml in or above the working folder, else in
// or above `suite`. Without a file it gives the defaults. Throws Error, also for a key that it does not know.
Config loadConfig(const std::filesystem::path& path = {}, const std::filesystem::path& suite = {});

}  // namespace tclconform
