// The parts of a date and time that `clock scan` found in a text, and the moment that they stand for.
#pragma once

#include <optional>

#include "shell/core.h"

namespace feather::shell {

struct DateFields {
    using Field = std::optional<int64_t>;

    Field epochSeconds, julianDay;
    Field year, century, yearOfCentury, month, day, dayOfYear;
    Field isoYear, isoYearOfCentury, isoWeek, weekday;  // Monday is 1, and Sunday 7 or 0
    Field hour, minute, second, isAfternoon;
    Field zoneOffset;  // seconds east of Greenwich

    bool hasDate() const { return year || yearOfCentury || month || day; }
};

// What `fields` leave out of the date is taken from `base`; the time of day is midnight by default. Unless
// `validates`, a field that is too large carries over into the next.
Result<int64_t> toMoment(const DateFields& fields, int64_t base, bool validates);

}  // namespace feather::shell
