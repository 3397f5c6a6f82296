#include "run/recovery.h"

#include <algorithm>

#include "support/text.h"

namespace tclconform {
namespace {

// A replayed case keeps the observation of its first run.
void absorb(FileRun& whole, FileRun&& attempt) {
    for (CaseRun& item : attempt.cases) {
        if (whole.cases.empty() || whole.cases.back().position < item.position)
            whole.cases.push_back(std::move(item));
    }
    for (RunProblem& problem : attempt.problems) {
        const bool known =
            std::find(whole.problems.begin(), whole.problems.end(), problem) != whole.problems.end();
        if (!known) whole.problems.push_back(std::move(problem));
    }
    whole.complete = attempt.complete;
}

}  // namespace

FileRun observeFile(const Engine& engine, const TestFile& file, const Selection& selection,
                    const Limits& limits, Plan plan) {
    Attempt first = engine.runFile(file, selection, plan, limits);
    FileRun whole = std::move(first.run);
    if (!first.stoppedByLastCase) return whole;

    plan.omitted.insert(whole.cases.back().position);
    for (int restarts = 0; restarts < limits.restarts; ++restarts) {
        Attempt attempt = engine.runFile(file, selection, plan, limits);
        if (attempt.stoppedByLastCase) plan.omitted.insert(attempt.run.cases.back().position);
        absorb(whole, std::move(attempt.run));
        if (!attempt.stoppedByLastCase) return whole;
    }

    const std::size_t reached = whole.cases.size();
    plan.only = Position();
    absorb(whole, engine.runFile(file, selection, plan, limits).run);
    for (std::size_t i = reached; i < whole.cases.size(); ++i) {
        Observation& observation = whole.cases[i].observation;
        if (observation.status != Status::Missing) continue;
        observation.detail =
            "not reached: the file was given up after " + counted(limits.restarts, "restart");
    }
    return whole;
}

}  // namespace tclconform
