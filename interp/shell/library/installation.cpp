#include "shell/library/installation.h"

#include <pwd.h>

#include <algorithm>

#include "shell/file/path.h"
#include "shell/os/file_status.h"

namespace feather::shell {
namespace {

// Where a library lies under the prefix of an installation: from source, on Debian, and on Fedora.
constexpr std::string_view kLibraryPlaces[] = {"lib/tcl9.0", "share/tcltk/tcl9.0", "share/tcl9.0"};

// Tcl 8 has an init.tcl too, but not this file.
bool isTcl9Library(std::string_view folder) {
    return findStatus(cat(folder, "/foreachline.tcl")).has_value();
}

std::optional<std::string> libraryUnder(std::string_view prefix) {
    for (const std::string_view place : kLibraryPlaces) {
        if (std::string folder = joinPath(prefix, place); isTcl9Library(folder)) return folder;
    }
    return std::nullopt;
}

std::optional<std::string> libraryOfShell(const std::string& shell) {
    char resolved[PATH_MAX];
    if (access(shell.c_str(), X_OK) != 0 || realpath(shell.c_str(), resolved) == nullptr) return std::nullopt;
    return libraryUnder(pathFolder(pathFolder(resolved)));
}

std::optional<std::string> libraryInCache(const char* folder, std::string_view cache) {
    if (folder == nullptr || *folder != '/') return std::nullopt;
    return libraryUnder(cat(folder, cache, "/tclconform/tcl9/usr"));
}

// The order is that in which tclconform looks for its reference, so that both use the same packages.
std::optional<std::string> findTclLibrary() {
    if (const char* chosen = std::getenv("TCL_LIBRARY"); chosen != nullptr && isTcl9Library(chosen))
        return joinPath({}, chosen);
    if (const char* shell = std::getenv("TCLCONFORM_TCL9")) {
        if (auto found = libraryOfShell(shell)) return found;
    }
    const char* path = std::getenv("PATH");
    for (const std::string_view folder : splitSearchPath(path != nullptr ? path : "")) {
        if (!folder.starts_with('/')) continue;
        if (auto found = libraryOfShell(cat(folder, "/tclsh9.0"))) return found;
    }
    if (auto found = libraryInCache(std::getenv("XDG_CACHE_HOME"), "")) return found;
    if (auto found = libraryInCache(std::getenv("HOME"), "/.cache")) return found;
    for (const char* prefix : {"/usr/local", "/usr"}) {
        if (auto found = libraryUnder(prefix)) return found;
    }
    const passwd* account = getpwuid(getuid());  // test suites often change HOME
    return libraryInCache(account != nullptr ? account->pw_dir : nullptr, "/.cache");
}

const std::optional<std::string>& tclLibrary() {
    static const auto* const folder = new std::optional<std::string>(findTclLibrary());
    return *folder;
}

}  // namespace

bool hasTclLibrary() {
    return tclLibrary().has_value();
}

const std::string& libraryFolder() {
    const std::optional<std::string>& library = tclLibrary();
    return library ? *library : ownDataFolder();
}

const std::string& ownDataFolder() {
    static const auto* const folder =
        new std::string(joinPath(pathFolder(pathFolder(programPath())), "share/feather"));
    return *folder;
}

std::string adviceOnLibrary(std::string_view what) {
    return cat(what,
               " comes with Tcl 9, and no Tcl 9 was found: run \"tclconform install tcl9\", install your "
               "system's tcl9.0, or set TCL_LIBRARY to the folder of Tcl 9's init.tcl");
}

void explainMissingPackage(const Value& name, Abrupt& failure) {
    static constexpr std::string_view kTclPackages[] = {
        "cookiejar", "http", "msgcat", "opt", "platform", "platform::shell", "tcl::idna", "tcltest"};
    if (!hasTclLibrary() && std::ranges::find(kTclPackages, name.str()) != std::end(kTclPackages))
        failure.value = cat(failure.value, ": ", adviceOnLibrary("it"));
    // Scripts compare the message with that of a Tcl which lacks these, so the cause goes in the trace.
    if (name.is("Thread") || name.is("thread")) failure.note("(feather has no threads)");
    if (name.is("Tk") || name.is("tk")) failure.note("(feather has no Tk)");
}

}  // namespace feather::shell
