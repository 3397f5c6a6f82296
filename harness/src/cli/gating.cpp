#include "cli/gating.h"

#include <fmt/core.h>

#include "cli/github_actions.h"
#include "cli/ruling_text.h"
#include "cli/terminal.h"
#include "engine/layout.h"
#include "support/atomic_file.h"
#include "support/error.h"
#include "support/quoting.h"
#include "support/text_file.h"

namespace tclconform {

void Gating::declare(Usage& usage, bool baselineRequired) {
    usage
        .option("--baseline", "FILE", baselinePath_,
                "Fail only on departures from this list of known results")
        .required = baselineRequired;
    usage.flag("--update", update_, "Create or rewrite the baseline, and print what changed");
    usage.option("--reason", "TEXT", reason_,
                 "With --update: the reason for new divergences, or for --flaky");
    usage.option("--flaky", "GLOB", flaky_, "With --update and --reason: accept any answer from these cases");
    usage.option("--junit", "FILE", junitPath_, "Write JUnit XML");
}

void Gating::prepare(const std::filesystem::path& report) {
    if (update_ && !hasBaseline()) throw Error("--update needs --baseline FILE");
    if (!update_ && (!reason_.empty() || !flaky_.empty())) throw Error("--reason and --flaky need --update");
    if (!flaky_.empty() && trimmed(reason_).empty()) throw Error("--flaky needs --reason TEXT");
    refuseSameFile(baselinePath_, report);
    refuseSameFile(junitPath_, report);
    refuseSameFile(junitPath_, baselinePath_);
    if (!hasBaseline()) return;
    if (std::filesystem::exists(baselinePath_)) {
        baseline_ = readBaseline(baselinePath_);
    } else if (!update_) {
        throw Error(fmt::format("{}: there is no such baseline; to create it: {}", baselinePath_.string(),
                                updateCommand()));
    }
}

void Gating::spare(const std::filesystem::path& input) const {
    refuseSameFile(junitPath_, input);
}

void Gating::begin(const ReportHeader& run) {
    if (!hasBaseline() && junitPath_.empty() && !onGithubActions()) return;
    const std::filesystem::path root = toBytes(run.selection.root);
    GateOptions options{update_, flaky_.empty() ? reason_ : "", root.empty() || isBundledCorpus(root)};
    if (!junitPath_.empty()) {
        junit_.emplace(junitPath_, suiteInRepository(run.selection.root));
        options.onFinding = [this](const Finding& finding) { junit_->add(finding); };
    }
    gate_.emplace(baseline_, run, std::move(options));
}

void Gating::add(const Case& item) {
    if (gate_) gate_->add(item);
}

ExitStatus Gating::conclude(const ReportHeader& run) {
    if (!gate_) {
        requireJudgedCases(run);
        return ExitStatus::Success;
    }
    const Ruling ruling = gate_->finish(run.files);
    const bool passes = update_ || ruling.departureCount() == 0;
    if (passes) requireJudgedCases(run);
    if (update_) {
        update(ruling);
    } else if (hasBaseline()) {
        printRuling(ruling, updateCommand());
    }
    if (junit_) junit_->commit(run.subject.name + " against " + run.reference.name);
    if (onGithubActions() && !update_)
        reportToGithub(ruling, baselinePath_, hasBaseline() ? updateCommand() : "");
    requireJudgedCases(run);
    return passes ? ExitStatus::Success : ExitStatus::Objection;
}

void Gating::update(const Ruling& ruling) {
    std::vector<std::string> marked;
    for (const std::string& pattern : flaky_) {
        for (std::string& id : markFlaky(baseline_, pattern, reason_)) marked.push_back(std::move(id));
    }
    const bool changed = gate_->changedBaseline() || !marked.empty();
    if (changed) writeBaseline(baselinePath_, baseline_);
    printUpdate(ruling, marked);
    fmt::print("{} {}\n", printable(baselinePath_.string()),
               changed ? "now lists " + counted(baseline_.entries.size(), "case") + "." : "is up to date.");
}

// The command that is running, with --update.
std::string Gating::updateCommand() const {
    std::string command;
    const std::string arguments = readBytes("/proc/self/cmdline");
    for (std::size_t start = 0; start < arguments.size();) {
        const std::string_view argument = arguments.c_str() + start;
        command += shellWord(argument) + " ";
        start += argument.size() + 1;
    }
    return command + "--update";
}

}  // namespace tclconform
