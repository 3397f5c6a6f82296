#include "cli/gating.h"

#include <fmt/core.h>

#include "cli/github_actions.h"
#include "cli/ruling_text.h"
#include "cli/terminal.h"
#include "gate/junit.h"
#include "gate/update.h"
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

bool Gating::isWanted() const {
    return hasBaseline() || !junitPath_.empty() || onGithubActions();
}

ExitStatus Gating::conclude(const Results& results) const {
    requireJudgedCases(results.header);
    if (update_) {
        const Baseline updated = update(results);
        publish(holdAgainst(results, updated));
        return ExitStatus::Success;
    }
    const Ruling ruling = holdAgainst(results, baseline_);
    if (hasBaseline()) printRuling(ruling, updateCommand());
    publish(ruling);
    return ruling.departures().empty() ? ExitStatus::Success : ExitStatus::Objection;
}

Baseline Gating::update(const Results& results) const {
    const Ruling ruling = holdAgainst(results, baseline_, true);
    Baseline updated = updatedBaseline(ruling, flaky_.empty() ? reason_ : "");
    std::vector<std::string> marked;
    for (const std::string& pattern : flaky_) {
        for (std::string& id : markFlaky(updated, pattern, reason_)) marked.push_back(std::move(id));
    }
    const std::string json = baselineJson(updated);
    const bool changed = json != baselineJson(baseline_);
    if (changed) writeFileAtomically(baselinePath_, json);
    printUpdate(ruling, marked);
    fmt::print("{} {}\n", printable(baselinePath_.string()),
               changed ? "now lists " + counted(updated.entries.size(), "case") + "." : "is up to date.");
    return updated;
}

void Gating::publish(const Ruling& ruling) const {
    if (!junitPath_.empty()) writeJunit(junitPath_, ruling);
    if (onGithubActions()) reportToGithub(ruling, baselinePath_, hasBaseline() ? updateCommand() : "");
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
