// What a project is made of: its Tcl files, and which of them are suites, packages and scripts.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "findings/findings.h"
#include "locate/instrument.h"

namespace tclconform::migrate {

struct Package {
    std::string name;
    std::string version;
    const locate::SourceFile* file;  // its index, or the module itself
    locate::Span declaration;
};

struct Inventory {
    std::vector<std::filesystem::path> folders;    // of the whole project, of which the paths may be a part
    std::vector<const locate::SourceFile*> files;  // below the paths, sorted
    std::vector<const locate::SourceFile*> suites;
    std::vector<const locate::SourceFile*> scripts;  // all that could be run alone
    std::vector<Package> packages;
    std::vector<FindingNote> notes;  // on files that could not be read
    locate::Allowances searchPaths;  // so that the project's packages find each other
};

// Throws Error for a path that is missing, and if there is no Tcl file at all.
Inventory takeInventory(const std::vector<std::filesystem::path>& paths,
                        const std::vector<std::string>& excluded, locate::Sources& sources);

// Those that an index or a module declares.
std::vector<Package> packagesOf(const locate::SourceFile& file);

bool hasCases(const locate::SourceFile& file);

}  // namespace tclconform::migrate
