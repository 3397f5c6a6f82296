#include "engine/layout.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "os/bundle.h"
#include "os/private_tree.h"
#include "protocol/steps.h"
#include "support/error.h"
#include "support/paths.h"
#include "support/pattern.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

namespace fs = std::filesystem;

constexpr std::array kRunnerNames = {"all.tcl", "all.test", "all_tests.test", "all_tests.tcl",
                                     "alltests.tcl"};

fs::path existing(const std::string& spelled, fs::file_type type, std::string_view purpose) {
    std::error_code absent;
    if (fs::status(toBytes(spelled), absent).type() != type) {
        throw Error(fmt::format("{}: there is no such {} to {}", spelled,
                                type == fs::file_type::directory ? "folder" : "file", purpose));
    }
    return fs::canonical(toBytes(spelled));
}

fs::path runnerIn(const fs::path& folder) {
    std::error_code absent;
    for (const char* name : kRunnerNames) {
        if (fs::is_regular_file(folder / name, absent) && isRunnerScript(toText(readBytes(folder / name))))
            return folder / name;
    }
    return {};
}

// The search goes up through the suite, and on to the user's folder if that holds it.
fs::path nearestRunner(const TestFile& file) {
    const fs::path here = fs::current_path();
    for (fs::path at = file.path.parent_path(); at != at.root_path(); at = at.parent_path()) {
        if (fs::path runner = runnerIn(at); !runner.empty()) return runner;
        if (!isWithin(at.parent_path(), file.root) && !isWithin(at.parent_path(), here)) break;
    }
    return {};
}

}  // namespace

bool hasRunnersName(const fs::path& path) {
    return std::find(kRunnerNames.begin(), kRunnerNames.end(), path.filename()) != kRunnerNames.end();
}

bool isRunnerScript(std::string_view text) {
    static const Pattern kRunsAll(R"((?m)^[^#\n]*\brunAllTests\b)");
    static const Pattern kListsFiles(R"((?m)^[^#\n]*(?:\*\.test\b|\bgetMatchingFiles\b))");
    static const Pattern kSources(R"((?m)^[^#\n]*\bsource\s+(?:-encoding\s+\S+\s+)?(?:\$|\[|\S+\.test\b))");
    static const Pattern kSourcesTest(R"((?m)^[^#\n]*\bsource\s[^\n]*\.test\b)");
    if (mentionsCases(text)) return false;
    return kRunsAll.find(text) || kSourcesTest.find(text) || (kListsFiles.find(text) && kSources.find(text));
}

bool isBundledCorpus(const fs::path& folder) {
    static const fs::path kCorpus =
        fs::weakly_canonical(programFolder().parent_path() / "share/tclconform/cases");
    return isWithin(fs::weakly_canonical(folder), kCorpus);
}

bool outgrowsTcltest(const fs::path& root, std::string_view version) {
    static const Pattern kBeforeErrorCodes(R"(^2\.[0-4](\.|$))");
    return kBeforeErrorCodes.find(version) && (root.empty() || isBundledCorpus(root));
}

Layout layoutOf(const TestFile& file, const SuiteSetup& setup) {
    for (const std::string& script : setup.preload) existing(script, fs::file_type::regular, "load first");
    const bool standsAlone = file.path.empty() || (setup.workdir.empty() && isBundledCorpus(file.root));
    if (standsAlone) return {};

    Layout layout;
    const fs::path folder = fs::weakly_canonical(file.path.parent_path());
    if (setup.workdir == SuiteSetup::kOwnFolder) {
        layout.start = folder;
    } else if (!setup.workdir.empty()) {
        layout.start = existing(setup.workdir, fs::file_type::directory, "work in");
    } else if (const fs::path here = fs::current_path(); here != here.root_path() || setup.inPlace) {
        layout.start = here;  // the root folder cannot be made private
    }
    if (setup.runner.empty()) {
        layout.runner = nearestRunner(file);
    } else if (setup.runner != SuiteSetup::kNoRunner) {
        layout.runner = existing(setup.runner, fs::file_type::regular, "take the set-up from");
    }
    if (setup.inPlace) return layout;
    for (const fs::path& each :
         {fs::current_path(), layout.start, file.root, folder, layout.runner.parent_path()}) {
        if (fs::is_directory(each)) layout.folders.push_back(projectFolderOf(each));
    }
    // The file's own folder is seldom the only one to cover it, and would make each folder a project of its
    // own.
    const auto isInside = [all = layout.folders](const fs::path& inner) {
        return std::any_of(all.begin(), all.end(), [&](const fs::path& outer) {
            return outer != inner && outer != outer.root_path() && isWithin(inner, outer);
        });
    };
    std::erase_if(layout.folders, isInside);
    return layout;
}

}  // namespace tclconform
