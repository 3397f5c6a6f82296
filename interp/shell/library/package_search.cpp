// Finding packages and script libraries in the folders of `auto_path`.
#include <algorithm>
#include <set>

#include "scope/access.h"
#include "shell/file/path.h"
#include "shell/library/library.h"
#include "shell/os/file_status.h"
#include "vm/procedure.h"

namespace feather::shell {
namespace {

Result<List> searchPath(Interp& interp) {
    const Value path = globalOrNone(interp, "::auto_path");
    return path.exists() ? toList(path) : List();
}

// Reads each pkgIndex.tcl once. An index may add to `auto_path`, and the new folders are searched too.
class IndexReader {
public:
    IndexReader(Interp& interp, const Value& package) : interp_(interp), package_(package) {}

    // The last folder comes first, so that the offers of the first replace the others.
    Status readAll() {
        for (bool hasNews = true; hasNews;) {
            hasNews = false;
            const List folders = TRY(searchPath(interp_));
            for (size_t i = folders.size(); i-- > 0;) {
                if (!searched_.emplace(folders[i].str()).second) continue;
                TRY(search(folders[i]));
                hasNews = true;
                if (TRY(searchPath(interp_)).size() != folders.size()) break;
            }
        }
        return {};
    }

private:
    Status search(const Value& folder) {
        for (const std::string& name : listFolder(folder).value_or(std::vector<std::string>())) {
            if (!name.starts_with('.')) TRY(readIndex(joinPath(joinPath({}, folder.str()), name)));
        }
        return readIndex(folder);
    }

    Status readIndex(const Value& folder) {
        const Value path = joinPath(folder.str(), "pkgIndex.tcl");
        if (access(nativePath(path), R_OK) != 0 || !read_.emplace(folder.str()).second) return {};
        Outcome outcome = invoke(interp_, {"::apply", reader_, package_, folder, path});
        if (outcome.ok()) return {};
        const Abrupt& failure = outcome.abrupt();
        if (failure.isUncatchable) return outcome.takeFailure();
        // An index that insists on another Tcl has nothing to offer, which is no fault.
        if (!failure.value.str().starts_with("version conflict for package"))
            logLine(interp_, cat("error reading package index file ", path, ": ", failure.value));
        return {};
    }

    Interp& interp_;
    const Value& package_;
    const Value reader_ = "{name dir file} {::global auto_path env; ::source -nopkg $file}";
    std::set<std::string, std::less<>> searched_;
    std::set<std::string, std::less<>> read_;
};

Outcome searchForPackage(Interp& interp, Args args) {
    TRY(IndexReader(interp, args[1]).readAll());
    return {};
}

// What a lazy index runs: each entry is a file, "source" or "load", and the commands that the file defines.
Outcome setUpLazyPackage(Interp& interp, Args args) {
    TRY(invoke(interp, {"::package", "provide", args[2], args[3]}));
    const List entries = TRY(toList(args[4]));
    for (const Value& entry : entries) {
        const List parts = TRY(toList(entry));
        if (parts.size() < 3) continue;
        const Value path = joinPath(args[1].str(), parts[0].str());
        const Value script =
            parts[1].is("load") ? makeList({"load", path, args[2]}) : makeList({"source", path});
        const List commands = TRY(toList(parts[2]));
        for (const Value& command : commands) TRY(writeVariable(interp, {"::auto_index", command}, script));
    }
    return {};
}

Result<std::vector<Value>> libraryCandidates(Interp& interp, Args args) {
    if (const Value chosen = globalOrNone(interp, cat("::", args[6])); chosen.exists() && !chosen.isEmpty())
        return std::vector{chosen};
    std::vector<Value> folders;
    if (const char* chosen = std::getenv(nativePath(args[5]))) folders.emplace_back(chosen);
    const std::string name = cat(args[1], args[2]);
    const List path = TRY(searchPath(interp));
    for (const Value& folder : path) folders.emplace_back(joinPath(folder.str(), name));
    const std::string prefix = pathFolder(pathFolder(programPath()));
    folders.emplace_back(joinPath(prefix, "lib/" + name));
    folders.emplace_back(joinPath(pathFolder(prefix), "lib/" + name));
    folders.emplace_back(joinPath(prefix, "library"));
    return folders;
}

Outcome findScriptLibrary(Interp& interp, Args args) {
    const Value& script = args[4];
    const Value variable = cat("::", args[6]);
    const std::vector<Value> folders = TRY(libraryCandidates(interp, args));
    std::string complaints;
    for (const Value& folder : folders) {
        const Value path = joinPath(folder.str(), script.str());
        if (!findStatus(path)) continue;
        TRY(writeVariable(interp, variable, folder));
        Outcome outcome = interp.evaluateNow(makeList({"source", path}), {.scope = &interp.globalFrame()});
        if (outcome.ok()) return {};
        if (outcome.abrupt().isUncatchable) return outcome;
        complaints += cat(path, ": ", outcome.abrupt().value, '\n', outcome.abrupt().info(), '\n');
    }
    static_cast<void>(unsetVariable(interp, variable));
    return error(cat("Can't find a usable ", script, " in the following directories: \n    ",
                     makeList(folders), "\n\n", complaints, "\n\nThis probably means that ", args[1],
                     " wasn't installed properly.\n"));
}

Outcome forgetAutoloaded(Interp& interp, Args /*args*/) {
    const Value indexed = TRY(invoke(interp, {"::tcl::array::names", "::auto_index"}));
    const List names = TRY(toList(indexed));
    for (const Value& name : names) {
        Command* command = findCommand(interp, name.str(), interp.globalNamespace());
        if (command != nullptr && procedureOf(*command) != nullptr) deleteCommand(interp, *command);
    }
    for (const Value name : {"::auto_index", "::auto_execs"}) static_cast<void>(unsetVariable(interp, name));
    return {};
}

constexpr LibraryCommand kPackageSearchCommands[] = {
    {"auto_reset", "", forgetAutoloaded},
    {"tclPkgSetup", "dir pkg version files", setUpLazyPackage},
    {"tclPkgUnknown", "name args", searchForPackage},
    {"tcl_findLibrary", "basename version patch initScript enVarName varName", findScriptLibrary},
};

}  // namespace

LibraryCommands packageSearchCommands() {
    return kPackageSearchCommands;
}

}  // namespace feather::shell
