// The diff engine: two observations in, a verdict out. It is pure, and knows nothing of engines or files.
#pragma once

#include <optional>

#include "report/observation.h"
#include "report/verdict.h"

namespace tclconform {

struct Judgement {
    Verdict verdict;
    std::optional<Kind> kind;  // of a divergence
    bool operator==(const Judgement&) const = default;
};

Judgement compare(const Observation& reference, const Observation& subject, const Fields& fields);

// Whether an engine gave the same answer both times: it ended in the same way, and if it completed,
// all compared fields agree.
bool sameAnswer(const Observation& first, const Observation& second, const Fields& fields);

}  // namespace tclconform
