// Judges a program by its logs. The reference has run it in both forms, and only what it said both times
// counts: where it fails with two different messages or error codes, those are passed over, and at any
// other disagreement the comparison ends, since the state may differ from there on.
#pragma once

#include <optional>

#include "report/observation.h"
#include "triage/cause.h"

namespace tclconform {

// The first point at which `subject` departs from what `literal` and `computed` agree on.
std::optional<Cause> firstDeparture(const Observation& literal, const Observation& computed,
                                    const Observation& subject, const Fields& fields);

// Whether the comparison reaches the end of the log.
bool agreeToTheEnd(const Observation& literal, const Observation& computed);

}  // namespace tclconform
