#include "run/answers.h"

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

}  // namespace

Answers gatherAnswers(const Engines& engines, const Job& job) {
    const auto& [reference, subject, lister] = engines;
    Answers answers;
    if (runsFiles(reference)) {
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
