#include <fmt/core.h>

#include "cli/engine_options.h"
#include "cli/gating.h"
#include "cli/github_actions.h"
#include "cli/label_options.h"
#include "cli/ladder_options.h"
#include "cli/rerun_options.h"
#include "cli/run_display.h"
#include "cli/suite_options.h"
#include "doctor/doctor.h"
#include "report/report_file.h"
#include "support/atomic_file.h"
#include "support/error.h"
#include "support/interrupt.h"
#include "support/text.h"

namespace tclconform {
namespace {

void warnOfUnequalTerms(const Runner& runner, const RunOptions& asked, bool anyRecording) {
    if (runner.selection().compare != asked.selection.compare) {
        printWarning("a host shows only code and result, so nothing else is compared");
    }
    if (runner.selection().isolate && anyRecording) {
        printWarning("the recording ran each file in order, while the other engine runs each case alone");
    }
}

class RunCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "run";
        usage.summary = "Run test files on two engines, and report where they differ";
        usage.examples = {
            "tclconform run --subject jimsh --out report.json", "tclconform run tests/ --subject tclsh8.6",
            "tclconform run --subject jimsh --baseline baseline.json",
            "tclconform run --subject 'host:node tester.js' --match 'upvar-*'",
            "tclconform run --subject 'feather --tip276' --reference expected --constraint tip276"};
        suite_.declare(usage);
        engines_.declareComparison(usage);
        usage.option("-o,--out", "FILE", out_, "Write the JSON report here");
        usage.option("--match", "GLOB", match_, "Run only the cases with such names; may be repeated");
        usage.option("--skip", "GLOB", skip_, "Leave out the cases with such names; may be repeated");
        ladder_.declare(usage);
        rerun_.declare(usage);
        usage.flag("--isolate", isolate_, "Run each case in a process of its own");
        usage.option("--shard", "I/N", shard_, "Run the Ith of N parts of the files, counting from 1");
        usage.flag("--compare-files", compareFiles_,
                   "Also compare the files that each test file leaves behind");
        engines_.setup.declare(usage);
        engines_.declareExecution(usage);
        labels_.declare(usage);
        gating_.declare(usage, false);
        usage.flag("-q,--quiet", quiet_, "Print the summary, and not each divergence");
    }

    ExitStatus execute() override {
        gating_.prepare(out_);
        labels_.check();
        if (!rerun_.load(suite_, engines_)) return ExitStatus::Success;
        const Config config = suite_.loadConfigFor(engines_.configFile);
        RunOptions options = runOptions(config);
        const Suite suite = suite_.find(config);
        spareInputs(config, suite);
        std::optional<ReportWriter> writer;
        if (!out_.empty()) writer.emplace(out_);

        const EnginePtr reference = engines_.openReference(config);
        const EnginePtr subject = engines_.openSubject(config);
        for (const EnginePtr& engine : {reference, subject}) requireMeasurable(*engine, options.limits);
        ladder_.attach(options, suite, *reference, *subject);
        const Runner runner(reference, subject, options);
        warnOfUnequalTerms(
            runner, options,
            reference->info().source == Origin::Recorded || subject->info().source == Origin::Recorded);

        const WorkflowCommandPause pause;
        using Detail = RunDisplay::Detail;
        gating_.begin(runner.plan(suite));
        RunDisplay display(suite, runner.selection(),
                           gating_.hasBaseline() ? Detail::Gated
                           : quiet_              ? Detail::Quiet
                                                 : Detail::Full);
        ReportHeader header = runner.run(suite, [&](FileResult&& result) {
            display.add(result);
            ladder_.add(result);
            if (writer) writer->add(result.cases);
            for (const Case& item : result.cases) gating_.add(item);
        });
        throwIfInterrupted();
        labels_.applyTo(header.subject);
        ladder_.complete(header);
        if (writer) writer->commit(header);
        display.finish(header, ladder_.summaryText(header));
        rerun_.warnOfAbsentCases(header);
        const ExitStatus gated = gating_.conclude(header);
        if (gating_.hasBaseline()) return gated;
        if (header.summary.diverge > 0 || countFiles(header, Verdict::Diverge) > 0)
            return ExitStatus::Objection;
        if (display.leftDoubt())
            throw Error("the run is not whole: what is inconclusive may hide a difference");
        if (header.summary.total < header.selection.ids.size() && !header.selection.shard)
            return ExitStatus::Failure;
        return ExitStatus::Success;
    }

private:
    void spareInputs(const Config& config, const Suite& suite) const {
        std::vector<std::filesystem::path> inputs = {config.path, suite.root / "features.toml"};
        for (const SuiteFile& file : suite.files) inputs.push_back(suite.root / toBytes(file.name));
        for (const std::filesystem::path& input : inputs) {
            refuseSameFile(out_, input);
            gating_.spare(input);
        }
        // As in `--out tests/*.test`, where the shell has made the first file the option's value.
        if (out_.extension() == ".test")
            throw Error(out_.string() + ": --out names a report, not a test file");
    }

    RunOptions runOptions(const Config& config) const {
        RunOptions options = engines_.runOptions(config);
        options.selection.match = match_;
        options.selection.skip = skip_;
        options.selection.isolate = isolate_;
        options.selection.compareFiles = compareFiles_;
        if (shard_) options.selection.shard = Shard::parse(*shard_);
        rerun_.narrow(options.selection);
        return options;
    }

    SuiteOptions suite_;
    EngineOptions engines_;
    LabelOptions labels_;
    Gating gating_;
    LadderOptions ladder_;
    RerunOptions rerun_;
    std::filesystem::path out_;
    std::vector<std::string> match_;
    std::vector<std::string> skip_;
    std::optional<std::string> shard_;
    bool isolate_ = false;
    bool compareFiles_ = false;
    bool quiet_ = false;
};

}  // namespace

std::unique_ptr<Command> makeRunCommand() {
    return std::make_unique<RunCommand>();
}

}  // namespace tclconform
