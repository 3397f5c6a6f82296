#include <fmt/core.h>

#include <algorithm>

#include "cli/case_text.h"
#include "cli/engine_options.h"
#include "cli/github_actions.h"
#include "cli/terminal.h"
#include "reduce/reduction.h"
#include "support/atomic_file.h"
#include "support/error.h"
#include "support/interrupt.h"
#include "support/text.h"

namespace tclconform {
namespace {

std::size_t lineCount(std::string_view text) {
    return std::count(text.begin(), text.end(), '\n') + (text.empty() || text.ends_with('\n') ? 0 : 1);
}

class ReduceCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "reduce";
        usage.summary = "Shrink a diverging case, or a script, to a small test file";
        usage.examples = {
            "tclconform reduce tests/trace.test --case trace-4.2 --subject jimsh --out small.test",
            "tclconform reduce app.tcl --subject tclsh8.6 --out small.test"};
        usage.positional("FILE", file_, "A tcltest file, or a plain script").required = true;
        usage.option("--case", "NAME", case_, "The case to shrink (default: the first that diverges)");
        engines_.declareComparison(usage);
        usage.option("-o,--out", "FILE", out_, "Write the test file here").required = true;
        engines_.setup.declare(usage);
        engines_.declareExecution(usage);
    }

    ExitStatus execute() override {
        const Config config = loadConfig(engines_.configFile, file_);
        const TestFile file = loadFile(config);
        { const AtomicFile neverCommitted(out_); }  // so that no work is lost to a bad path
        Reduction reduction(requireLive(engines_.openReference(config)),
                            requireLive(engines_.openSubject(config)), engines_.runOptions(config), file,
                            case_);
        try {
            ProgressLine progress;
            reduction.run([&] {
                progress.show(0, 0,
                              fmt::format("{} of {} bytes left after {}", reduction.size(), file.text.size(),
                                          counted(reduction.trials(), "trial")));
            });
        } catch (const Interrupted&) {
            printWarning("interrupted: writing the smallest file so far");
        }
        const std::string reduced = deliver(reduction, config);
        const WorkflowCommandPause pause;
        fmt::print("{}Reduced {} to {} in {}: {}\n", describeAnswers(reduction.bestCase()),
                   counted(lineCount(file.text), "line"), lineCount(reduced),
                   counted(reduction.trials(), "trial"), printable(out_.string()));
        const std::string folder = file.path.parent_path().string();
        if (reduced.find(folder + "/") != std::string::npos)
            printWarning(fmt::format("the result still reads files in {}", folder));
        return ExitStatus::Success;
    }

private:
    // Success is claimed only for a file that has shown the divergence from where it was written.
    std::string deliver(const Reduction& reduction, const Config& config) const {
        for (const std::string& text : reduction.bestFiles()) {
            writeFileAtomically(out_, text);
            if (interruptRequested()) return text;
            const bool isFile = std::filesystem::is_regular_file(out_);
            if (reduction.isShownBy(isFile ? loadTest(out_, config) : TestFile{"reduced.test", text}))
                return text;
        }
        throw Error(
            fmt::format("{}: written, but it does not diverge there as {} does; it may need the files "
                        "beside that one, so give --out a name in the same folder",
                        out_.string(), file_.string()));
    }

    static TestFile loadTest(const std::filesystem::path& path, const Config& config) {
        const Suite suite = findSuite({path}, {}, config.legacyEncoding);
        return suite.load(suite.files.front());
    }

    TestFile loadFile(const Config& config) const {
        std::error_code absent;
        if (std::filesystem::is_directory(file_, absent))
            throw Error(file_.string() + ": is a folder; give one file");
        if (std::filesystem::equivalent(file_, out_, absent))
            throw Error(out_.string() + ": would overwrite the file to reduce");
        return loadTest(file_, config);
    }

    std::filesystem::path file_;
    std::optional<std::string> case_;
    std::filesystem::path out_;
    EngineOptions engines_;
};

}  // namespace

std::unique_ptr<Command> makeReduceCommand() {
    return std::make_unique<ReduceCommand>();
}

}  // namespace tclconform
