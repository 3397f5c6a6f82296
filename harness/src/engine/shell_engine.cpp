#include "engine/shell_engine.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/recovery.h"
#include "os/parallel.h"
#include "protocol/alignment.h"
#include "support/quoting.h"
#include "support/text.h"

namespace tclconform {
namespace {

constexpr const char* kTcltestTrial = R"(package require tcltest 2
tcltest::test passes {} -setup {set a 1} -body {incr a} -result 2
tcltest::test fails {} -body {error wanted} -cleanup {unset a}
)";

bool passesTrial(const FileRun& run) {
    return run.complete && run.problems.empty() && run.cases.size() == 2 &&
           run.cases[0].observation.result == "2" && !fallsShort(run.cases[0]) &&
           run.cases[1].observation.result == "wanted" && fallsShort(run.cases[1]);
}

// The case, and those that ran inside it.
std::vector<CaseRun> runIsolated(const ShellFile& file, const CaseRun& listed) {
    Plan plan = file.firstPlan();
    plan.only = Position{listed.position.step, listed.position.index};
    plan.lastStep = listed.position.step;
    std::vector<CaseRun> cases = runToTheEnd(file, plan).cases;
    std::erase_if(cases, [&](const CaseRun& item) {
        return Position{item.position.step, item.position.index} != *plan.only;
    });
    const auto isListed = [&](const CaseRun& item) { return item.name == listed.name; };
    if (std::none_of(cases.begin(), cases.end(), isListed)) {
        cases = {listed};
        cases[0].observation = Observation::unfinished(Status::Missing, "not reached when it was run alone");
    }
    return cases;
}

// A child interpreter's cases run even in a listing, and run again with the case before them.
void runEachIsolated(const ShellFile& file, FileRun& listing) {
    std::vector<std::vector<CaseRun>> answers(listing.cases.size());
    forEachInParallel(answers.size(), file.job().jobs, [&](std::size_t index) {
        const CaseRun& listed = listing.cases[index];
        if (listed.observation.status == Status::Missing) answers[index] = runIsolated(file, listed);
    });
    std::vector<CaseRun> cases;
    for (std::size_t i = 0; i < answers.size(); ++i) {
        const bool isKnown = !cases.empty() && !(cases.back().position < listing.cases[i].position);
        if (answers[i].empty() && !isKnown) cases.push_back(std::move(listing.cases[i]));
        std::move(answers[i].begin(), answers[i].end(), std::back_inserter(cases));
    }
    listing.cases = std::move(cases);
}

std::vector<std::optional<CaseRun>> askAgainInOrder(const ShellFile& file, const FileRun& first,
                                                    std::span<const CaseRun* const> chosen) {
    std::vector<std::optional<CaseRun>> answers(chosen.size());
    Plan plan = file.firstPlan();
    plan.describe = false;
    for (const CaseRun& item : first.cases) {
        if (isCostly(item)) plan.omit(item);
    }
    // Without the costly cases the restarts would reach further than at first, which is no change of answer.
    const auto wasReached = [](const CaseRun* item) {
        return item != nullptr && !isCostly(*item) && item->observation.status != Status::Missing;
    };
    if (std::none_of(chosen.begin(), chosen.end(), wasReached)) return answers;
    for (const CaseRun* item : chosen) {
        if (wasReached(item)) plan.lastStep = std::max(plan.lastStep, item->position.step);
    }

    FileRun again = runToTheEnd(file, plan);
    const std::vector<CaseRun*> pairs = counterparts(first.cases, again.cases);
    for (std::size_t i = 0; i < chosen.size(); ++i) {
        if (!wasReached(chosen[i])) continue;
        if (CaseRun* repeated = pairs[chosen[i] - first.cases.data()]) {
            answers[i] = std::move(*repeated);
        } else {
            answers[i].emplace().observation.status = Status::Missing;
        }
    }
    return answers;
}

}  // namespace

ShellEngine::ShellEngine(std::string name, CommandLine command, const Limits& limits)
    : shell_(std::move(command)) {
    // Engines take their encoding from the locale, which must not decide a verdict.
    shell_.command.environment.emplace("LC_ALL", "C.UTF-8");
    Shell unconfigured(shell_.command);
    unconfigured.command.environment["TCLTEST_OPTIONS"] = "";
    const TestFile trial{"trial.test", kTcltestTrial};
    const Selection everything;
    const Job job{trial, everything, limits};
    EngineInfo info{std::move(name), "", Origin::Live};
    if (passesTrial(ShellFile(unconfigured, job).attempt({Feed::Whole}, &info).run)) {
        shell_.tcltest = info.tcltest;
    } else {
        const TestFile empty{"version.test", ""};
        if (info.version.empty())
            ShellFile(unconfigured, {empty, everything, limits}).attempt({Feed::StandIn}, &info);
        info.tcltest = kStandIn;
    }
    if (info.version.empty()) info.version = "unknown";
    identify(std::move(info));
}

FileRun ShellEngine::observe(const Job& job) const {
    const ShellFile file(shell_, job);
    FileRun run;
    run.complete = run.excluded = file.isExcluded();
    if (run.excluded) return run;
    Plan plan = file.firstPlan();
    if (job.listOnly || job.method == Method::Isolated) plan.only = Position();
    run = runToTheEnd(file, plan);
    if (std::optional<FileProblem> failure = file.runnerFailure())
        run.problems.insert(run.problems.begin(), *failure);
    if (job.listOnly || job.method == Method::InOrder) return run;
    if (job.method == Method::Alone) return answer(job, std::move(run));
    runEachIsolated(file, run);
    return run;
}

std::vector<std::optional<CaseRun>> ShellEngine::askAgain(const Job& job, const FileRun& first,
                                                          std::span<const CaseRun* const> chosen) const {
    if (job.method == Method::Alone) return Engine::askAgain(job, first, chosen);
    const ShellFile file(shell_, job);
    if (job.method == Method::InOrder) return askAgainInOrder(file, first, chosen);
    std::vector<std::optional<CaseRun>> answers(chosen.size());
    forEachInParallel(chosen.size(), job.jobs, [&](std::size_t i) {
        if (chosen[i] == nullptr || isCostly(*chosen[i])) return;
        for (CaseRun& item : runIsolated(file, *chosen[i])) {
            if (item.position == chosen[i]->position) answers[i] = std::move(item);
        }
    });
    return answers;
}

Observation ShellEngine::runAlone(const CaseSource& source, const Limits& limits) const {
    const auto word = [](const std::string& text) { return tclWord(toBytes(text)); };
    const TestFile file{"alone.test",
                        fmt::format("test alone {{}} -setup {} -body {} -cleanup {}", word(source.setup),
                                    word(source.body), word(source.cleanup))};
    const Selection everything;
    const Job job{file, everything, limits};
    FileRun run = ShellFile(shell_, job).attempt({Feed::StandIn, true}).run;
    if (!run.cases.empty()) return std::move(run.cases.front().observation);
    return Observation::unfinished(Status::Missing, run.problems.empty() ? "" : run.problems.front().message);
}

}  // namespace tclconform
