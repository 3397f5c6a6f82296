// What a run was asked to cover. The runner obeys it; readers of a report use it to tell a case that
// vanished from one that was not asked for, and to spell the command that runs a case again.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "report/observation.h"
#include "report/suite_setup.h"

namespace tclconform {

struct Shard {
    int index = 1;  // counts from 1
    int count = 1;

    // Reads "I/N". Throws Error.
    static Shard parse(std::string_view spelling);
    bool holds(std::string_view file) const;
    bool operator==(const Shard&) const = default;
};

struct Selection {
    std::string root;  // the folder that file names are relative to; empty for the bundled corpus
    std::vector<std::string> paths;  // files and folders below the root; none means all of it
    std::vector<std::string> match;  // globs on case names; none means every name
    std::vector<std::string> skip;
    std::set<std::string, std::less<>> ids;  // if any, only these cases are reported
    std::optional<Shard> shard;
    std::vector<std::string> constraints;
    Fields compare;
    bool isolate = false;
    SuiteSetup setup;
    bool compareFiles = false;  // the files that a test file writes are compared too

    int tier = 0;                       // the highest to run; 0 for all
    std::vector<std::string> features;  // globs on feature names
    std::vector<std::string> without;   // cases that need one of these are left out

    // If so, a reader cannot tell a case that vanished from one that was not asked for.
    bool narrowedByLadder() const { return tier > 0 || !features.empty() || !without.empty(); }

    bool selectsFile(std::string_view file) const;
    bool selectsName(std::string_view name) const;
    bool selects(std::string_view file, std::string_view name, std::string_view id) const;
    bool operator==(const Selection&) const = default;
};

}  // namespace tclconform
