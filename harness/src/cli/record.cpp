#include <fmt/core.h>

#include "cli/engine_options.h"
#include "cli/suite_options.h"
#include "cli/terminal.h"
#include "run/recorder.h"
#include "support/error.h"
#include "support/text.h"

namespace tclconform {
namespace {

class RecordCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "record";
        usage.summary = "Store an engine's observations, to stand in for it as recorded:DIR";
        usage.examples = {"tclconform record tests/ --engine tcl9 --out recording",
                          "tclconform run tests/ --subject jimsh --reference recorded:recording"};
        suite_.declare(usage);
        usage.option("--engine", "ENGINE", engine_, "The shell to record").required = true;
        usage.option("-o,--out", "DIR", out_, "The folder of the recording").required = true;
        execution_.setup.declare(usage);
        execution_.declareExecution(usage);
    }

    ExitStatus execute() override {
        const Config config = suite_.loadConfigFor(execution_.configFile);
        const RunOptions options = execution_.runOptions(config);
        const Suite suite = suite_.find(config);
        const EnginePtr engine = openEngine(engine_, config);

        ProgressLine progress;
        std::size_t files = 0;
        std::size_t cases = 0;
        recordSuite(*engine, suite, options, out_, [&](const TestFile& file, const FileRun& run) {
            progress.erase();
            warnOfDoubts(file, run);
            cases += run.cases.size();
            progress.show(++files, suite.files.size(), "files");
        });
        progress.erase();
        if (cases == 0) throw Error("no case was recorded: the files define none");
        fmt::print("Recorded {} in {} from {}\n", counted(cases, "case"), counted(files, "file"),
                   describeEngine(engine->info()));
        return ExitStatus::Success;
    }

private:
    static void warnOfDoubts(const TestFile& file, const FileRun& run) {
        for (const FileProblem& problem : run.problems) {
            printWarning(fmt::format("{}:{}: {}", file.name, problem.line, problem.message));
        }
        for (const CaseRun& item : run.cases) {
            const bool finished = item.observation.completed() || item.observation.status == Status::Skipped;
            if (finished && !item.unstable) continue;
            printWarning(
                fmt::format("{}:{}: {}: {}", file.name, item.line, item.name,
                            finished ? "its answer varies from run to run" : item.observation.detail));
        }
    }

    SuiteOptions suite_;
    EngineOptions execution_;
    std::string engine_;
    std::filesystem::path out_;
};

}  // namespace

std::unique_ptr<Command> makeRecordCommand() {
    return std::make_unique<RecordCommand>();
}

}  // namespace tclconform
