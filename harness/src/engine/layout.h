// Where a file of the user's runs, and with what round it. All paths are the user's own.
#pragma once

#include <filesystem>
#include <vector>

#include "protocol/test_file.h"
#include "report/suite_setup.h"

namespace tclconform {

struct Layout {
    std::filesystem::path start;                 // empty for an empty folder
    std::vector<std::filesystem::path> folders;  // to keep as they are
    std::filesystem::path runner;                // the project's all.tcl, if it has one
};

// Throws Error for a folder or a script that is named and is not there.
Layout layoutOf(const TestFile& file, const SuiteSetup& setup);

// Such as all.tcl.
bool hasRunnersName(const std::filesystem::path& path);

// Whether a script does nothing but run other test files.
bool isRunnerScript(std::string_view text);

// Whether a suite there needs a newer tcltest than that version, and gets the stand-in.
bool outgrowsTcltest(const std::filesystem::path& root, std::string_view version);

// Whether the folder is the bundled corpus, or is in it.
bool isBundledCorpus(const std::filesystem::path& folder);

}  // namespace tclconform
