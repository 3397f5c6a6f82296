// Runs a workload under watch. It keeps the list of the user's files that the workload has been seen to
// source, writes their instrumented copies and the watcher's settings, and reads the log.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>

#include "locate/instrument.h"
#include "locate/trace.h"
#include "locate/workload.h"

namespace tclconform::locate {

// How many executions of a site are watched in one segment.
inline constexpr std::size_t kWindow = 300;

// By segment and site: how many executions pass before the watched ones.
using Windows = std::map<std::string, std::map<int, std::size_t>>;

// An answer for one side to give in place of its own.
struct Imposition {
    std::string segment;
    const Event* own;  // null where only an imposed answer leads: the values must then be the very same
    const Event* imposed;
    int index;
};

struct WatchPlan {
    Instrumentation instrumentation;
    Windows windows;
    std::vector<Imposition> impositions;
    std::size_t stepLimit = 1000000000;  // for one segment of an eager or bounded run
    double patience = 1;
};

struct WatchedRun {
    AnswerMap answers;
    Trace trace;
};

class Watcher {
public:
    // Files below `project` are the user's, and so are others that are not installed with the engine.
    Watcher(Workload& workload, Sources& sources, std::filesystem::path project, Allowances allowances = {});

    WatchedRun run(Side side, const WatchPlan& plan);

    // Both engines, with the allowances and no more. The trace is of both.
    Verdicts judge(Trace& trace);

    // Scales the time limits of all later runs, as if the workload's own were this.
    void setTimeLimit(double seconds) { haste_ = seconds / workload_.timeLimit(); }

    // Whether to watch child interpreters and code that is put together at run time, as is done at first.
    void reachFar(bool wanted) { reachesFar_ = wanted; }
    bool isReachingFar() const { return reachesFar_ && hasReachedFar_; }

    // Says whether any of the files that a run sourced is new.
    bool learnFiles(const Trace& trace);
    bool knowsWhatIsSourced() const { return learned_; }

    std::set<const SourceFile*> files() const;
    std::filesystem::path mainPath() const { return workload_.file(); }
    const SourceFile* mainFile() const { return files_.at(mainPath()); }
    const Sources& sources() const { return sources_; }
    Allowances& allowances() { return allowances_; }

private:
    Trace watch(const WatchPlan& plan, const std::function<void(const Watch&)>& action);
    std::string settingsFor(const WatchPlan& plan, const std::filesystem::path& folder) const;
    bool add(const std::filesystem::path& path);

    Workload& workload_;
    Sources& sources_;
    std::filesystem::path project_;
    Allowances allowances_;
    std::map<std::filesystem::path, const SourceFile*> files_;  // by the path that the engine uses
    bool learned_ = false;
    double haste_ = 1;
    bool reachesFar_ = true;
    bool hasReachedFar_ = false;
};

bool isBelow(const std::filesystem::path& path, const std::filesystem::path& folder);

// One word of Tcl, in ASCII, that stands for the text on any engine.
std::string portableWord(std::string_view text);

}  // namespace tclconform::locate
