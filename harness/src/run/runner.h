// Runs files on two engines and judges their cases. `tclconform run` is a thin shell around this, and
// reduce, bisect and fuzz call it with files of their own making:
//
//     const Config config = loadConfig();
//     const Runner runner(openEngine("tcl9", config), openEngine("jimsh", config), RunOptions(config));
//     const FileResult result = runner.runFile({"try.test", "test a {} {uplevel -1 {}} {}"});
//
// All of it may throw Error or Interrupted, and may be called from several threads at once.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "engine/engine.h"
#include "run/suite.h"

namespace tclconform {

class Normalizer;

struct FileResult {
    FileInfo file;
    std::vector<Case> cases;
};

struct RunOptions {
    explicit RunOptions(const Config& config = {})
        : limits(config.limits), reruns(config.reruns), rules(config.rules) {
        selection.setup = config.setup;
    }

    Selection selection;  // its root and paths are ignored: the suite gives those
    Limits limits;
    int reruns;  // how often a file with divergences is run again, to find answers that vary; may be 0
    std::vector<RewriteRule> rules;
    int jobs = 0;  // engines that run at once; 0 for one per processor

    // Either may be empty, and is called from any thread. `narrow` gets a file's own copy of the selection
    // before it runs, and says whether it runs at all. `review` may change its result before that is counted.
    std::function<bool(const SuiteFile&, Selection&)> narrow;
    std::function<void(FileResult&)> review;
};

// Hears of each file as it is finished: in any order, but never from two threads at once.
using FileListener = std::function<void(FileResult&& result)>;

class Runner {
public:
    Runner(EnginePtr reference, EnginePtr subject, RunOptions options);

    // On the calling thread, one engine after the other.
    FileResult runFile(const TestFile& file) const;

    // The header of a run that has yet to begin.
    ReportHeader plan(const Suite& suite) const;

    // In parallel. The first form keeps no cases, so its memory does not grow with the suite.
    ReportHeader run(const Suite& suite, const FileListener& onFile) const;
    Report run(const Suite& suite) const;

    // As asked for, less the fields that one of the engines cannot show.
    const Selection& selection() const { return options_.selection; }

private:
    FileResult runFile(const TestFile& file, const RunOptions& options, bool mayOverlap) const;

    EnginePtr reference_;
    EnginePtr subject_;
    EnginePtr lister_;  // says what cases a file has, if the other two may not
    RunOptions options_;
    Method method_ = Method::InOrder;
    bool mayOverlap_ = false;
    std::shared_ptr<const Normalizer> normalizer_;
};

}  // namespace tclconform
