// "What must I change for Tcl 9?" Whatever in a project can run is tried on both versions (trial.h), and all
// of it is read (reader.h). What the runs have shown takes the place of what the reading suspects.
#pragma once

#include <functional>

#include "locate/workloads.h"
#include "migrate/inventory.h"

namespace tclconform::migrate {

struct MigrationOptions {
    EnginePtr from;  // both null to run nothing
    EnginePtr to;
    RunOptions run;
    std::vector<std::string> notRun;  // globs on files
    bool hintsAreFindings = false;

    // Hears of each workload as it starts, from one thread at a time.
    std::function<void(std::size_t done, std::size_t total, const std::string& name)> onProgress;
};

// The new version is the reference of the result, and the old one its subject.
Findings migrateProject(const Inventory& inventory, const MigrationOptions& options,
                        locate::Sources& sources);

}  // namespace tclconform::migrate
