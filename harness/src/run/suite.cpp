#include "run/suite.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "os/bundle.h"
#include "support/digest.h"
#include "support/error.h"
#include "support/interrupt.h"
#include "support/paths.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

namespace fs = std::filesystem;

// A link to a file keeps its own name and folder, as it does for `info script`.
fs::path located(const fs::path& path) {
    std::error_code failure;
    const fs::path target = fs::canonical(path, failure);
    if (failure) throw Error(fmt::format("{}: cannot read: {}", path.string(), failure.message()));
    return fs::is_directory(target) ? target
                                    : fs::canonical(fs::absolute(path).parent_path()) / path.filename();
}

fs::path defaultRoot(const std::vector<fs::path>& paths) {
    fs::path root = fs::is_directory(paths.front()) ? paths.front() : paths.front().parent_path();
    for (const fs::path& path : paths) {
        while (!isWithin(path, root)) root = root.parent_path();
    }
    const fs::path features = findFeatureTable(root);
    return features.empty() ? root : features.parent_path();
}

void collectTestFiles(const fs::path& path, std::set<fs::path>& found) {
    if (!fs::is_directory(path)) {
        found.insert(path);
        return;
    }
    try {
        for (fs::recursive_directory_iterator entry(path); entry != fs::recursive_directory_iterator();
             ++entry) {
            // Editors and archivers leave hidden companions such as .#a.test and ._a.test.
            if (entry->path().filename().string().starts_with('.')) {
                entry.disable_recursion_pending();
            } else if (entry->path().extension() == ".test" && !entry->is_directory()) {
                found.insert(entry->path());
            }
        }
    } catch (const fs::filesystem_error& error) {
        const fs::path& culprit = error.path1().empty() ? path : error.path1();
        throw Error(fmt::format("{}: cannot search: {}", culprit.string(), error.code().message()));
    }
}

std::string nameBelow(const fs::path& root, const fs::path& path) {
    return toText(path.lexically_relative(root).generic_string());
}

void sortByName(std::vector<SuiteFile>& files) {
    std::sort(files.begin(), files.end(),
              [](const SuiteFile& a, const SuiteFile& b) { return a.name < b.name; });
}

// Decodes every file now, so that a run does not fail halfway, and names all that cannot be.
std::vector<SuiteFile> examine(const std::set<fs::path>& paths, const Suite& suite) {
    std::vector<SuiteFile> files;
    std::string refusals;
    for (const fs::path& path : paths) {
        throwIfInterrupted();
        try {
            const std::string text = readTextFile(path, suite.legacyEncoding);
            files.push_back({nameBelow(suite.root, path), digestOf(text), text.size(), std::nullopt});
        } catch (const Error& error) {
            refusals += (refusals.empty() ? "" : "\n") + std::string(error.what());
        }
    }
    if (refusals.find("legacy code page") != std::string::npos) {
        refusals +=
            "\nOr name the code page of such test files with --encoding, as in --encoding windows-1252.";
    }
    if (!refusals.empty()) throw Error(refusals);
    sortByName(files);
    return files;
}

}  // namespace

TestFile Suite::load(const SuiteFile& file) const {
    if (file.generatedText) return {file.name, *file.generatedText};
    const fs::path path = root / toBytes(file.name);
    return {file.name, readTextFile(path, legacyEncoding), path, root};
}

Suite findSuite(const std::vector<fs::path>& paths, const fs::path& root, const std::string& legacyEncoding) {
    std::vector<fs::path> places;
    std::transform(paths.begin(), paths.end(), std::back_inserter(places), located);
    if (places.empty()) places.push_back(root.empty() ? bundledPath("cases") : located(root));

    Suite suite;
    suite.legacyEncoding = legacyEncoding;
    suite.root = root.empty() ? defaultRoot(places) : located(root);
    const fs::path& spelled = root.empty() && !paths.empty() ? paths.front() : root;
    if (!spelled.empty()) {
        suite.rootAsSpelled =
            toText((spelled.is_absolute() ? suite.root : fs::relative(suite.root)).string());
    }

    std::set<fs::path> found;
    std::set<std::string> names;
    for (const fs::path& place : places) {
        if (!isWithin(place, suite.root) || !fs::is_directory(suite.root)) {
            throw Error(
                fmt::format("{}: not inside the root folder {}", place.string(), suite.root.string()));
        }
        collectTestFiles(place, found);
        names.insert(nameBelow(suite.root, place));
    }
    if (found.empty()) throw Error(fmt::format("{}: there is no *.test file here", places.front().string()));
    if (!names.contains(".")) suite.paths.assign(names.begin(), names.end());
    suite.files = examine(found, suite);
    if (const fs::path table = findFeatureTable(suite.root); !table.empty()) {
        suite.features = FeatureTable(table);
    }
    return suite;
}

Suite findSuite(const Selection& selection, const std::string& legacyEncoding) {
    const fs::path root = selection.root.empty() ? bundledPath("cases") : fs::path(toBytes(selection.root));
    std::vector<fs::path> paths;
    paths.reserve(selection.paths.size());
    for (const std::string& path : selection.paths) paths.push_back(root / toBytes(path));
    Suite suite = findSuite(paths, root, legacyEncoding);
    suite.rootAsSpelled = selection.root;
    return suite;
}

Suite generatedSuite(std::vector<TestFile> files) {
    Suite suite;
    for (TestFile& file : files) {
        suite.files.push_back(
            {std::move(file.name), digestOf(file.text), file.text.size(), std::move(file.text)});
    }
    sortByName(suite.files);
    return suite;
}

}  // namespace tclconform
