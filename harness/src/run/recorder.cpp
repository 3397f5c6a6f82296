#include "run/recorder.h"

#include <mutex>

#include "diff/compare.h"
#include "engine/recording.h"
#include "os/parallel.h"
#include "run/examiner.h"
#include "run/normalizer.h"
#include "support/error.h"

namespace tclconform {
namespace {

void markUnstable(FileRun& run, const Engine& engine, const Examiner& examiner,
                  const Normalizer& normalizer) {
    const bool sharedChannels = normalizer.sharesChannels(examiner.file.text);
    std::vector<const CaseRun*> all;
    all.reserve(run.cases.size());
    for (const CaseRun& item : run.cases) all.push_back(&item);
    std::vector<std::optional<Observation>> answers = examiner.askAgain(engine, run, all);
    for (std::size_t i = 0; i < answers.size(); ++i) {
        if (!answers[i]) continue;
        CaseRun& item = run.cases[i];
        Observation first = item.observation;
        normalizer.normalize(first, item.source, sharedChannels);
        normalizer.normalize(*answers[i], item.source, sharedChannels);
        item.unstable = item.unstable || !sameAnswer(first, *answers[i], Fields());
    }
}

}  // namespace

void recordSuite(const Engine& engine, const Suite& suite, const RunOptions& options,
                 const std::filesystem::path& folder,
                 const std::function<void(const TestFile&, const FileRun&)>& onFile) {
    if (engine.role() != Engine::Role::Shell) {
        throw Error(engine.info().name + " cannot be recorded: only a shell runs whole files");
    }
    const Normalizer normalizer(options.rules);
    std::mutex reporting;
    forEachInParallel(suite.files.size(), options.jobs, [&](std::size_t index) {
        const TestFile file = suite.load(suite.files[index]);
        const Examiner examiner{file, options.selection, options.limits, Method::InOrder, 1};
        FileRun run = examiner.runFile(engine, true);
        if (run.cases.empty() && !run.complete) {
            throw Error(file.name + ": nothing to record: " + run.problems.back().message);
        }
        for (int round = 0; round < options.reruns; ++round) markUnstable(run, engine, examiner, normalizer);
        writeRecordedFile(folder, engine.info(), file, options.selection, run);
        const std::lock_guard lock(reporting);
        onFile(file, run);
    });
    writeRecordingIndex(folder, engine.info());
}

}  // namespace tclconform
