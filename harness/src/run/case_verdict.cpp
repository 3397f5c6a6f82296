#include "run/case_verdict.h"

#include <fmt/core.h>

#include "diff/compare.h"
#include "support/text.h"

namespace tclconform {
namespace {

std::string causeIn(std::string_view message) {
    constexpr std::size_t kLongestCause = 300;
    message = trimmed(message);
    return abbreviated(firstLineOf(message), kLongestCause);
}

// It expects some error, and gets one that says the code under test is not there.
bool missesItsCode(const Observation& seen) {
    return seen.code == kTclError && seen.unmet == "result" &&
           (seen.result.starts_with("invalid command name ") ||
            seen.result.starts_with("can't find package "));
}

bool showedNothing(const Observation& seen, bool probe, bool afterError) {
    if (seen.setupFailed) return true;
    if (probe) return afterError && seen.brokeDown();
    return seen.brokeDown() || missesItsCode(seen) || (afterError && !seen.unmet.empty());
}

std::string stopOf(Side side, const FileProblem& error) {
    return fmt::format("under tcltest the {} never comes to it, after the error at line {}: {}", nameOf(side),
                       error.line, causeIn(error.message));
}

}  // namespace

Observation observationOf(const CaseRun& run, Observation answer) {
    if (!answer.completed()) return answer;
    const Expectation& expectation = run.expectation;
    answer.unmet = expectation.unmetPart;
    answer.expected = answer.unmet == "code"     ? expectation.returnCodes
                      : answer.unmet == "result" ? expectation.result
                                                 : expectation.unmetValue;
    return answer;
}

void judgeCase(Case& item, bool probe, const Circumstances& reference, const Circumstances& subject,
               const Fields& fields) {
    const Judgement judgement = compare(*item.reference, *item.subject, fields);
    item.verdict = judgement.verdict;
    item.kind = judgement.kind;
    item.reason = item.reference->detail;
    if (item.verdict != Verdict::Match) return;

    const FileProblem* error =
        reference.earlierError != nullptr ? reference.earlierError : subject.earlierError;
    if (!item.subject->unmet.empty() && showedNothing(*item.reference, probe, error != nullptr)) {
        item.verdict = Verdict::Inconclusive;
        item.reason =
            std::string(kBrokeAlike) + causeIn(error != nullptr ? error->message : item.reference->result);
    } else if (subject.wouldBeAbsent && reference.earlierError == nullptr) {
        item.verdict = Verdict::Diverge;
        item.kind = Kind::Stopped;
        item.reason = stopOf(Side::Subject, *error);
    } else if (reference.wouldBeAbsent && subject.earlierError == nullptr) {
        item.verdict = Verdict::Inconclusive;
        item.reason = stopOf(Side::Reference, *error);
    }
}

void allowForVariation(Case& item, const Observation& again) {
    item.varies = true;
    const Observation& subject = *item.subject;
    if (!subject.completed() || !(sameOutcome(subject, *item.reference) || sameOutcome(subject, again)))
        return;
    item.verdict = Verdict::Inconclusive;
    item.kind.reset();
    item.reason = kVaries;
}

}  // namespace tclconform
