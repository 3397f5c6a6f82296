// The parts of a date and time that `clock scan` found in a text, and the moment that they stand for.
#pragma once

#include <optional>

#include "shell/clock/date_formatting.h"

namespace feather::shell {

struct DateFields {
    using Field = std::optional<int64_t>;

    // What the fields leave out of the date is taken from the base. Unless the setting validates, a field
    // that is too large carries over into the next.
    Result<int64_t> day(const DateSetting& setting) const;
    // Midnight by default.
    Result<int64_t> timeOfDay(const DateSetting& setting) const;
    // Takes local seconds to those of the epoch.
    Result<int64_t> moment(int64_t local, const DateSetting& setting, bool mustExist) const;

    void setStardate(int64_t whole, int64_t fraction, int64_t scale);

    Field epochSeconds, localSeconds, julianDay;
    Field year, century, yearOfCentury, isCommonEra, month, dayOfMonth, dayOfYear;
    Field isoYear, isoYearOfCentury, isoWeek, weekday;  // Monday is 1, and Sunday 7 or 0
    Field hour, minute, second, isAfternoon;
    Field zoneOffset;  // seconds east of Greenwich
    const TimeZone* zone = nullptr;
};

// A year of two digits lies between 1938 and 2037.
constexpr int64_t withCentury(int64_t year) {
    return year + (year < 38 ? 2000 : 1900);
}

Failure dateTooLarge();

// The two forms of `clock scan`.
Result<int64_t> scanByFormat(std::string_view text, std::string_view format, const DateSetting& setting);
Result<int64_t> scanFreeForm(std::string_view text, const DateSetting& setting);

}  // namespace feather::shell
