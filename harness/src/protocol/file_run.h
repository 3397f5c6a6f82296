// What one engine made of one file, before anything is judged.
#pragma once

#include <compare>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "report/report.h"

namespace tclconform {

// Where in a run of a file a case comes. For steps, see protocol/steps.h.
struct Position {
    int step = 0;   // from 1
    int index = 0;  // from 1, among the outermost cases that the step runs in the main interpreter
    int part = 0;   // 0 for such a case; from 1 for the nested cases and the children's cases that follow it
    // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 that orderings are compared with for a pointer
    auto operator<=>(const Position&) const = default;
};

// What a case says of itself, in tcltest's options, and how an observation measures up to that.
struct Expectation {
    std::string returnCodes;
    std::string result;
    std::string match;

    // The first part that fell short: setup, code, result, errorcode, stdout or stderr. Empty if none did.
    std::string unmetPart;
    std::string unmetValue;  // what was expected, for the last three

    bool probe = false;      // it states none
    bool undecided = false;  // only tcltest could have told whether it was met
};

struct CaseRun {
    std::string name;
    Position position;
    int line = 0;
    std::string description;
    CaseSource source;
    Expectation expectation;
    Observation observation;
    bool unstable = false;    // in a recording: the engine disagreed with itself
    bool afterError = false;  // a command before it failed, outside any case
};

// Whether an engine completed the case, and not as the case expects.
inline bool fallsShort(const CaseRun& item) {
    return item.observation.completed() &&
           (!item.expectation.unmetPart.empty() || item.observation.cleanupError);
}

// Whether running the case again would take long, and tell nothing new.
inline bool isCostly(const CaseRun& item) {
    return item.observation.status == Status::Timeout || item.observation.status == Status::Limit;
}

struct FileRun {
    std::vector<CaseRun> cases;         // in the order in which they began
    std::vector<FileProblem> problems;  // their side is not filled in
    bool complete = false;              // no case of the file can be absent

    // The last problem is an early end that left nothing of note undone.
    bool endIsHarmless = false;

    // The engine's own tcltest was in use, under which an error between cases would have ended the file.
    bool ownTcltest = false;

    // Whether the file needed tcltest loaded for it; nothing if the run could not tell.
    std::optional<bool> headerless;

    // The project's all.tcl does not run this file.
    bool excluded = false;

    std::optional<std::set<std::string>> channels;  // the names that `open` gave, if the driver could tell
    std::vector<std::string> otherTotals;           // tcltest's totals of files that ran in other processes
    std::map<std::string, std::string> written;     // digests by path, if files are compared
    std::set<std::string> read;                     // absolute paths, if the job asked for them
};

// A command that fails between cases may be a loop or a `namespace eval` that would have defined some.
inline bool mayLackCases(const FileRun& run) {
    return !run.complete || !run.problems.empty();
}

}  // namespace tclconform
