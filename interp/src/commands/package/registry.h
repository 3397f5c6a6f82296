// What an interpreter knows of packages, and how `package require` chooses and loads one. Finding them
// on disk is left to the `package unknown` handler.
#pragma once

#include <map>

#include "value/list.h"
#include "vm/interp.h"

namespace feather::core {

struct Package {
    struct Offer {
        Value version;
        Value script;
    };

    Value provided = Value::none();
    Value loading = Value::none();  // the version whose script is running
    std::vector<Offer> offers;      // from `package ifneeded`, oldest first
    std::vector<Value> files;       // those that were sourced while it loaded
    MemoryCharge charge;
};

struct PackageRegistry {
    PackageRegistry();

    // Scripts may forget a package, so neither answer may be kept while one runs.
    Package* find(const Value& name);
    Package& ensure(const Value& name) {
        Package& package = packages[std::string(name.str())];
        package.charge.resize(2 * sizeof(Package) + name.str().size());  // with its node and its first offer
        return package;
    }

    std::map<std::string, Package, std::less<>> packages;
    std::vector<Value> loading;  // names, the innermost last
    Value unknownHandler;
    bool prefersLatest = false;
    // Whether a requirement on Tcl that 8.6 would meet is met.
    bool passesForTcl8 = false;
    // May add to the error for a package that was not found.
    void (*explainAbsence)(const Value& name, Abrupt& failure) = nullptr;
};

inline PackageRegistry& packagesOf(Interp& interp) {
    return interp.state<PackageRegistry>();
}

// Gives the version that is provided in the end. May give "pending".
Started startRequire(Interp& interp, const Value& name, const List& requirements);

// Whether `version`, which is that of Tcl itself, passes for one that meets the requirements.
bool passesForRequiredTcl(Interp& interp, const Value& version, Args requirements);

// For `package files`: a file is being sourced.
void notePackageFile(Interp& interp, const Value& path);

}  // namespace feather::core
