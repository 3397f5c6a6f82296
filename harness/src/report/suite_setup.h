#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tclconform {

// How a project runs its files. Paths are as seen from the user's folder.
struct SuiteSetup {
    static constexpr std::string_view kOwnFolder = "own";
    static constexpr std::string_view kNoRunner = "none";

    std::string workdir;               // empty for the user's folder, or kOwnFolder for that of each file
    std::vector<std::string> preload;  // scripts that the engine sources first
    std::string tcltestOptions;        // a Tcl list of options and values
    std::string runner;                // empty for the nearest all.tcl, or kNoRunner
    bool inPlace = false;              // engines write to the user's folders
    bool standIn = false;              // the stand-in serves even where there is a tcltest

    // The file is run by a call of the global `source`, which a preloaded script may have wrapped. An error
    // between cases then ends it. Reports do not store this.
    bool sourceFile = false;

    bool operator==(const SuiteSetup&) const = default;
};

}  // namespace tclconform
