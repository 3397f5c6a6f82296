// Asks one engine about the cases of one file, in the way that the run calls for, as often as needed.
#pragma once

#include <optional>
#include <vector>

#include "engine/engine.h"

namespace tclconform {

enum class Method {
    InOrder,   // the whole file in one process
    Isolated,  // a process for each case, which also runs the file's code outside its cases
    Bare,  // a process for each case, with nothing but its setup, body and cleanup: all that a host can do
};

struct Examiner {
    const TestFile& file;
    const Selection& selection;
    const Limits& limits;
    Method method;
    int jobs;

    // The engine's own account of which cases there are, and its answers. With Method::Bare the file is
    // run in order, and the result serves as the listing for `runBare`.
    FileRun runFile(const Engine& engine, bool describe) const;

    // Only which cases there are, as far as the engine can tell without running them.
    FileRun listCases(const Engine& engine) const;

    // The listed cases, with the engine's answers in place of the listing's.
    FileRun runBare(const Engine& engine, FileRun listing) const;

    // Fresh answers for the `chosen` ones of the engine's `first` run. There is none where asking again would
    // tell nothing: from a recording, and for a case that has already used up its time or its memory.
    std::vector<std::optional<Observation>> askAgain(const Engine& engine, const FileRun& first,
                                                     const std::vector<const CaseRun*>& chosen) const;

private:
    CaseRun runIsolated(const Engine& engine, const CaseRun& listed) const;
};

}  // namespace tclconform
