#include "run/file_trial.h"

#include <fmt/core.h>

#include <algorithm>

#include "diff/compare.h"
#include "run/alignment.h"
#include "run/expectation.h"
#include "support/digest.h"
#include "support/text.h"

namespace tclconform {
namespace {

// A subject that wavers hints at a case that is random, which a few runs of the reference may not show.
constexpr int kExtraRerunsIfFlaky = 4;
constexpr std::size_t kMostProblemsPerSide = 100;

bool isExpectations(const Engine& engine) {
    return engine.role() == Engine::Role::Expectations;
}

Method methodFor(const TrialSetup& setup) {
    if (setup.reference.role() == Engine::Role::Host || setup.subject.role() == Engine::Role::Host)
        return Method::Bare;
    return setup.options.selection.isolate ? Method::Isolated : Method::InOrder;
}

FileRun expectationsOf(FileRun run) {
    for (CaseRun& item : run.cases) {
        item.observation = expectedAnswer(item);
        item.expectation.unmetPart.clear();
        item.unstable = false;
    }
    run.problems.clear();
    return run;
}

// A command that fails between cases may be a loop or a `namespace eval` that would have defined some.
bool mayLackCases(const FileRun& run) {
    return !run.complete || !run.problems.empty();
}

// `line` is that of the case on the other side.
Observation notReached(const FileRun& run, int line) {
    if (!run.complete && !run.problems.empty())
        return Observation::unfinished(Status::Missing, "not reached: " + run.problems.back().message);
    const auto earlier = std::find_if(run.problems.rbegin(), run.problems.rend(),
                                      [&](const RunProblem& problem) { return problem.line <= line; });
    return Observation::unfinished(Status::Missing, earlier == run.problems.rend()
                                                        ? "the file did not define this case"
                                                        : "not defined, after an error: " + earlier->message);
}

void declareUnstable(Case& item) {
    item.verdict = Verdict::Inconclusive;
    item.kind.reset();
    item.reason = "the reference answered otherwise when it was run again";
}

}  // namespace

FileTrial::FileTrial(const TrialSetup& setup, const TestFile& file, int jobs)
    : setup_(setup),
      examiner_{file, setup.options.selection, setup.options.limits, methodFor(setup), jobs},
      sharedChannels_(setup.normalizer.sharesChannels(file.text)) {
    result_.file.path = file.name;
    result_.file.digest = digestOf(file.text);
}

FileResult FileTrial::conduct() && {
    if (examiner_.method == Method::Bare) {
        gatherBare();
    } else if (isExpectations(setup_.reference) || isExpectations(setup_.subject)) {
        gatherForExpectations();
    } else {
        reference_ = examiner_.runFile(setup_.reference, true);
        subject_ = examiner_.runFile(setup_.subject, mayLackCases(reference_));
    }
    pairUp();
    confirmDivergences();
    noteProblems();
    return std::move(result_);
}

void FileTrial::gatherForExpectations() {
    if (!isExpectations(setup_.reference)) {
        reference_ = examiner_.runFile(setup_.reference, true);
        subject_ = expectationsOf(reference_);
        return;
    }
    const bool both = isExpectations(setup_.subject);
    subject_ =
        both ? expectationsOf(examiner_.listCases(*setup_.lister)) : examiner_.runFile(setup_.subject, true);
    reference_ = expectationsOf(subject_);
    if (!mayLackCases(subject_) || setup_.lister == nullptr) return;

    // The cases that the subject never came to must not drop out of the count.
    FileRun listing = expectationsOf(examiner_.listCases(*setup_.lister));
    const std::vector<CaseRun*> reached = counterparts(listing.cases, subject_.cases);
    for (std::size_t i = 0; i < reached.size(); ++i) {
        if (reached[i] == nullptr) reference_.cases.push_back(std::move(listing.cases[i]));
    }
    reference_.complete = listing.complete;
}

void FileTrial::gatherBare() {
    const Engine& lister = runsFiles(setup_.reference) ? setup_.reference
                           : runsFiles(setup_.subject) ? setup_.subject
                                                       : *setup_.lister;
    const FileRun listing = examiner_.runFile(lister, true);
    const auto answersOf = [&](const Engine& engine) {
        const bool live = engine.info().source == Origin::Live;
        return live ? examiner_.runBare(engine, listing) : listing;
    };
    reference_ = answersOf(setup_.reference);
    subject_ = answersOf(setup_.subject);
    subject_.problems.clear();
    for (std::size_t i = 0; i < listing.cases.size(); ++i) {
        const CaseRun& listed = listing.cases[i];
        CaseRun& reference = reference_.cases[i];
        Observation& subject = subject_.cases[i].observation;
        if (isExpectations(setup_.subject)) subject = expectedAnswer(listed, reference.observation);
        if (isExpectations(setup_.reference)) reference.observation = expectedAnswer(listed, subject);
        // Without the rest of its file a case may no longer do what it says.
        const Observation expected = expectedAnswer(listed, reference.observation);
        const bool stale =
            compare(expected, reference.observation, examiner_.selection.compare).kind.has_value();
        reference.expectation.unmetPart = stale && !isExpectations(setup_.reference) ? "result" : "";
    }
}

void FileTrial::pairUp() {
    const std::vector<CaseRun*> subjects = counterparts(reference_.cases, subject_.cases);
    const std::vector<int> occurrences = occurrencesIn(reference_.cases);
    result_.cases.reserve(subjects.size());
    for (std::size_t i = 0; i < subjects.size(); ++i)
        judge({&reference_.cases[i], subjects[i]}, occurrences[i]);

    const auto paired = subjects.size() - std::count(subjects.begin(), subjects.end(), nullptr);
    if (paired == subject_.cases.size()) return;
    const std::vector<CaseRun*> references = counterparts(subject_.cases, reference_.cases);
    if (!mayLackCases(reference_)) {
        const CaseRun& first =
            subject_.cases[std::find(references.begin(), references.end(), nullptr) - references.begin()];
        subject_.problems.push_back(
            {first.line, fmt::format("{} that the reference does not define, such as {}",
                                     counted(subject_.cases.size() - paired, "case"), first.name)});
        return;
    }
    const std::vector<int> extraOccurrences = occurrencesIn(subject_.cases);
    for (std::size_t i = 0; i < references.size(); ++i) {
        if (references[i] == nullptr) judge({nullptr, &subject_.cases[i]}, extraOccurrences[i]);
    }
}

// Takes the texts out of the runs, and leaves what `askAgain` needs: names, positions and statuses.
void FileTrial::judge(const Pair& pair, int occurrence) {
    CaseRun& described = pair.reference != nullptr ? *pair.reference : *pair.subject;
    const Selection& selection = examiner_.selection;
    std::string id = caseId(examiner_.file.name, described.name, occurrence);
    if (!selection.ids.empty() && !selection.ids.contains(id)) return;

    pairs_.push_back(pair);
    Case& item = result_.cases.emplace_back();
    item.id = std::move(id);
    item.name = described.name;
    item.file = examiner_.file.name;
    item.line = described.line;
    item.description = std::move(described.description);
    item.source = examiner_.method == Method::Bare ? described.source : std::move(described.source);
    item.stale = pair.reference != nullptr && fallsShort(*pair.reference);

    Observation reference = pair.reference != nullptr ? std::move(pair.reference->observation)
                                                      : notReached(reference_, item.line);
    Observation subject =
        pair.subject != nullptr ? std::move(pair.subject->observation) : notReached(subject_, item.line);
    setup_.normalizer.normalize(reference, item.source, sharedChannels_);
    setup_.normalizer.normalize(subject, item.source, sharedChannels_);
    const Judgement judgement = compare(reference, subject, selection.compare);
    item.verdict = judgement.verdict;
    item.kind = judgement.kind;
    item.reason = reference.detail;
    if (item.verdict == Verdict::Skipped) return;
    item.reference = std::move(reference);
    if (item.verdict != Verdict::Match) item.subject = std::move(subject);
    if (item.verdict != Verdict::Diverge) return;
    item.flaky = pair.subject != nullptr && pair.subject->unstable;
    if (described.unstable) declareUnstable(item);
}

// Those of the suspects for which one side now gives another answer.
std::vector<std::size_t> FileTrial::wavering(Side side, const std::vector<std::size_t>& suspects) const {
    const bool isReference = side == Side::Reference;
    std::vector<const CaseRun*> chosen;
    chosen.reserve(suspects.size());
    for (const std::size_t index : suspects)
        chosen.push_back(isReference ? pairs_[index].reference : pairs_[index].subject);
    std::vector<std::optional<Observation>> answers =
        isReference ? examiner_.askAgain(setup_.reference, reference_, chosen)
                    : examiner_.askAgain(setup_.subject, subject_, chosen);
    std::vector<std::size_t> changed;
    for (std::size_t i = 0; i < suspects.size(); ++i) {
        if (!answers[i]) continue;
        const Case& item = result_.cases[suspects[i]];
        setup_.normalizer.normalize(*answers[i], item.source, sharedChannels_);
        const Observation& first = isReference ? *item.reference : *item.subject;
        if (!sameAnswer(first, *answers[i], examiner_.selection.compare)) changed.push_back(suspects[i]);
    }
    return changed;
}

void FileTrial::confirmDivergences() {
    std::vector<Case>& cases = result_.cases;
    const auto divergences = [&](bool flaky, bool steady) {
        std::vector<std::size_t> found;
        for (std::size_t i = 0; i < cases.size(); ++i) {
            if (cases[i].verdict == Verdict::Diverge && (cases[i].flaky ? flaky : steady)) found.push_back(i);
        }
        return found;
    };
    const int reruns = setup_.options.reruns;
    for (int round = 0; round < reruns * (1 + kExtraRerunsIfFlaky); ++round) {
        const std::vector<std::size_t> suspects = divergences(true, round < reruns);
        if (suspects.empty()) return;
        for (const std::size_t index : wavering(Side::Reference, suspects)) declareUnstable(cases[index]);
        if (round >= reruns) continue;
        for (const std::size_t index : wavering(Side::Subject, divergences(false, true)))
            cases[index].flaky = true;
    }
}

void FileTrial::noteProblems() {
    result_.file.incomplete = !reference_.complete;
    for (const Side side : {Side::Reference, Side::Subject}) {
        std::vector<RunProblem>& problems = (side == Side::Reference ? reference_ : subject_).problems;
        if (problems.size() > kMostProblemsPerSide) {
            const std::size_t left = problems.size() - kMostProblemsPerSide;
            problems.resize(kMostProblemsPerSide);
            problems.push_back({0, "and " + counted(left, "more problem")});
        }
        for (RunProblem& problem : problems)
            result_.file.problems.push_back({side, problem.line, std::move(problem.message)});
    }
}

}  // namespace tclconform
