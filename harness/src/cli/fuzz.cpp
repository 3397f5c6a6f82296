#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <chrono>

#include "cli/engine_options.h"
#include "cli/github_actions.h"
#include "cli/terminal.h"
#include "fuzz/campaign.h"
#include "support/atomic_file.h"
#include "support/error.h"
#include "support/interrupt.h"
#include "support/text.h"

namespace tclconform {
namespace {

// A program takes milliseconds, and a subject that hangs on one is likely to hang on many.
constexpr double kSecondsPerProgram = 3;

void printTally(const FuzzTally& tally, std::uint64_t seed, double seconds) {
    fmt::print("{} of seed {} in {:.1f} s: {} diverged\n", counted(tally.tried, "program"), seed, seconds,
               tally.diverged);
    if (tally.partlyJudged > 0) {
        fmt::print("{} compared only up to a step where the reference disagreed with itself\n",
                   tally.partlyJudged);
    }
    if (tally.unjudged > 0)
        fmt::print("{} not compared, because the reference crashed or hung\n", tally.unjudged);
}

template <typename Texts>
void printLacked(std::string_view noun, const Texts& texts, std::string_view separator) {
    constexpr std::size_t kMostBytes = 400;
    if (texts.empty()) return;
    fmt::print("Left out, since the subject lacks {} ({}): {}\n", noun, texts.size(),
               printable(abbreviated(fmt::format("{}", fmt::join(texts, separator)), kMostBytes)));
}

void printWhatIsLacked(const Dialect& dialect) {
    printLacked("these commands", dialect.lackedNeeds(), ", ");
    printLacked("these options and forms", dialect.lackedForms(), "; ");
}

void narrowComparison(const Dialect& dialect, Fields& fields) {
    fields.wording = dialect.wordsErrorsAlike();
    fields.errorCode = dialect.hasErrorCodes() && fields.wording;
    if (fields.errorCode) return;
    fmt::print("Not compared, since the subject has its own: {} (--compare overrides this)\n",
               fields.wording ? "error codes" : "error messages and error codes");
}

class FuzzCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "fuzz";
        usage.summary = "Generate programs within what the subject has, and reduce those that diverge";
        usage.examples = {"tclconform fuzz --subject tclsh8.6 --count 2000 --out findings",
                          "tclconform fuzz --subject jimsh --without frames,regexp --out findings"};
        engines_.declareComparison(usage);
        usage.option("--seed", "N", options_.seed, "The same seed gives the same programs (default: 1)");
        usage.option("--count", "N", options_.count, "How many programs to try (default: 1000)");
        usage.option("-o,--out", "DIR", out_, "Write a test file for each finding here").required = true;
        usage.option("--without", "FEATURES", without_, "Leave out some of: " + topicNames());
        usage.flag("--no-probe", noProbe_,
                   "Do not ask what the subject has: use everything, and compare every error");
        usage.option("--reduce-time", "SECONDS", options_.reduceSeconds,
                     "The time for reducing all findings (default: 60)");
        engines_.declareExecution(usage);
    }

    ExitStatus execute() override {
        if (options_.count == 0) throw Error("--count: must be more than 0");
        Dialect dialect(TopicSet::named(topicsLeftOut()));
        options_.jobs = engines_.jobs;
        makeFolder();
        const Config config = loadConfig(engines_.configFile);
        const EnginePtr reference = requireLive(engines_.openReference(config));
        const EnginePtr subject = requireLive(engines_.openSubject(config));
        RunOptions runOptions = engines_.runOptions(config);
        double& timeout = runOptions.limits.timeoutSeconds;
        if (!engines_.timeout) timeout = std::min(timeout, kSecondsPerProgram);
        const WorkflowCommandPause pause;
        if (!noProbe_) {
            dialect.fitTo(*subject, *reference, runOptions.limits);
            printWhatIsLacked(dialect);
            if (!engines_.compare) narrowComparison(dialect, runOptions.selection.compare);
        }
        if (!runOptions.selection.compare.wording) dialect.leaveOut(TopicSet::named({"caught-messages"}));
        const TrialRunner trials(reference, subject, runOptions, dialect.helpers());
        Campaign campaign(trials, dialect, options_);
        const double seconds = conduct(campaign);

        const std::vector<FuzzFinding> findings = campaign.findings();
        deliver(findings);
        printTally(campaign.tally(), options_.seed, seconds);
        if (campaign.tally().tried == campaign.tally().unjudged) throw Error("no program was judged");
        fmt::print("{}\n", findings.empty() ? "No finding" : counted(findings.size(), "finding"));
        return findings.empty() ? ExitStatus::Success : ExitStatus::Objection;
    }

private:
    std::vector<std::string> topicsLeftOut() const {
        std::vector<std::string> names;
        for (const std::string& list : without_) {
            for (const std::string_view name : splitText(list, ",")) names.emplace_back(trimmed(name));
        }
        return names;
    }

    // Before the search, so that its findings are not lost to a bad path.
    void makeFolder() const { const AtomicFile neverCommitted(out_ / "finding.test"); }

    // Gives the time that the search took.
    static double conduct(Campaign& campaign) {
        ProgressLine progress;
        const auto start = std::chrono::steady_clock::now();
        std::chrono::duration<double> searched{};
        try {
            campaign.search([&](std::size_t done, std::size_t total) {
                searched = std::chrono::steady_clock::now() - start;
                progress.show(done, total, fmt::format("programs, {} diverged", campaign.tally().diverged));
            });
            campaign.reduce(
                [&](std::size_t done, std::size_t total) { progress.show(done, total, "programs reduced"); });
        } catch (const Interrupted&) {
            progress.erase();
            printWarning("interrupted: writing what was found so far");
        }
        return searched.count();
    }

    // Findings that share a title share its count of programs, so they are listed under one heading.
    void deliver(const std::vector<FuzzFinding>& findings) const {
        std::string_view heading;
        for (const FuzzFinding& finding : findings) {
            const std::filesystem::path path = out_ / (finding.name + ".test");
            writeFileAtomically(path, finding.file);
            if (finding.title != heading)
                fmt::print("{:>6}  {}\n", finding.programs, styled(Style::Bold, printable(finding.title)));
            heading = finding.title;
            fmt::print("        {}{}\n", printable(path.string()),
                       finding.reduced ? "" : " (not fully reduced)");
        }
    }

    CampaignOptions options_;
    std::vector<std::string> without_;
    bool noProbe_ = false;
    std::filesystem::path out_;
    EngineOptions engines_;
};

}  // namespace

std::unique_ptr<Command> makeFuzzCommand() {
    return std::make_unique<FuzzCommand>();
}

}  // namespace tclconform
