// One suite, package or script of a project, tried on the old version and the new one.
//
// Checks of the version are lifted on the way. When a run is stopped by one that could not be foreseen, or by
// a package that only the old version has, that is reported, got past, and the workload is tried again.
#pragma once

#include "locate/locator.h"
#include "migrate/inventory.h"

namespace tclconform::migrate {

// Here the old version is the reference, as it is what the new one must live up to.
inline constexpr Side kOld = Side::Reference;
inline constexpr Side kNew = Side::Subject;

struct TrialResult {
    std::vector<CodeFinding> findings;
    std::vector<FindingNote> notes;
    std::size_t cases = 0;
    locate::Coverage coverage;
    std::set<const locate::SourceFile*> sourced;
};

// `name` is what notes call the workload.
TrialResult tryOnBothVersions(locate::Workload& workload, const std::string& name, const Inventory& inventory,
                              const std::string& oldVersion, locate::Sources& sources);

}  // namespace tclconform::migrate
