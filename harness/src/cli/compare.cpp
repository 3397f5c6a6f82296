#include <fmt/core.h>

#include "cli/engine_options.h"
#include "cli/github_actions.h"
#include "cli/locate_output.h"
#include "cli/terminal.h"
#include "diff/compare.h"
#include "locate/causes.h"
#include "locate/workloads.h"
#include "report/report_file.h"
#include "support/atomic_file.h"
#include "support/digest.h"
#include "support/error.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

class CompareCommand : public Command {
public:
    void declare(Usage& usage) override {
        usage.name = "compare";
        usage.summary = "Run a script on two engines, and compare what it prints, writes and exits with";
        usage.examples = {"tclconform compare report.tcl --subject tclsh8.6 -- --year 2024 sales.csv"};
        usage.positional("SCRIPT", call_.script, "The script").required = true;
        usage.positional("ARG", call_.arguments, "Its arguments, after --");
        engines_.declareSides(usage);
        usage.option("--input", "FILE", call_.input, "Its standard input (default: nothing)");
        usage.option("--timeout", "SECONDS", engines_.timeout,
                     "The time that one run may take (default: 10)");
        usage.flag("--no-locate", noLocating_, "Do not run it again to find the cause of a difference");
        usage.option("-o,--out", "FILE", out_, "Write a report, in which the script is the one case");
        engines_.declareConfig(usage);
    }

    ExitStatus execute() override {
        const Config config = loadConfig(engines_.configFile, call_.script);
        const std::string digest = digestOf(readBytes(call_.script));
        checkOutputFile(out_, call_.script);
        const RunOptions options = engines_.runOptions(config);
        const EnginePtr reference = engines_.openReference(config);
        const EnginePtr subject = engines_.openSubject(config);
        const Project project(foldersOfScripts({call_.script}));
        ScriptComparison comparison(*reference, *subject, call_, project, options.limits, options.rules);
        const ScriptVerdict result = comparison.judge();
        Findings findings;
        findings.reference = reference->info();
        findings.subject = subject->info();
        if (!out_.empty()) writeReport(out_, reportOf(result, findings, digest));

        const WorkflowCommandPause pause;
        for (const RunDifference& difference : result.differences) {
            fmt::print("{}\n    {}: {}\n    {}: {}\n", styled(Style::Bold, printable(difference.part)),
                       printable(findings.reference.name), printable(difference.reference),
                       printable(findings.subject.name), printable(difference.subject));
        }
        if (result.verdict == Verdict::Diverge && !noLocating_) {
            locate::Sources sources;
            locate::addCauses(
                *locate::scriptWorkload(comparison, name()),
                {{"", name(), 1, observationOf(result.reference), observationOf(result.subject)}}, sources,
                findings);
            for (const CodeFinding& finding : std::exchange(findings.unlocated, {})) {
                findings.notes.push_back({name(), "the cause was not found: " + finding.remark});
            }
            findings.settle();
            fmt::print("\n{}", describeFindings(findings));
        }
        return conclude(result);
    }

private:
    std::string name() const { return toText(call_.script.string()); }

    ExitStatus conclude(const ScriptVerdict& result) const {
        if (result.verdict == Verdict::Inconclusive) {
            fmt::print("{}: inconclusive: {}\n", printable(name()), printable(result.reason));
            return ExitStatus::Failure;
        }
        if (result.verdict == Verdict::Diverge) {
            fmt::print("{}: diverges in {}\n", printable(name()), counted(result.differences.size(), "way"));
            return ExitStatus::Objection;
        }
        fmt::print("{}: match: exit status 0, {} of output, {} written\n", printable(name()),
                   counted(result.reference.output.size() + result.reference.errorOutput.size(), "byte"),
                   counted(result.reference.files.size(), "file"));
        return ExitStatus::Success;
    }

    Report reportOf(const ScriptVerdict& result, const Findings& engines, const std::string& digest) const {
        Report report;
        report.reference = engines.reference;
        report.subject = engines.subject;
        report.corpusDigest = digest;
        report.selection.root = ".";
        report.selection.paths = {name()};
        report.files.push_back({name(), digest, {}});
        Case& item = report.cases.emplace_back();
        item.file = name();
        item.name = "script";
        item.id = caseId(item.file, item.name, 1);
        item.line = 1;
        item.verdict = result.verdict;
        item.reason = result.reason;
        item.reference = observationOf(result.reference);
        if (result.verdict != Verdict::Match) item.subject = observationOf(result.subject);
        if (result.verdict == Verdict::Diverge) item.kind = compare(*item.reference, *item.subject, {}).kind;
        report.summary.count(item);
        return report;
    }

    ScriptCall call_;
    EngineOptions engines_;
    bool noLocating_ = false;
    std::filesystem::path out_;
};

}  // namespace

std::unique_ptr<Command> makeCompareCommand() {
    return std::make_unique<CompareCommand>();
}

}  // namespace tclconform
