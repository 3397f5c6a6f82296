// Tcl modules: packages of one file, NAME-VERSION.tm, in the folders that ::tcl::tm::paths lists.
#include <algorithm>

#include "commands/package/registry.h"
#include "commands/package/version.h"
#include "commands/string/character_class.h"
#include "scope/access.h"
#include "shell/file/path.h"
#include "shell/library/installation.h"
#include "shell/library/library.h"
#include "shell/os/file_status.h"
#include "value/unicode.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

constexpr std::string_view kModulePathVariable = "::tcl::tm::paths";

// The module path, first folder first.
class ModulePath {
public:
    static Result<ModulePath> of(Interp& interp) {
        ModulePath path;
        if (const Value stored = globalOrNone(interp, kModulePathVariable); stored.exists()) {
            const List folders = TRY(toList(stored));
            path.folders.assign(folders.begin(), folders.end());
        }
        return path;
    }

    Outcome store(Interp& interp) const {
        TRY(writeVariable(interp, Value(kModulePathVariable), makeList(folders)));
        return {};
    }

    Status add(const Value& folder) {
        for (const Value& present : folders) {
            if (present.equals(folder)) return {};
        }
        for (const Value& present : folders) {
            if (present.str().starts_with(cat(folder, '/')))
                return error(cat(folder, " is ancestor of existing module path ", present, '.'));
            if (folder.str().starts_with(cat(present, '/')))
                return error(cat(folder, " is subdirectory of existing module path ", present, '.'));
        }
        folders.insert(folders.begin(), folder);
        return {};
    }

    Status addRoot(std::string_view root) {
        TRY(add(joinPath(root, "tcl9/9.0")));
        return add(joinPath(root, "tcl9/site-tcl"));
    }

    std::vector<Value> folders;
};

// A folder that clashes with an earlier one is left out.
ModulePath defaultModulePath() {
    ModulePath path;
    if (hasTclLibrary()) {
        // Debian keeps Tcl's own modules inside the library.
        const std::string own = joinPath(libraryFolder(), "tcl9");
        if (isFolder(own)) static_cast<void>(path.add(own));
        static_cast<void>(path.addRoot(pathFolder(libraryFolder())));
    }
    for (const char* root : {"/usr/share/tcltk", "/usr/local/share/tcltk", ownDataFolder().c_str()})
        static_cast<void>(path.addRoot(root));
    for (const char* variable : {"TCL9.0_TM_PATH", "TCL9_0_TM_PATH"}) {
        const char* chosen = std::getenv(variable);
        for (const std::string_view folder : splitSearchPath(chosen != nullptr ? chosen : "")) {
            if (const Result<std::string> expanded = expandTilde(folder); expanded.ok())
                static_cast<void>(path.add(*expanded));
        }
    }
    return path;
}

Outcome addModuleFolders(Interp& interp, Args args) {
    ModulePath path = TRY(ModulePath::of(interp));
    for (const Value& folder : args.subspan(1)) TRY(path.add(folder));
    return path.store(interp);
}

Outcome removeModuleFolders(Interp& interp, Args args) {
    ModulePath path = TRY(ModulePath::of(interp));
    for (const Value& folder : args.subspan(1))
        std::erase_if(path.folders, [&](const Value& present) { return present.equals(folder); });
    return path.store(interp);
}

Outcome listModuleFolders(Interp& interp, Args /*args*/) {
    return makeList(TRY(ModulePath::of(interp)).folders);
}

Outcome addModuleRoots(Interp& interp, Args args) {
    ModulePath path = TRY(ModulePath::of(interp));
    const List roots = TRY(toList(args[1]));
    for (const Value& root : roots) TRY(path.addRoot(TRY(normalizePath(root.str()))));
    return path.store(interp);
}

Outcome addDefaultModuleFolders(Interp& interp, Args /*args*/) {
    ModulePath path = TRY(ModulePath::of(interp));
    const ModulePath defaults = defaultModulePath();
    for (size_t i = defaults.folders.size(); i-- > 0;) TRY(path.add(defaults.folders[i]));
    return path.store(interp);
}

bool isModuleName(std::string_view name) {
    for (size_t offset = 0; offset < name.size();) {
        const bool isFirst = offset == 0;
        const char32_t character = nextCharacter(name, offset);
        if (character != '_' && (isFirst || character != ':') &&
            !isInClass(character, isFirst ? CharacterClass::Alpha : CharacterClass::Alnum)) {
            return false;
        }
    }
    return !name.empty();
}

// Offers every module in `folder`, whose names start with `prefix`. A version that is known keeps its script.
void offerModules(Interp& interp, const std::string& folder, std::string_view prefix) {
    for (const std::string& file : listFolder(folder).value_or(std::vector<std::string>())) {
        const size_t dash = file.find('-');
        if (!file.ends_with(".tm") || dash == std::string::npos) continue;
        const Value name = cat(prefix, file.substr(0, dash));
        const Value version = file.substr(dash + 1, file.size() - dash - 4);
        if (!isModuleName(name.str()) || !checkVersion(version.str()).ok()) continue;
        std::vector<Package::Offer>& offers = packagesOf(interp).ensure(name).offers;
        if (std::ranges::any_of(offers, [&](const Package::Offer& offer) {
                return compareVersions(offer.version.str(), version.str()) == 0;
            })) {
            continue;
        }
        offers.push_back({version, cat(makeList({"package", "provide", name, version}), ';',
                                       makeList({"source", joinPath(folder, file)}))});
    }
}

// The `package unknown` handler. args[1] is the handler to go on to, if no module will do.
Started searchForModule(Interp& interp, Args args) {
    const Value& name = args[2];
    const Args requirements = args.subspan(3);
    const std::string_view prefix =
        name.str().substr(0, name.str().size() - splitQualifiedName(name.str()).tail.size());
    std::string subfolder(prefix);
    for (size_t at = 0; (at = subfolder.find("::", at)) != std::string::npos;) subfolder.replace(at, 2, "/");
    const ModulePath path = TRY(ModulePath::of(interp));
    for (const Value& folder : path.folders)
        offerModules(interp, joinPath({}, cat(folder, '/', subfolder)), prefix);

    const Package* package = packagesOf(interp).find(name);
    if (package != nullptr && checkRequirements(requirements).ok()) {
        for (const Package::Offer& offer : package->offers) {
            if (offer.script.str().ends_with(".tm") && satisfiesAny(offer.version.str(), requirements))
                return {};
        }
    }
    if (args[1].isEmpty()) return {};
    return interp.startScript(cat(args[1], ' ', makeList(args.subspan(2))));
}

constexpr Builtin kModuleCommands[] = {
    {"Defaults", 0, 0, "", addDefaultModuleFolders},
    {"UnknownHandler", 2, kAnyCount, "original name ?arg ...?", searchForModule},
    {"add", 0, kAnyCount, "", addModuleFolders},
    {"list", 0, 0, "", listModuleFolders},
    {"remove", 0, kAnyCount, "", removeModuleFolders},
    {"roots", 1, 1, "paths", addModuleRoots},
};

void populateModuleNamespace(Environment& environment, Namespace& space) {
    auto& interp = static_cast<Interp&>(environment);
    for (const Builtin& row : kModuleCommands)
        createCommand(interp, space, row.name, makeRef<BuiltinCallable>(row));
    EnsembleOptions options;
    options.subcommands = "add remove list";
    Ensemble::create(interp, space, space, "path").configure(interp, options);
    space.exportPatterns.emplace_back("path");
    findNamespaceRecord(interp, Value("paths"), space, true)->value = makeList(defaultModulePath().folders);
}

}  // namespace

void defineModuleCommands(Interp& interp) {
    ensureNamespace(interp, "::tcl::tm", interp.globalNamespace()).populate = populateModuleNamespace;
}

}  // namespace feather::shell
