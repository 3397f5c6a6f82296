#include "run/examiner.h"

#include <algorithm>

#include "os/parallel.h"
#include "run/alignment.h"
#include "run/recovery.h"

namespace tclconform {
namespace {

bool isCostly(const CaseRun& item) {
    return item.observation.status == Status::Timeout || item.observation.status == Status::Limit;
}

}  // namespace

FileRun Examiner::runFile(const Engine& engine, bool describe) const {
    if (method != Method::Isolated || engine.role() == Engine::Role::Recording) {
        Plan plan;
        plan.describe = describe;
        return observeFile(engine, file, selection, limits, plan);
    }
    FileRun run = listCases(engine);
    forEachInParallel(run.cases.size(), jobs, [&](std::size_t index) {
        CaseRun& item = run.cases[index];
        if (item.observation.status == Status::Missing) item = runIsolated(engine, item);
    });
    return run;
}

FileRun Examiner::listCases(const Engine& engine) const {
    Plan plan;
    plan.only = Position();
    return observeFile(engine, file, selection, limits, plan);
}

CaseRun Examiner::runIsolated(const Engine& engine, const CaseRun& listed) const {
    Plan plan;
    plan.only = listed.position;
    plan.lastStep = listed.position.step;
    for (CaseRun& item : observeFile(engine, file, selection, limits, plan).cases) {
        if (item.position == listed.position && item.name == listed.name) return std::move(item);
    }
    CaseRun unreached = listed;
    unreached.observation = Observation::unfinished(Status::Missing, "not reached when it was run alone");
    return unreached;
}

FileRun Examiner::runBare(const Engine& engine, FileRun listing) const {
    forEachInParallel(listing.cases.size(), jobs, [&](std::size_t index) {
        CaseRun& item = listing.cases[index];
        if (item.observation.status != Status::Skipped)
            item.observation = engine.runAlone(item.source, limits);
    });
    return listing;
}

std::vector<std::optional<Observation>> Examiner::askAgain(const Engine& engine, const FileRun& first,
                                                           const std::vector<const CaseRun*>& chosen) const {
    std::vector<std::optional<Observation>> answers(chosen.size());
    if (engine.role() != Engine::Role::Shell && engine.role() != Engine::Role::Host) return answers;
    const auto worthAsking = [](const CaseRun* item) { return item != nullptr && !isCostly(*item); };
    if (method != Method::InOrder) {
        forEachInParallel(chosen.size(), jobs, [&](std::size_t i) {
            if (!worthAsking(chosen[i])) return;
            answers[i] = method == Method::Bare ? engine.runAlone(chosen[i]->source, limits)
                                                : runIsolated(engine, *chosen[i]).observation;
        });
        return answers;
    }

    Plan plan;
    plan.describe = false;
    for (const CaseRun& item : first.cases) {
        if (isCostly(item)) plan.omitted.insert(item.position);
    }
    // Without the costly cases the restarts would reach further than at first, which is no change of answer.
    const auto wasReached = [&](const CaseRun* item) {
        return worthAsking(item) && item->observation.status != Status::Missing;
    };
    for (const CaseRun* item : chosen) {
        if (wasReached(item)) plan.lastStep = std::max(plan.lastStep, item->position.step);
    }
    if (plan.lastStep == 0) return answers;

    FileRun again = observeFile(engine, file, selection, limits, plan);
    const std::vector<CaseRun*> pairs = counterparts(first.cases, again.cases);
    for (std::size_t i = 0; i < chosen.size(); ++i) {
        if (!wasReached(chosen[i])) continue;
        CaseRun* repeated = pairs[chosen[i] - first.cases.data()];
        answers[i] = repeated != nullptr ? std::move(repeated->observation)
                                         : Observation::unfinished(Status::Missing, "");
    }
    return answers;
}

}  // namespace tclconform
