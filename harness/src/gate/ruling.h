// What the gate has found. The terminal and GitHub outputs are made from it.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "gate/standing.h"
#include "report/answer_text.h"

namespace tclconform {

// A case or a file, in words. None of it is escaped.
struct Finding {
    Standing standing = Standing::Unchanged;
    std::string id;    // a file's is its name
    std::string file;  // as in the run
    std::string name;  // empty for a file
    int line = 0;      // 0 if there is none
    bool vanished = false;
    bool passes = false;        // it matches
    bool shownNothing = false;  // it is inconclusive
    bool flaky = false;         // the subject's answer varies
    std::string headline = {};  // "new divergence (result)"
    std::string type = {};      // "result"
    std::string reason = {};    // the baseline's, or else why it was not judged
    std::vector<LabelledText> evidence = {};
};

struct Ruling {
    EngineInfo reference;
    EngineInfo subject;
    std::string root;
    bool hasBaseline = false;
    std::array<std::size_t, kStandingCount> counts = {};
    Summary accepted;               // the cases that do not depart, and are not marked flaky
    std::size_t knownProblems = 0;  // files
    std::vector<Finding>
        changes;  // the departures, the gravest first, then the rest that an update would change
    std::vector<std::string> remarks;  // what a reader should know, though it does not fail the gate

    std::size_t count(Standing standing) const { return counts[static_cast<std::size_t>(standing)]; }
    std::size_t departureCount() const;
    std::vector<Finding> departures() const;  // a huge number of one standing is cut short
};

}  // namespace tclconform
