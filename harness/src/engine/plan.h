#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>

#include "protocol/file_run.h"

namespace tclconform {

// How a shell gets a file.
enum class Feed : std::uint8_t {
    Whole,     // as its script, under its own tcltest: the real thing
    Steps,     // a top-level command at a time, under its own tcltest, to get past errors
    StandIn,   // the same, under the stand-in
    Shortcut,  // only its plain cases (see protocol/shortcut.h)
};

// What one process is to do with a file. The cases that it does not run are still listed, as Status::Missing.
struct Plan {
    Feed feed = Feed::Whole;
    bool headerless = false;  // the file counts on tcltest being loaded and imported
    std::set<Position> omitted = {};
    std::set<std::string> omittedNames = {};  // in child interpreters, which know no positions
    std::optional<Position> only = {};  // run no other case; a position that no case has just lists them
    int lastStep = 0;                   // 0 for the whole file
    bool describe = true;

    bool runsEveryCase() const { return omitted.empty() && omittedNames.empty() && !only; }

    void omit(const CaseRun& item) {
        if (item.position.part == 0) {
            omitted.insert(item.position);
        } else {
            omittedNames.insert(item.name);
        }
    }
};

// What came of it.
struct Attempt {
    FileRun run;
    std::optional<std::size_t> culprit;  // the outermost case that was running when the process ended
    bool uncaughtError = false;          // the last problem is an error that ended the script
    bool endless = false;                // the file as a whole went over a limit
    bool loadedTcltest = false;
};

}  // namespace tclconform
