#include "run/file_comparison.h"

#include <algorithm>

#include "diff/compare.h"
#include "protocol/alignment.h"
#include "run/case_verdict.h"
#include "run/file_problems.h"
#include "support/digest.h"

namespace tclconform {
namespace {

// A subject that varies hints at a case that is random, which a few runs of the reference may not show.
constexpr int kExtraRerunsIfFlaky = 4;

// `line` is that of the case on the other side.
Observation notReached(const FileRun& run, int line) {
    if ((!run.complete || run.endIsHarmless) && !run.problems.empty())
        return Observation::unfinished(Status::Missing, "not reached: " + run.problems.back().message);
    const auto earlier = std::find_if(run.problems.rbegin(), run.problems.rend(),
                                      [&](const FileProblem& problem) { return problem.line <= line; });
    return Observation::unfinished(Status::Missing, earlier == run.problems.rend()
                                                        ? "the file did not define this case"
                                                        : "not defined, after an error: " + earlier->message);
}

Circumstances circumstancesOf(const CaseRun* item, const FileRun& run) {
    if (item == nullptr || !item->afterError) return {};
    const auto error = std::find_if(run.problems.begin(), run.problems.end(), [](const FileProblem& problem) {
        return problem.kind == ProblemKind::Error;
    });
    return error == run.problems.end() ? Circumstances() : Circumstances{&*error, run.ownTcltest};
}

// A case that stops the engine takes the cases inside it along.
bool hasEveryCase(const FileRun& run) {
    return !mayLackCases(run) && std::none_of(run.cases.begin(), run.cases.end(), [](const CaseRun& item) {
        return item.observation.status == Status::Crash || isCostly(item);
    });
}

class FileComparison {
public:
    FileComparison(const Engines& engines, const Job& job, const Normalizer& normalizer)
        : engines_(engines), job_(job), normalizer_(normalizer), answers_(gatherAnswers(engines, job)) {
        settleConditionalProblems(answers_);
        sharedChannels_ = !channelsAreKnown() && normalizer.sharesChannels(job.file.text);
    }

    FileResult conclude(int reruns) && {
        pairUp();
        confirmDivergences(reruns);
        FileInfo file{job_.file.name,
                      digestOf(job_.file.text),
                      {},
                      !answers_.reference.complete,
                      answers_.reference.excluded && answers_.subject.excluded};
        file.problems = problemsOf(std::move(answers_), cases_, job_);
        for (FileProblem& problem : file.problems) normalizer_.applyRules(problem.message);
        return {std::move(file), std::move(cases_)};
    }

private:
    // One case of the report, with the runs that it comes from. Either may be null.
    struct Pair {
        CaseRun* reference;
        CaseRun* subject;

        CaseRun* on(Side side) const { return side == Side::Reference ? reference : subject; }
    };

    bool channelsAreKnown() const { return answers_.reference.channels && answers_.subject.channels; }

    // Takes the texts out of the run, and leaves what `askAgain` needs: its name, position and status.
    Observation takeAnswer(CaseRun& run, Side side, const CaseSource& source) {
        Observation answer = observationOf(run, std::move(run.observation));
        normalizer_.normalize(answer, source, sharedChannels_,
                              channelsAreKnown() ? &*answers_.on(side).channels : nullptr);
        return answer;
    }

    void pairUp() {
        std::vector<CaseRun>& references = answers_.reference.cases;
        std::vector<CaseRun>& subjects = answers_.subject.cases;
        const std::vector<CaseRun*> twins = counterparts(references, subjects);
        const std::vector<int> occurrences = occurrencesIn(references);
        cases_.reserve(twins.size());
        for (std::size_t i = 0; i < twins.size(); ++i) judge({&references[i], twins[i]}, occurrences[i]);
        if (twins.size() - std::count(twins.begin(), twins.end(), nullptr) == subjects.size()) return;

        const std::vector<CaseRun*> originals = counterparts(subjects, references);
        const std::vector<int> extraOccurrences = occurrencesIn(subjects);
        const std::size_t firstExtra = cases_.size();
        for (std::size_t i = 0; i < originals.size(); ++i) {
            if (originals[i] == nullptr) judge({nullptr, &subjects[i]}, extraOccurrences[i]);
        }
        if (!hasEveryCase(answers_.reference)) return;
        for (std::size_t i = firstExtra; i < cases_.size(); ++i) {
            cases_[i].verdict = Verdict::Diverge;
            cases_[i].kind = Kind::Extra;
            cases_[i].reason.clear();
        }
    }

    void judge(const Pair& pair, int occurrence) {
        CaseRun& described = pair.reference != nullptr ? *pair.reference : *pair.subject;
        const Selection& selection = job_.selection;
        std::string id = caseId(job_.file.name, described.name, occurrence);
        if (!selection.ids.empty() && !selection.ids.contains(id)) return;

        pairs_.push_back(pair);
        Case& item = cases_.emplace_back();
        item.id = std::move(id);
        item.name = described.name;
        item.file = job_.file.name;
        item.line = described.line;
        item.description = std::move(described.description);
        item.source = job_.method == Method::Alone ? described.source : std::move(described.source);
        item.stale = pair.reference != nullptr && fallsShort(*pair.reference);
        const auto answerOf = [&](Side side) {
            return pair.on(side) != nullptr ? takeAnswer(*pair.on(side), side, item.source)
                                            : notReached(answers_.on(side), item.line);
        };
        item.reference = answerOf(Side::Reference);
        item.subject = answerOf(Side::Subject);
        judgeCase(item, described.expectation.probe, circumstancesOf(pair.reference, answers_.reference),
                  circumstancesOf(pair.subject, answers_.subject), selection.compare);

        if (item.verdict == Verdict::Diverge) {
            item.flaky = pair.subject != nullptr && pair.subject->unstable;
            if (described.unstable && pair.reference != nullptr) allowForVariation(item, *item.reference);
        }
        const Status status = item.subject->status;
        const bool ranOnSubject = status != Status::Skipped && status != Status::Missing;
        if (item.verdict == Verdict::Skipped) item.reference.reset();
        if (item.verdict == Verdict::Match || (item.verdict == Verdict::Skipped && !ranOnSubject))
            item.subject.reset();
    }

    // Calls `onChange` for those of the suspects for which that side now gives another answer.
    template <typename OnChange>
    void askAgain(Side side, const std::vector<std::size_t>& suspects, OnChange onChange) {
        std::vector<const CaseRun*> chosen;
        chosen.reserve(suspects.size());
        for (const std::size_t index : suspects) chosen.push_back(pairs_[index].on(side));
        std::vector<std::optional<CaseRun>> runs =
            engines_.on(side).askAgain(job_, answers_.on(side), chosen);
        for (std::size_t i = 0; i < suspects.size(); ++i) {
            if (!runs[i]) continue;
            Case& item = cases_[suspects[i]];
            const Observation again = takeAnswer(*runs[i], side, item.source);
            const Observation& first = side == Side::Reference ? *item.reference : *item.subject;
            if (!sameAnswer(first, again, job_.selection.compare)) onChange(item, again);
        }
    }

    template <typename Condition>
    std::vector<std::size_t> divergences(Condition condition) const {
        std::vector<std::size_t> found;
        for (std::size_t i = 0; i < cases_.size(); ++i) {
            const Case& item = cases_[i];
            const bool inAnswers = item.kind && item.kind != Kind::Stopped && item.kind != Kind::Extra;
            if (inAnswers && condition(item)) found.push_back(i);
        }
        return found;
    }

    void confirmDivergences(int reruns) {
        for (int round = 0; round < reruns * (1 + kExtraRerunsIfFlaky); ++round) {
            const std::vector<std::size_t> suspects =
                divergences([&](const Case& item) { return round < reruns || (item.flaky && !item.varies); });
            if (suspects.empty()) return;
            askAgain(Side::Reference, suspects, allowForVariation);
            if (round >= reruns) continue;
            askAgain(Side::Subject, divergences([](const Case& item) { return !item.flaky; }),
                     [](Case& item, const Observation&) { item.flaky = true; });
        }
    }

    const Engines& engines_;
    const Job& job_;
    const Normalizer& normalizer_;
    Answers answers_;
    bool sharedChannels_ = false;
    std::vector<Case> cases_;
    std::vector<Pair> pairs_;  // in step with cases_
};

}  // namespace

FileResult compareFile(const Engines& engines, const Job& job, const Normalizer& normalizer, int reruns) {
    return FileComparison(engines, job, normalizer).conclude(reruns);
}

}  // namespace tclconform
