#include "diff/compare.h"

namespace tclconform {
namespace {

std::optional<Kind> kindOfEnding(Status status) {
    switch (status) {
        case Status::Completed: return std::nullopt;
        case Status::Crash: return Kind::Crash;
        case Status::Timeout: return Kind::Timeout;
        case Status::Limit: return Kind::Limit;
        case Status::Skipped:
        case Status::Missing: break;
    }
    return Kind::Missing;
}

std::optional<Kind> firstDifference(const Observation& a, const Observation& b, const Fields& fields) {
    // If only one side ran the body, no choice of fields makes that a match.
    if (a.setupFailed != b.setupFailed) return Kind::Code;
    if (fields.code && (a.code != b.code || a.cleanupError.has_value() != b.cleanupError.has_value())) {
        return Kind::Code;
    }
    if (fields.result && a.result != b.result) {
        return a.code == kTclError && b.code == kTclError ? Kind::Message : Kind::Result;
    }
    if (fields.result && a.cleanupError != b.cleanupError) return Kind::Message;
    if (fields.errorCode && a.errorCode != b.errorCode) return Kind::ErrorCode;
    if (fields.errorInfo && a.errorInfo != b.errorInfo) return Kind::ErrorInfo;
    if (fields.output && (a.output != b.output || a.errorOutput != b.errorOutput)) return Kind::Output;
    return std::nullopt;
}

}  // namespace

Judgement compare(const Observation& reference, const Observation& subject, const Fields& fields) {
    if (reference.status == Status::Skipped) return {Verdict::Skipped, std::nullopt};
    if (!reference.completed()) return {Verdict::Inconclusive, std::nullopt};
    const std::optional<Kind> kind =
        subject.completed() ? firstDifference(reference, subject, fields) : kindOfEnding(subject.status);
    return {kind ? Verdict::Diverge : Verdict::Match, kind};
}

bool sameAnswer(const Observation& first, const Observation& second, const Fields& fields) {
    return first.status == second.status && (!first.completed() || !firstDifference(first, second, fields));
}

}  // namespace tclconform
