#include "run/runner.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "engine/layout.h"
#include "os/parallel.h"
#include "run/file_comparison.h"
#include "support/digest.h"
#include "support/error.h"

namespace tclconform {
namespace {

EnginePtr openLister() {
    for (const char* name : {"tcl9", "feather"}) {
        try {
            return openEngine(name, Config());
        } catch (const Error&) {
            continue;
        }
    }
    return nullptr;
}

void narrowToHostFields(Fields& fields) {
    fields.errorCode = fields.errorInfo = fields.output = false;
    if (fields.names().empty())
        throw Error("a host shows only code and result, so there is nothing to compare");
}

// The largest first, so that no core is left with a long file at the end.
std::vector<const SuiteFile*> scheduleOf(const Suite& suite, const Selection& selection) {
    std::vector<const SuiteFile*> files;
    for (const SuiteFile& file : suite.files) {
        if (selection.selectsFile(file.name)) files.push_back(&file);
    }
    std::stable_sort(files.begin(), files.end(),
                     [](const SuiteFile* a, const SuiteFile* b) { return a->size > b->size; });
    return files;
}

std::string digestOfSuite(const Suite& suite) {
    std::string listing;
    for (const SuiteFile& file : suite.files) listing += file.digest + " " + file.name + "\n";
    return digestOf(listing);
}

}  // namespace

Runner::Runner(EnginePtr reference, EnginePtr subject, RunOptions options)
    : reference_(std::move(reference)),
      subject_(std::move(subject)),
      options_(std::move(options)),
      normalizer_(std::make_shared<Normalizer>(options_.rules)) {
    options_.selection.paths.clear();
    // A number of jobs that the user gave is a limit.
    mayOverlap_ = options_.jobs <= 0 && processorCount() > 1 && !options_.selection.setup.inPlace;
    if (options_.jobs <= 0) options_.jobs = processorCount();
    if (options_.selection.isolate) method_ = Method::Isolated;
    if (reference_->terms().alone || subject_->terms().alone) {
        method_ = Method::Alone;
        narrowToHostFields(options_.selection.compare);
        options_.selection.isolate = true;
    }
    const bool showWrites =
        reference_->commandLine() && subject_->commandLine() && !options_.selection.setup.inPlace;
    if (options_.selection.compareFiles && !showWrites)
        throw Error("--compare-files needs two live shells, and cannot be used with --in-place");
    const bool neitherRunsFiles = !runsFiles(*reference_) && !runsFiles(*subject_);
    if (!runsFiles(*reference_)) lister_ = openLister();
    if (neitherRunsFiles && !lister_) {
        throw Error(fmt::format(
            "neither {} nor {} can run a file to find its cases, and there is no tcl9 or feather to do it",
            reference_->info().name, subject_->info().name));
    }
}

FileResult Runner::runFile(const TestFile& file) const {
    RunOptions options = options_;
    options.jobs = 1;
    return runFile(file, options, false);
}

FileResult Runner::runFile(const TestFile& file, const RunOptions& options, bool mayOverlap) const {
    Job job{file, options.selection, options.limits, method_, options.jobs};
    job.mayOverlap = mayOverlap;
    return compareFile({*reference_, *subject_, lister_.get()}, job, *normalizer_, options.reruns);
}

ReportHeader Runner::plan(const Suite& suite) const {
    ReportHeader header;
    header.reference = reference_->info();
    header.subject = subject_->info();
    header.selection = options_.selection;
    header.selection.root = suite.rootAsSpelled;
    header.selection.paths = suite.paths;
    header.corpusDigest = digestOfSuite(suite);
    header.features = suite.features.features();
    for (EngineInfo* engine : {&header.reference, &header.subject}) {
        const bool standIn = options_.selection.setup.standIn || outgrowsTcltest(suite.root, engine->tcltest);
        if (standIn && engine->source == Origin::Live && !engine->tcltest.empty()) engine->tcltest = kStandIn;
    }
    for (const SuiteFile& file : suite.files) {
        if (options_.selection.selectsFile(file.name)) header.files.push_back({file.name, file.digest, {}});
    }
    return header;
}

ReportHeader Runner::run(const Suite& suite, const FileListener& onFile) const {
    ReportHeader header = plan(suite);
    header.files.clear();
    const std::vector<const SuiteFile*> schedule = scheduleOf(suite, options_.selection);
    const int jobsPerFile = std::max(1, options_.jobs / std::max(1, static_cast<int>(schedule.size())));
    std::mutex reporting;
    forEachInParallel(schedule.size(), options_.jobs, [&](std::size_t index) {
        RunOptions options = options_;
        options.jobs = jobsPerFile;
        if (options.narrow && !options.narrow(*schedule[index], options.selection)) return;
        FileResult result = runFile(suite.load(*schedule[index]), options, mayOverlap_);
        for (Case& item : result.cases) item.features = suite.features.featuresOf(item.name);
        if (options.review) options.review(result);
        const std::lock_guard lock(reporting);
        for (const Case& item : result.cases) header.summary.count(item);
        header.files.push_back(result.file);
        onFile(std::move(result));
    });
    std::sort(header.files.begin(), header.files.end(),
              [](const FileInfo& a, const FileInfo& b) { return a.path < b.path; });
    return header;
}

Report Runner::run(const Suite& suite) const {
    std::map<std::string, std::vector<Case>> byFile;
    Report report{
        run(suite, [&](FileResult&& result) { byFile[result.file.path] = std::move(result.cases); }), {}};
    report.cases.reserve(report.summary.total);
    for (auto& [file, cases] : byFile)
        std::move(cases.begin(), cases.end(), std::back_inserter(report.cases));
    return report;
}

}  // namespace tclconform
