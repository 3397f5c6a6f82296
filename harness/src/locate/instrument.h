// Rewrites a file so that it reports to harness/share/watch as it runs. Every command stays on its line.
//
// Text that may be data is never changed. It is registered beside its instrumented form when it is passed,
// and exchanged for that only where the user's code evaluates it.
#pragma once

#include <map>
#include <set>
#include <string>

#include "locate/sources.h"

namespace tclconform::locate {

// How to get past what stops code before it has shown anything.
struct Allowances {
    std::string version;                     // a check that this version of Tcl would pass is passed
    std::map<int, std::string> answers;      // by site: questions about the version that get a fixed answer
    std::vector<std::string> packagePaths;   // searched first
    std::vector<std::string> modules;        // the name, version and path of each
    std::vector<std::string> borrowedPaths;  // searched last
    std::vector<std::string> ownPackages;    // an installed release of one of these is never loaded
};

struct Instrumentation {
    enum class Pass : std::uint8_t {
        None,    // only the allowances
        Survey,  // every marker is logged, in code that Tcl can still compile
        Detail,  // a few sites are watched closely, and can be given another answer
    };

    Pass pass = Pass::None;
    bool eager = false;     // the engine may hang or crash, so nothing waits in a buffer
    bool bounded = false;   // in a detailed run, every script counts its steps
    bool thorough = false;  // a survey logs results that may be large, too
    std::set<int> watched;
    std::set<int> hot;  // those of them that run very often
};

std::string instrument(const SourceFile& file, const Instrumentation& how, const Allowances& allowances);

// The `package vsatisfies` of an `if` that does nothing but give up, or null.
const Statement* versionGuardOf(const Statement& statement);

}  // namespace tclconform::locate
