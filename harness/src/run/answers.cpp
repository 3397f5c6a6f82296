#include "run/answers.h"

#include <algorithm>
#include <future>

#include "protocol/alignment.h"

namespace tclconform {
namespace {

Job inOrder(Job job) {
    job.method = Method::InOrder;
    return job;
}

// The cases that the subject never came to must not drop out of the count.
FileRun withUnreachedCases(FileRun run, const Engine& lister, Job job) {
    job.listOnly = true;
    FileRun listing = lister.observe(job);
    const std::vector<CaseRun*> reached = counterparts(listing.cases, run.cases);
    for (std::size_t i = 0; i < reached.size(); ++i) {
        if (reached[i] == nullptr) run.cases.push_back(std::move(listing.cases[i]));
    }
    run.complete = listing.complete;
    return run;
}

bool hasTrouble(const FileRun& run) {
    return !run.problems.empty() || std::any_of(run.cases.begin(), run.cases.end(), [](const CaseRun& item) {
        return fallsShort(item) ||
               (!item.observation.completed() && item.observation.status != Status::Skipped);
    });
}

bool ranTheSameCases(const Answers& answers) {
    const auto isSame = [](const CaseRun& a, const CaseRun& b) {
        return a.observation.status == b.observation.status;
    };
    return std::ranges::equal(answers.reference.cases, answers.subject.cases, isSame);
}

// One slow file would set the time of the whole run, twice over. So its subject starts without waiting. The
// two may then collide on a port or a fixed path, so whatever goes wrong is run again, with the other side at
// rest.
Answers observeOverlapping(const Engines& engines, const Job& job) {
    constexpr std::chrono::seconds kSlow(1);
    std::future<FileRun> reference =
        std::async(std::launch::async, [&] { return engines.reference.observe(job); });
    const bool overlap = reference.wait_for(kSlow) == std::future_status::timeout;
    Answers answers;
    answers.subject = engines.subject.observe(job);
    answers.reference = reference.get();
    if (!overlap) return answers;
    const bool unexplained =
        !hasTrouble(answers.reference) && !hasTrouble(answers.subject) && !ranTheSameCases(answers);
    for (const Side side : {Side::Reference, Side::Subject}) {
        if (unexplained || hasTrouble(answers.on(side))) answers.on(side) = engines.on(side).observe(job);
    }
    return answers;
}

}  // namespace

Answers gatherAnswers(const Engines& engines, const Job& job) {
    const auto& [reference, subject, lister] = engines;
    Answers answers;
    if (job.mayOverlap && job.method == Method::InOrder && reference.commandLine() && subject.commandLine()) {
        answers = observeOverlapping(engines, job);
    } else if (runsFiles(reference)) {
        answers.reference = reference.observe(job);
        answers.subject = runsFiles(subject) ? subject.observe(job) : subject.answer(job, answers.reference);
    } else if (runsFiles(subject)) {
        answers.subject = subject.observe(job);
        const bool wantsMore = mayLackCases(answers.subject) && lister != nullptr;
        answers.reference = reference.answer(
            job, wantsMore ? withUnreachedCases(answers.subject, *lister, job) : answers.subject);
    } else {
        // Expectations are made to fit the other side's answers, so a host goes first.
        const Side first = reference.terms().alone ? Side::Reference : Side::Subject;
        const Side second = first == Side::Reference ? Side::Subject : Side::Reference;
        answers.on(first) = engines.on(first).answer(job, lister->observe(inOrder(job)));
        answers.on(second) = engines.on(second).answer(job, answers.on(first));
    }
    return answers;
}

}  // namespace tclconform
