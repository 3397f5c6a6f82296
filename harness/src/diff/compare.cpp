#include "diff/compare.h"

#include "support/text.h"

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

// The working folder is often the suite's. Recordings and baselines may be from a run in which it was not.
bool sameText(const std::string& a, const std::string& b) {
    if (a == b || a.find("<s") == std::string::npos) return a == b;
    const auto unified = [](std::string text) {
        replaceAll(text, "<scratch>", "<suite>");
        return text;
    };
    return unified(a) == unified(b);
}

bool isCompared(std::string_view part, const Fields& fields) {
    if (part == "code") return fields.code;
    if (part == "result") return fields.result;
    if (part == "errorcode") return fields.errorCode;
    return fields.output || !part.starts_with("std");
}

// A case that falls short in a part that is not compared may fall short in others too, or not.
bool passesOnOneSide(const Observation& a, const Observation& b, const Fields& fields) {
    return a.unmet.empty() != b.unmet.empty() && isCompared(a.unmet + b.unmet, fields);
}

std::optional<Kind> firstDifference(const Observation& a, const Observation& b, const Fields& fields) {
    // If only one side ran the body, no choice of fields makes that a match.
    if (a.setupFailed != b.setupFailed) return Kind::Code;
    if (fields.code && (a.code != b.code || a.cleanupError.has_value() != b.cleanupError.has_value())) {
        return Kind::Code;
    }
    if (fields.result && !sameText(a.result, b.result)) {
        return a.code == kTclError && b.code == kTclError ? Kind::Message : Kind::Result;
    }
    if (fields.result && a.cleanupError != b.cleanupError) return Kind::Message;
    if (fields.errorCode && !sameText(a.errorCode, b.errorCode)) return Kind::ErrorCode;
    if (fields.errorInfo && !sameText(a.errorInfo, b.errorInfo)) return Kind::ErrorInfo;
    if (fields.output && !(sameText(a.output, b.output) && sameText(a.errorOutput, b.errorOutput)))
        return Kind::Output;
    return std::nullopt;
}

}  // namespace

Judgement compare(const Observation& reference, const Observation& subject, const Fields& fields) {
    if (reference.status == Status::Skipped) return {Verdict::Skipped, std::nullopt};
    if (!reference.completed()) return {Verdict::Inconclusive, std::nullopt};
    std::optional<Kind> kind =
        subject.completed() ? firstDifference(reference, subject, fields) : kindOfEnding(subject.status);
    if (!kind && passesOnOneSide(reference, subject, fields)) kind = Kind::Expectation;
    return {kind ? Verdict::Diverge : Verdict::Match, kind};
}

bool sameAnswer(const Observation& first, const Observation& second, const Fields& fields) {
    return first.status == second.status && (!first.completed() || !firstDifference(first, second, fields));
}

}  // namespace tclconform
