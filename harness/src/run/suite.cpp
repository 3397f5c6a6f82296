#include "run/suite.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "engine/layout.h"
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

// The files by their place below the root, and by the path that the user would give an engine.
using FoundFiles = std::map<fs::path, SuiteFile>;

// An engine keeps the links in the name of its script, and a file may look round from there.
fs::path asSpelled(const fs::path& path, const fs::path& place) {
    const bool goesUp = std::find(path.begin(), path.end(), "..") != path.end();
    return goesUp ? place : fs::absolute(path).lexically_normal();
}

// Or holds what is being searched, and much else.
bool isSearchedAnyway(const fs::path& target, const std::set<fs::path>& above) {
    return std::any_of(above.begin(), above.end(), [&](const fs::path& folder) {
        return isWithin(target, folder) || isWithin(folder, target);
    });
}

// `above` are the real folders on the way here, so that a link back to one of them is not followed.
void searchFolder(const fs::path& folder, const fs::path& spelled, std::set<fs::path> above,
                  FoundFiles& found) {
    throwIfInterrupted();
    if (!above.insert(fs::canonical(folder)).second) return;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
        const fs::path name = entry.path().filename();
        // Editors and archivers leave hidden companions such as .#a.test and ._a.test.
        if (name.string().starts_with('.')) continue;
        std::error_code dangling;
        if (!entry.is_directory(dangling)) {
            if (name.extension() == ".test") found[entry].spelled = spelled / name;
        } else if (!entry.is_symlink() || !isSearchedAnyway(fs::canonical(entry), above)) {
            searchFolder(entry, spelled / name, above, found);
        }
    }
}

void collectTestFiles(const fs::path& place, const fs::path& spelled, FoundFiles& found) {
    if (!fs::is_directory(place)) {
        found[place].spelled = spelled;
        found[place].named = true;
        return;
    }
    try {
        searchFolder(place, spelled, {}, found);
    } catch (const fs::filesystem_error& error) {
        const fs::path& culprit = error.path1().empty() ? place : error.path1();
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

// Such as all.test, whose set-up is taken up by the files that it would run.
bool isOnlyARunner(const fs::path& path, std::string_view text) {
    return hasRunnersName(path) && isRunnerScript(text);
}

// A file in a code page that nobody has named is left for each engine to make of it what it does.
std::string readTestText(const fs::path& path, const std::string& legacyEncoding,
                         std::vector<std::string>* warnings) {
    try {
        return readTextFile(path, legacyEncoding);
    } catch (const UnnamedEncoding& doubt) {
        if (warnings != nullptr) {
            warnings->push_back(
                fmt::format("{}, or name the code page, as in --encoding windows-1252. Until then each "
                            "engine reads the bytes in its own way.",
                            doubt.what()));
        }
    }
    std::string bytes = readBytes(path);
    replaceAll(bytes, "\r\n", "\n");
    return bytes;
}

// Decodes every file now, so that a run does not fail halfway, and names all that cannot be.
std::vector<SuiteFile> examine(const FoundFiles& found, Suite& suite) {
    std::vector<SuiteFile> files;
    std::string refusals;
    for (const auto& [path, file] : found) {
        throwIfInterrupted();
        try {
            std::error_code unreadable;
            if (fs::is_other(path, unreadable))
                throw Error(path.string() + ": cannot read: it is a pipe, a socket or a device, not a file");
            const std::string text = readTestText(path, suite.legacyEncoding, &suite.warnings);
            if (isOnlyARunner(path, text)) {
                if (file.named)
                    throw Error(path.string() + ": this runs other test files: give its folder instead");
                continue;
            }
            files.push_back({nameBelow(suite.root, path), digestOf(text), text.size(), std::nullopt,
                             file.spelled, file.named});
        } catch (const Error& error) {
            refusals += (refusals.empty() ? "" : "\n") + std::string(error.what());
        }
    }
    if (!refusals.empty()) throw Error(refusals);
    sortByName(files);
    return files;
}

}  // namespace

TestFile Suite::load(const SuiteFile& file) const {
    if (file.generatedText) return {file.name, *file.generatedText};
    const fs::path path = file.spelled.empty() ? root / toBytes(file.name) : file.spelled;
    return {file.name, readTestText(path, legacyEncoding, nullptr), path, root, file.named};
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

    FoundFiles found;
    std::set<std::string> names;
    for (std::size_t i = 0; i < places.size(); ++i) {
        const fs::path& place = places[i];
        if (!isWithin(place, suite.root) || !fs::is_directory(suite.root)) {
            throw Error(
                fmt::format("{}: not inside the root folder {}", place.string(), suite.root.string()));
        }
        collectTestFiles(place, paths.empty() ? place : asSpelled(paths[i], place), found);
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
