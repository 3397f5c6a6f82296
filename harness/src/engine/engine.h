// An engine is a source of observations: a shell, a host, a recording, or the cases' own expectations.
// The `run` layer calls engines, from several threads at once, and judges what they give. To add a kind of
// engine, implement this interface and give it a spelling in open_engine.cpp.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include "config/config.h"
#include "os/child.h"
#include "protocol/file_run.h"
#include "protocol/test_file.h"

namespace tclconform {

enum class Method {
    InOrder,   // the whole file in one process
    Isolated,  // a process for each case, which also runs the file's code outside its cases
    Alone,     // a process for each case, with nothing but its setup, body and cleanup
};

// One file to observe.
struct Job {
    const TestFile& file;
    const Selection& selection;
    const Limits& limits;
    Method method = Method::InOrder;
    int jobs = 1;
    bool describe = true;     // give each case's description, source and expectation
    bool standIn = false;     // for generated files, which are better served quickly than by tcltest
    bool recover = true;      // go on after a case that stops the engine
    bool listOnly = false;    // run no case
    bool watchReads = false;  // fill in FileRun::read
    bool mayOverlap = false;  // the two sides of a slow file may run at once
};

// What an engine asks of a comparison that it is part of.
struct Terms {
    bool findsCases = true;  // otherwise another engine must run the file for it
    bool alone = false;      // it needs Method::Alone, and shows only a code and a result
};

class Engine {
public:
    virtual ~Engine() = default;

    const EngineInfo& info() const { return info_; }
    virtual Terms terms() const { return {}; }

    // For an engine that finds cases: those of the file, with its answers.
    virtual FileRun observe(const Job& job) const;

    // For one that does not: its answers to the cases of another engine's run.
    virtual FileRun answer(const Job& job, FileRun other) const;

    // Fresh answers for the `chosen` ones of its `first` run. There is none where asking again would tell
    // nothing: from a recording, and for a case that has already used up its time or its memory.
    virtual std::vector<std::optional<CaseRun>> askAgain(const Job& job, const FileRun& first,
                                                         std::span<const CaseRun* const> chosen) const;

    // For a live engine: the case's setup, body and cleanup in a fresh process, without its file.
    virtual Observation runAlone(const CaseSource& source, const Limits& limits) const;

    // For a shell: what to put before a script's name to run it.
    virtual std::optional<CommandLine> commandLine() const { return std::nullopt; }

protected:
    void identify(EngineInfo info) { info_ = std::move(info); }

private:
    EngineInfo info_;
};

inline bool runsFiles(const Engine& engine) {
    return engine.terms().findsCases;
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
