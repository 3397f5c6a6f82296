#include "engine/recovery.h"

#include <algorithm>

#include "protocol/shortcut.h"
#include "support/pattern.h"
#include "support/text.h"

namespace tclconform {
namespace {

// A replayed case keeps the observation of its first run.
void absorb(FileRun& whole, FileRun&& attempt) {
    std::vector<CaseRun> cases = std::move(whole.cases);
    std::vector<FileProblem> problems = std::move(whole.problems);
    if (cases.empty()) cases.swap(attempt.cases);
    for (CaseRun& item : attempt.cases) {
        if (cases.back().position < item.position) cases.push_back(std::move(item));
    }
    const std::size_t known = problems.size();
    for (FileProblem& problem : attempt.problems) {
        const auto isIt = [&](const FileProblem& old) {
            return old.line == problem.line && old.kind == problem.kind;
        };
        if (std::none_of(problems.begin(), problems.begin() + static_cast<std::ptrdiff_t>(known), isIt))
            problems.push_back(std::move(problem));
    }
    attempt.read.merge(whole.read);
    if (attempt.channels && whole.channels) attempt.channels->merge(*whole.channels);
    whole = std::move(attempt);
    whole.cases = std::move(cases);
    whole.problems = std::move(problems);
}

// A file may load tcltest in a script that it sources, so only a run can tell that it does not.
bool lacksHeader(const Attempt& attempt) {
    static const Pattern kWantsTcltest(
        R"re(tcltest(?:::|")|^package tcltest |^invalid command name "(?:::)?(?:test|testConstraint|cleanupTests|configure)")re");
    return !attempt.loadedTcltest &&
           std::any_of(attempt.run.problems.begin(), attempt.run.problems.end(),
                       [](const FileProblem& problem) { return kWantsTcltest.find(problem.message); });
}

// So that the cases that were not reached do not drop out of the count.
void listTheRest(const ShellFile& file, Plan plan, FileRun& whole, const std::string& why) {
    plan.only = Position();
    if (plan.feed == Feed::Whole) plan.feed = Feed::Steps;
    FileRun listing = file.attempt(plan).run;
    for (CaseRun& item : listing.cases) {
        if (item.observation.status == Status::Missing) item.observation.detail = "not reached: " + why;
    }
    absorb(whole, std::move(listing));
}

}  // namespace

FileRun runToTheEnd(const ShellFile& file, Plan plan) {
    if (plan.runsEveryCase() && file.allowsShortcut()) {
        Plan quick = plan;
        quick.feed = Feed::Shortcut;
        if (FileRun run = file.attempt(quick).run; passedThroughout(run)) return run;
    }
    const Plan first = plan;
    const Job& job = file.job();
    FileRun whole;
    std::optional<FileProblem> uncaught;
    for (int restarts = 0, hangs = 0;;) {
        Attempt attempt = file.attempt(plan);
        if (plan.feed != Feed::StandIn && !plan.headerless && lacksHeader(attempt)) {
            plan = first;
            plan.headerless = true;
            return runToTheEnd(file, plan);
        }
        const bool resumable = attempt.uncaughtError && plan.feed == Feed::Whole;
        if (resumable) {
            uncaught = std::move(attempt.run.problems.back());
            attempt.run.problems.pop_back();
            plan.feed = Feed::Steps;
        }
        if (attempt.culprit) {
            const CaseRun& culprit = attempt.run.cases[*attempt.culprit];
            plan.omit(culprit);
            hangs += culprit.observation.status == Status::Timeout ? 1 : 0;
        }
        if (attempt.loadedTcltest) attempt.run.headerless = plan.headerless;
        absorb(whole, std::move(attempt.run));
        if (attempt.endless && !plan.only) listTheRest(file, plan, whole, whole.problems.back().message);
        if (!resumable && (!attempt.culprit || !job.recover)) break;
        if (attempt.culprit && (++restarts > job.limits.restarts || hangs > job.limits.hangs)) {
            listTheRest(file, plan, whole, "the file was given up after " + counted(restarts - 1, "restart"));
            break;
        }
    }
    // The second run names the error better, but need not have it.
    const auto isError = [](const FileProblem& problem) { return problem.kind == ProblemKind::Error; };
    if (uncaught && std::none_of(whole.problems.begin(), whole.problems.end(), isError))
        whole.problems.insert(whole.problems.begin(), std::move(*uncaught));
    return whole;
}

}  // namespace tclconform
