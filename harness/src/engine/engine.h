// An engine is a source of observations: a shell, a host, a recording, or the cases' own expectations.
// The `run` layer calls engines, from several threads at once, and does the recovering and the judging.
// To add a kind of engine, implement this interface and give it a spelling in open_engine.cpp.
#pragma once

#include <memory>
#include <set>
#include <string>

#include "engine/config.h"
#include "engine/file_run.h"
#include "engine/test_file.h"

namespace tclconform {

// Which parts of a file to run. Cases are counted by ordinal, and a step is a top-level command.
struct Plan {
    std::set<int> omittedCases;  // listed, but not run
    std::set<int> omittedSteps;
    int firstCase = 1;      // earlier cases are neither run nor listed
    int lastCase = 0;       // stop after this one; 0 for no end
    bool listOnly = false;  // run no case
    bool describe = true;   // report each case's description, source and line
};

// One process's go at a file.
struct Attempt {
    FileRun run;
    int fatalCase = 0;  // the case, or else the step, that stopped the engine: leave it out to get further
    int fatalStep = 0;
};

class Engine {
public:
    enum class Role {
        Shell,        // runs files
        Host,         // runs one case at a time, and shows only its code and result
        Recording,    // answers for whole files, always in the same way
        Expectations  // has no answers of its own
    };

    virtual ~Engine() = default;

    virtual Role role() const = 0;
    const EngineInfo& info() const { return info_; }

    // For a shell or a recording.
    virtual Attempt runFile(const TestFile& file, const Selection& selection, const Plan& plan,
                            const Limits& limits) const;

    // For a shell or a host: the case's setup, body and cleanup in a fresh process, without its file.
    virtual Observation runAlone(const CaseSource& source, const Limits& limits) const;

protected:
    EngineInfo info_;
};

using EnginePtr = std::shared_ptr<const Engine>;

// Takes any of the spellings of docs/engines.md, and asks a live engine for its version. Throws Error if
// there is no such engine.
EnginePtr openEngine(const std::string& spelling, const Config& config);

}  // namespace tclconform
