// What one engine made of one file, before anything is judged.
#pragma once

#include <compare>
#include <string>
#include <vector>

#include "report/report.h"

namespace tclconform {

// Where in a run of a file a case comes. Both numbers count from 1; for steps, see protocol/steps.h.
struct Position {
    int step = 0;
    int index = 0;  // among the cases of that step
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
};

struct CaseRun {
    std::string name;
    Position position;
    int line = 0;
    std::string description;
    CaseSource source;
    Expectation expectation;
    Observation observation;
    bool unstable = false;  // in a recording: the engine disagreed with itself
};

struct RunProblem {
    int line = 0;
    std::string message;
    bool operator==(const RunProblem&) const = default;
};

struct FileRun {
    std::vector<CaseRun> cases;  // in running order
    std::vector<RunProblem> problems;
    bool complete = false;  // no case of the file can be absent
};

}  // namespace tclconform
