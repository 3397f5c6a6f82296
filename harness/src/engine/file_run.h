// What one engine made of one file, before anything is judged.
#pragma once

#include <string>
#include <vector>

#include "report/report.h"

namespace tclconform {

// What a case says of itself, in tcltest's options.
struct Expectation {
    std::string returnCodes;
    std::string result;
    bool operator==(const Expectation&) const = default;
};

struct CaseRun {
    std::string name;
    int occurrence = 1;  // among the file's cases of this name
    int ordinal = 0;     // among all of the file's `test` commands, from 1
    int line = 0;
    std::string description;
    CaseSource source;
    Expectation expectation;
    Observation observation;
    bool passed = false;    // the observation meets the case's own expectation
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
