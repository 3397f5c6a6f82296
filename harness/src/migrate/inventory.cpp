#include "migrate/inventory.h"

#include <algorithm>
#include <fstream>
#include <functional>
#include <set>

#include "engine/layout.h"
#include "locate/description.h"
#include "locate/vocabulary.h"
#include "os/private_tree.h"
#include "support/error.h"
#include "support/glob.h"
#include "support/interrupt.h"
#include "support/pattern.h"

namespace tclconform::migrate {
namespace {

namespace fs = std::filesystem;
using namespace locate;

constexpr int kDeepestIndex = 5;
constexpr std::string_view kIndexName = "pkgIndex.tcl";

void forEachFile(const fs::path& folder, int depthLimit, const std::function<void(const fs::path&)>& visit) {
    std::error_code failure;
    fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, failure);
    for (; !failure && entry != fs::recursive_directory_iterator(); entry.increment(failure)) {
        throwIfInterrupted();
        const bool hidden = entry->path().filename().string().starts_with('.');
        if (hidden || entry.depth() >= depthLimit) entry.disable_recursion_pending();
        std::error_code dangling;
        if (!hidden && entry->is_regular_file(dangling)) visit(entry->path());
    }
    if (failure) throw Error(folder.string() + ": " + failure.message());
}

bool isTclFile(const fs::path& path) {
    if (isOneOf(path.extension().string(), {".tcl", ".tm", ".test", ".itcl", ".tk"})) return true;
    if (path.has_extension()) return false;
    static const Pattern kShebang(R"(^#!(.*\b(tclsh|wish)|.*\n(#.*\n)*#.*\\\n\s*exec .*(tclsh|wish)))");
    std::string start(400, '\0');
    std::ifstream(path, std::ios::binary).read(start.data(), static_cast<std::streamsize>(start.size()));
    std::replace_if(
        start.begin(), start.end(), [](char c) { return (c & 0x80) != 0; }, '?');
    return kShebang.find(start).has_value();
}

void addSearchPaths(Inventory& inventory, Sources& sources) {
    std::set<std::string> indexes;
    std::set<const SourceFile*> seen;
    std::set<std::string> names;
    const auto consider = [&](const fs::path& path) {
        const bool isModule = path.extension() == ".tm";
        const SourceFile* file = isModule || path.filename() == kIndexName ? sources.load(path) : nullptr;
        if (file == nullptr || !seen.insert(file).second) return;
        if (!isModule) indexes.insert(file->path.parent_path());
        std::vector<std::string>& modules = inventory.searchPaths.modules;
        for (const Package& package : packagesOf(*file)) {
            names.insert(package.name);
            if (isModule) modules.insert(modules.end(), {package.name, package.version, file->path});
        }
    };
    for (const fs::path& folder : inventory.folders) forEachFile(folder, kDeepestIndex, consider);
    for (const SourceFile* file : inventory.files) consider(file->path);
    inventory.searchPaths.packagePaths.assign(indexes.begin(), indexes.end());

    inventory.searchPaths.ownPackages.assign(names.begin(), names.end());
}

}  // namespace

Inventory takeInventory(const std::vector<fs::path>& paths, const std::vector<std::string>& excluded,
                        Sources& sources) {
    Inventory inventory;
    std::set<fs::path> found;
    std::set<fs::path> folders;
    const fs::path here = projectFolderOf(fs::current_path());
    for (const fs::path& spelled : paths) {
        std::error_code failure;
        const fs::path path = fs::canonical(spelled, failure);
        if (failure) throw Error(spelled.string() + ": " + failure.message());
        const bool isFolder = fs::is_directory(path);
        const bool isHere = isBelow(path, here) && here != here.root_path();
        folders.insert(isHere ? here : projectFolderOf(isFolder ? path : path.parent_path()));
        if (!isFolder) found.insert(path);
        if (!isFolder) continue;
        forEachFile(path, 100, [&](const fs::path& file) {
            if (isTclFile(file)) found.insert(fs::canonical(file));
        });
    }
    inventory.folders.assign(folders.begin(), folders.end());
    for (const fs::path& path : found) {
        if (anyGlobMatches(excluded, shownPath(path))) continue;
        const SourceFile* file = sources.load(path);
        if (file == nullptr) {
            inventory.notes.push_back({shownPath(path), "it cannot be read as the text of a script", true});
            continue;
        }
        inventory.files.push_back(file);
        const std::vector<Package> packages = packagesOf(*file);
        inventory.packages.insert(inventory.packages.end(), packages.begin(), packages.end());
        const bool runsSuites =
            isRunnerScript(file->text) || file->text.find("runAllTests") != std::string::npos;
        if (hasCases(*file) && !isRunnerScript(file->text)) {
            inventory.suites.push_back(file);
        } else if (path.filename() != kIndexName && !runsSuites && !file->sites.empty()) {
            inventory.scripts.push_back(file);
        }
    }
    if (inventory.files.empty()) throw Error(paths.front().string() + ": there is no Tcl file to read");
    addSearchPaths(inventory, sources);
    return inventory;
}

std::vector<Package> packagesOf(const SourceFile& file) {
    std::vector<Package> packages;
    if (file.path.extension() == ".tm") {
        const std::string stem = file.path.stem();
        const std::size_t dash = stem.rfind('-');
        if (dash == std::string::npos) return packages;
        packages.push_back({stem.substr(0, dash), stem.substr(dash + 1), &file, {}});
        // A module in a subfolder has the folder's name before its own.
        forEachStatement(file.outline.script, [&](const Statement& statement, const Script&) {
            const bool provides = statement.name == "package" && statement.literal(1) == "provide";
            if (provides && tailOf(statement.literal(2)) == stem.substr(0, dash))
                packages[0].name = statement.literal(2);
        });
    } else if (file.path.filename() == kIndexName) {
        forEachStatement(file.outline.script, [&](const Statement& statement, const Script&) {
            if (statement.name != "package" || statement.literal(1) != "ifneeded" ||
                statement.words.size() != 5 || statement.literal(2).empty()) {
                return;
            }
            packages.push_back({std::string(statement.literal(2)), std::string(statement.literal(3)), &file,
                                statement.span});
        });
    }
    return packages;
}

bool hasCases(const SourceFile& file) {
    bool found = false;
    bool ownCommand = false;
    forEachStatement(file.outline.script, [&](const Statement& statement, const Script& script) {
        found = found || (statement.isCase && script.scope.procedure.empty());
        ownCommand = ownCommand || (statement.name == "proc" && statement.literal(1) == "test");
    });
    const bool namesTcltest = file.text.find("tcltest") != std::string::npos;
    const std::vector<Statement>& top = file.outline.script.statements;
    const bool usesOtherFramework = std::any_of(top.begin(), top.end(), [](const Statement& statement) {
        return statement.name.ends_with("::test") && !statement.isCase;
    });
    if (file.path.extension() == ".test") return namesTcltest || !(ownCommand || usesOtherFramework);
    return found && !ownCommand;
}

}  // namespace tclconform::migrate
