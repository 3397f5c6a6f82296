// Something that can be run on either engine, again and again: a tcltest file, or a script.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "report/report.h"

namespace tclconform::locate {

// By key: "NAME#OCCURRENCE" for a case, and "" for the file or the script as a whole.
using AnswerMap = std::map<std::string, Observation>;

struct Watch {
    std::filesystem::path preload;  // the script to load first; empty for none
    double patience = 1;            // multiplies the time limit
};

struct Divergence {
    std::string key;
    std::string id;  // as it is shown
    int line = 0;
    Observation reference;
    Observation subject;
    bool doubtful = false;  // it fails on both sides, so it counts only if its cause is found

    const Observation& of(Side side) const { return side == Side::Reference ? reference : subject; }
};

struct Verdicts {
    std::vector<Divergence> divergences;
    std::vector<std::string> cases;  // the ids of those that were judged
    std::string obstacle;            // why nothing, or not everything, could be judged
};

class Workload {
public:
    virtual ~Workload() = default;

    virtual std::filesystem::path file() const = 0;

    virtual double timeLimit() const = 0;  // in seconds, for one case

    // On both engines.
    virtual Verdicts judge(const Watch& watch) = 0;

    // Only the compared parts of each answer are filled in.
    virtual AnswerMap run(Side side, const Watch& watch) const = 0;
};

inline Side otherSide(Side side) {
    return side == Side::Reference ? Side::Subject : Side::Reference;
}

// It hung, crashed, or went over a limit. Under watch these cannot be told apart.
inline bool wasStopped(const Observation& answer) {
    return answer.status == Status::Crash || answer.status == Status::Timeout ||
           answer.status == Status::Limit;
}

// One of something for each side.
template <typename Value>
struct Pair {
    Value reference{};
    Value subject{};

    Value& operator[](Side side) { return side == Side::Reference ? reference : subject; }
    const Value& operator[](Side side) const { return side == Side::Reference ? reference : subject; }
};

}  // namespace tclconform::locate
