#include <fmt/core.h>

#include "bisect/judge.h"
#include "cli/engine_options.h"
#include "cli/terminal.h"
#include "support/error.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

// This very command line, to which the folder of a checkout can be added.
std::vector<std::string> judgeCommandLine() {
    const std::string arguments = readBytes("/proc/self/cmdline");
    const std::vector<std::string_view> words = splitText(arguments, {"\0", 1});
    std::vector<std::string> command(words.begin(), words.end());
    command.front() = std::filesystem::read_symlink("/proc/self/exe");
    command.back() = "--judge";  // in place of the empty piece after the last terminator
    return command;
}

std::string culpritText(const Culprit& culprit) {
    return fmt::format("{}\n    {}\n", styled(Style::Bold, culprit.hash),
                       hanging(printable(culprit.description), "    "));
}

class BisectCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "bisect";
        usage.summary = "Find the commit that made a case diverge";
        usage.examples = {"tclconform bisect upvar-self-link-5 --good v1.2 --build make --subject ./mytcl",
                          "tclconform bisect tests/list.test::list-3.1 --good main~40 --build 'make -C src' "
                          "--subject src/mytcl"};
        usage.positional("CASE", case_, "A case's name, its id, or FILE::NAME").required = true;
        usage.option("--good", "REV", plan_.good, "A commit at which the case matches").required = true;
        usage.option("--bad", "REV", plan_.bad, "A commit at which it diverges (default: HEAD)");
        usage.option("--build", "COMMAND", plan_.build, "The shell command that builds the subject")
            .required = true;
        usage.option("--cases", "PATH", paths_,
                     "The suite (default: the bundled corpus, then the working folder)");
        engines_.declareComparison(usage);
        engines_.setup.declare(usage);
        engines_.declareExecution(usage);
        usage.option("--judge", "DIR", checkout_,
                     "Only judge the subject built in DIR; this is what runs at each commit");
    }

    ExitStatus execute() override {
        const Config config = loadConfig(engines_.configFile);
        const RunOptions options = engines_.runOptions(config);
        const WantedCase wanted = locateCase(case_, paths_, config);
        const EnginePtr reference = engines_.openReference(config);
        if (checkout_.empty()) return bisect();
        const EnginePtr subject =
            openSubjectIn(std::filesystem::absolute(checkout_), engines_.subject.value_or("feather"), config);
        return judgeCase(Runner(reference, subject, options), wanted) == CommitVerdict::Good
                   ? ExitStatus::Success
                   : ExitStatus::Objection;
    }

private:
    ExitStatus bisect() {
        plan_.judge = judgeCommandLine();
        const std::vector<Culprit> culprits = findCulprits(plan_);
        if (culprits.size() == 1) {
            fmt::print("{} first diverges at {}", printable(case_), culpritText(culprits.front()));
            return ExitStatus::Success;
        }
        fmt::print("{} first diverges at one of these:\n", printable(case_));
        for (const Culprit& culprit : culprits) fmt::print("{}", culpritText(culprit));
        std::fflush(stdout);
        throw Error("the commits before the last of them could not be built or judged");
    }

    std::string case_;
    BisectionPlan plan_ = {"", "HEAD", "", {}};
    std::vector<std::filesystem::path> paths_;
    std::filesystem::path checkout_;
    EngineOptions engines_;
};

}  // namespace

std::unique_ptr<Command> makeBisectCommand() {
    return std::make_unique<BisectCommand>();
}

}  // namespace tclconform
