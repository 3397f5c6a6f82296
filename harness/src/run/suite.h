// The files of a run, and the features that their cases belong to.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "protocol/test_file.h"
#include "report/report.h"
#include "run/features.h"

namespace tclconform {

struct SuiteFile {
    std::string name;
    std::string digest;
    std::size_t size = 0;
    std::optional<std::string> generatedText;  // files on disk are read when their turn comes
    std::filesystem::path spelled = {};        // absolute, by way of the links that the user named
    bool named = false;                        // as in TestFile
};

struct Suite {
    std::filesystem::path root;      // absolute; empty for generated files
    std::string rootAsSpelled;       // for Selection::root
    std::vector<std::string> paths;  // for Selection::paths
    std::vector<SuiteFile> files;    // sorted by name
    FeatureTable features;
    std::string legacyEncoding;
    std::vector<std::string> warnings;  // for the user

    TestFile load(const SuiteFile& file) const;
};

// Searches `paths` for *.test; with none, the bundled corpus. File names are relative to `root`, which by
// default is the folder of the nearest features.toml in or above the paths, or else the deepest folder that
// holds them all. Throws Error for a path that is missing and for a file that cannot be decoded.
Suite findSuite(const std::vector<std::filesystem::path>& paths, const std::filesystem::path& root = {},
                const std::string& legacyEncoding = {});

// The suite that a report was made from, as it is on disk now.
Suite findSuite(const Selection& selection, const std::string& legacyEncoding = {});

Suite generatedSuite(std::vector<TestFile> files);

}  // namespace tclconform
