#include "engine/engine.h"

#include <stdexcept>

#include "engine/expectation.h"
#include "os/parallel.h"

namespace tclconform {

FileRun Engine::observe(const Job&) const {
    throw std::logic_error(info_.name + " cannot run a file");
}

// This and the next serve Method::Alone.
FileRun Engine::answer(const Job& job, FileRun other) const {
    other.channels.reset();
    other.otherTotals.clear();
    forEachInParallel(other.cases.size(), job.jobs, [&](std::size_t index) {
        CaseRun& item = other.cases[index];
        if (item.observation.status != Status::Skipped) adoptAnswer(item, runAlone(item.source, job.limits));
    });
    return other;
}

std::vector<std::optional<CaseRun>> Engine::askAgain(const Job& job, const FileRun&,
                                                     std::span<const CaseRun* const> chosen) const {
    std::vector<std::optional<CaseRun>> answers(chosen.size());
    if (info_.source != Origin::Live) return answers;
    forEachInParallel(chosen.size(), job.jobs, [&](std::size_t i) {
        if (chosen[i] != nullptr && !isCostly(*chosen[i]))
            adoptAnswer(answers[i].emplace(*chosen[i]), runAlone(chosen[i]->source, job.limits));
    });
    return answers;
}

Observation Engine::runAlone(const CaseSource&, const Limits&) const {
    throw std::logic_error(info_.name + " cannot run a case alone");
}

}  // namespace tclconform
