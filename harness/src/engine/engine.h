// An engine is a source of observations: a shell, a host, a recording, or the cases' own expectations.
// The `run` layer calls engines, from several threads at once, and does the recovering and the judging.
// To add a kind of engine, implement this interface and give it a spelling in open_engine.cpp.
#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>

#include "config/config.h"
#include "protocol/file_run.h"
#include "protocol/test_file.h"

namespace tclconform {

// Which parts of a file to run. The cases that are not run are still listed, as Status::Missing.
struct Plan {
    std::set<Position> omitted;
    std::optional<Position> only;  // run no other case; a position that no case has just lists them
    int lastStep = 0;              // 0 for the whole file
    bool describe = true;          // give each case's description, source and expectation
};

// One process's go at a file.
struct Attempt {
    FileRun run;
    bool stoppedByLastCase = false;  // leave that case out to get further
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
    void identify(EngineInfo info) { info_ = std::move(info); }

private:
    EngineInfo info_;
};

inline bool runsFiles(const Engine& engine) {
    return engine.role() == Engine::Role::Shell || engine.role() == Engine::Role::Recording;
}

using EnginePtr = std::shared_ptr<const Engine>;

// Takes any of the spellings of docs/commands.md, and asks a live engine for its version. Throws Error if
// there is no such engine.
EnginePtr openEngine(const std::string& spelling, const Config& config);

// The engines that need no configuration, then those of `config`.
std::vector<std::string> knownEngineNames(const Config& config);

// What a spelling stands for, such as the full command line. Throws Error as `openEngine` does.
std::string resolveSpelling(const std::string& spelling, const Config& config);

}  // namespace tclconform
