// Days, counted as Julian Day numbers, and their dates. The calendar is the Julian one up to a given
// day, and the Gregorian one from then on. Year 0 is 1 BCE.
#pragma once

#include <cstdint>

namespace feather::shell {

inline constexpr int64_t kSecondsPerDay = 86400;
inline constexpr int64_t kJulianDayOfEpoch = 2440588;
// Tcl's limit on either side of the epoch, which keeps years within 32 bits.
inline constexpr int64_t kFarthestSecond = 0x00F0000000000000;

constexpr int64_t floorDivide(int64_t number, int64_t divisor) {
    return number / divisor - (number % divisor < 0 ? 1 : 0);
}
constexpr int64_t floorRemainder(int64_t number, int64_t divisor) {
    return number - floorDivide(number, divisor) * divisor;
}

// Seconds are those since the epoch on a local clock.
constexpr int64_t dayOfSecond(int64_t seconds) {
    return floorDivide(seconds, kSecondsPerDay) + kJulianDayOfEpoch;
}
constexpr int64_t firstSecondOf(int64_t day) {
    return (day - kJulianDayOfEpoch) * kSecondsPerDay;
}

// Monday is 1, and Sunday 7.
constexpr int64_t weekdayOf(int64_t day) {
    return floorRemainder(day, 7) + 1;
}
constexpr int64_t weekdayOnOrBefore(int64_t weekday, int64_t day) {
    return day - floorRemainder(weekdayOf(day) - weekday, 7);
}

struct Date {
    int64_t year = 0;
    int64_t month = 1;
    int64_t day = 1;
};

struct IsoWeek {
    int64_t year = 0;
    int64_t week = 1;
};

struct Calendar {
    // A month or a day that is out of range carries over.
    int64_t dayOf(Date date) const;
    int64_t dayOf(IsoWeek week, int64_t weekday) const;
    Date dateOf(int64_t day) const;
    IsoWeek weekOf(int64_t day) const;
    // From 1, as if the whole year had the calendar of that day.
    int64_t dayOfYear(int64_t day) const;
    bool isLeapYearAt(int64_t day) const;
    int64_t daysInMonth(int64_t year, int64_t month) const;
    // A day that the new month lacks becomes its last.
    int64_t addMonths(int64_t day, int64_t months) const;

    int64_t firstGregorianDay = INT64_MIN;
};

}  // namespace feather::shell
