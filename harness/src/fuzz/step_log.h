// Judges a program by its logs. The reference has run it in both forms, and only what it said both times
// counts: where it fails with two different messages or error codes, those are passed over, and at any
// other disagreement the comparison ends, since the state may differ from there on.
#pragma once

#include <optional>
#include <string_view>

#include "report/observation.h"
#include "triage/cause.h"

namespace tclconform {

struct Departure {
    Cause cause;
    int wantedCode = 0;  // of the reference's step

    // Reducing must not turn a step that works in the reference into one that fails, or the reverse.
    bool resembles(const Departure& other) const {
        return cause.title == other.cause.title && wantedCode == other.wantedCode;
    }
};

// The first point at which `subject` departs from what `literal` and `computed` agree on. An error in other
// words leaves the state as it should be, so it counts only if nothing worse follows.
std::optional<Departure> firstDeparture(std::string_view program, const Observation& literal,
                                        const Observation& computed, const Observation& subject,
                                        const Fields& fields);

// Whether the comparison reaches the end of the log.
bool agreeToTheEnd(const Observation& literal, const Observation& computed);

}  // namespace tclconform
