#include "run/recorder.h"

#include <mutex>

#include "diff/compare.h"
#include "engine/recording.h"
#include "os/parallel.h"
#include "run/normalizer.h"
#include "support/error.h"
#include "support/paths.h"

namespace tclconform {
namespace {

void markUnstable(FileRun& run, const Engine& engine, const Job& job, const Normalizer& normalizer) {
    const bool sharedChannels = normalizer.sharesChannels(job.file.text);
    std::vector<const CaseRun*> all;
    all.reserve(run.cases.size());
    for (const CaseRun& item : run.cases) all.push_back(&item);
    std::vector<std::optional<CaseRun>> answers = engine.askAgain(job, run, all);
    for (std::size_t i = 0; i < answers.size(); ++i) {
        if (!answers[i]) continue;
        CaseRun& item = run.cases[i];
        Observation first = item.observation;
        normalizer.normalize(first, item.source, sharedChannels);
        normalizer.normalize(answers[i]->observation, item.source, sharedChannels);
        item.unstable = item.unstable || !sameAnswer(first, answers[i]->observation, Fields());
    }
}

// A recording stands in where the engine is not installed, and so are not its library and the system's.
void forgetReadsOfTheEngine(FileRun& run, const Engine& engine) {
    const std::filesystem::path program = std::filesystem::canonical(engine.commandLine()->words.front());
    const std::filesystem::path folder = program.parent_path();
    const std::filesystem::path library =
        (folder.filename() == "bin" ? folder.parent_path() : folder) / "lib";
    std::erase_if(run.read, [&](const std::string& path) {
        return path == program || isWithin(path, "/usr/share") || isWithin(path, "/usr/lib") ||
               path.starts_with((library / "tcl").string()) ||
               isWithin(path, library.parent_path() / "share/tcltk") ||
               path.find("/tcltest-") != std::string::npos;
    });
}

}  // namespace

void recordSuite(const Engine& engine, const Suite& suite, const RunOptions& options,
                 const std::filesystem::path& folder,
                 const std::function<void(const TestFile&, const FileRun&)>& onFile) {
    if (!engine.commandLine()) {
        throw Error(engine.info().name + " cannot be recorded: only a shell runs whole files");
    }
    if (options.selection.setup.inPlace)
        throw Error("record cannot tell which files are read with --in-place");
    const Normalizer normalizer(options.rules);
    std::mutex reporting;
    forEachInParallel(suite.files.size(), options.jobs, [&](std::size_t index) {
        const TestFile file = suite.load(suite.files[index]);
        Job job{file, options.selection, options.limits};
        job.watchReads = true;
        FileRun run = engine.observe(job);
        job.watchReads = false;
        forgetReadsOfTheEngine(run, engine);
        for (int round = 0; round < options.reruns; ++round) markUnstable(run, engine, job, normalizer);
        writeRecordedFile(folder, engine.info(), file, options.selection, run);
        const std::lock_guard lock(reporting);
        onFile(file, run);
    });
    writeRecordingIndex(folder, engine.info());
}

}  // namespace tclconform
