#include "shell/clock/date_fields.h"

#include <chrono>

#include "shell/clock/calendar.h"

namespace feather::shell {
namespace {

// Days are counted from 1 January 1970, which was a Thursday.
int64_t weekdayOfDay(int64_t day) {
    return ((day + 3) % 7 + 7) % 7 + 1;
}

int64_t firstDayOfMonth(int64_t year, int64_t month) {
    using namespace std::chrono;
    constexpr int64_t kYearsInCycle = 400;
    constexpr int64_t kDaysInCycle = 146'097;
    // std::chrono::year holds only 16 bits.
    const year_month first =
        std::chrono::year(static_cast<int>(year % kYearsInCycle)) / January + months(month - 1);
    return sys_days(first / 1).time_since_epoch().count() + year / kYearsInCycle * kDaysInCycle;
}

int64_t mondayOfWeek(int64_t day) {
    return day + 1 - weekdayOfDay(day);
}

int64_t fullYear(DateFields::Field year, DateFields::Field century, DateFields::Field ofCentury,
                 int64_t otherwise) {
    constexpr int64_t kFirstOfLastCentury = 38;
    if (year || !ofCentury) return year.value_or(otherwise);
    return century.value_or(*ofCentury < kFirstOfLastCentury ? 20 : 19) * 100 + *ofCentury;
}

Failure invalidField(std::string_view what, std::string_view code) {
    return error(cat("unable to convert input string: invalid ", what), {"CLOCK", "invInpStr", code});
}

Result<int64_t> toDay(const DateFields& fields, const std::tm& base, bool validates) {
    if (fields.julianDay) return *fields.julianDay - kJulianDayOfEpoch;
    const int64_t baseYear = int64_t{base.tm_year} + kFirstYear;
    const int64_t weekday = (fields.weekday.value_or(1) + 6) % 7 + 1;
    if (fields.isoWeek && !fields.day) {
        const int64_t year =
            fullYear(fields.isoYear, {}, fields.isoYearOfCentury, fields.year.value_or(baseYear));
        // The first week is the one with 4 January.
        return mondayOfWeek(firstDayOfMonth(year, 1) + 3) + (*fields.isoWeek - 1) * 7 + weekday - 1;
    }

    const int64_t year = fullYear(fields.year, fields.century, fields.yearOfCentury, baseYear);
    const bool isOrdinal = fields.dayOfYear && !fields.day;
    const int64_t month = isOrdinal ? 1 : fields.month.value_or(base.tm_mon + 1);
    const int64_t first = firstDayOfMonth(year, month);
    const int64_t last = firstDayOfMonth(year, isOrdinal ? 13 : month + 1) - 1;
    const int64_t day = first - 1 + (isOrdinal ? *fields.dayOfYear : fields.day.value_or(base.tm_mday));
    if (validates && (month < 1 || month > 12)) return invalidField("month", "month");
    if (!fields.day && !isOrdinal)
        return fields.weekday ? mondayOfWeek(day) + weekday - 1 : std::min(day, last);
    if (validates && (day < first || day > last))
        return isOrdinal ? invalidField("day of year", "day of year") : invalidField("day", "day");
    if (validates && fields.weekday && weekday != weekdayOfDay(day))
        return invalidField("day of week", "day of week");
    return day;
}

Result<int64_t> toSecondOfDay(const DateFields& fields, bool validates) {
    int64_t hour = fields.hour.value_or(0);
    const int64_t minute = fields.minute.value_or(0);
    const int64_t second = fields.second.value_or(0);
    if (validates) {
        const int64_t lastHour = fields.isAfternoon ? 12 : minute == 0 && second == 0 ? 24 : 23;
        if (hour > lastHour) return invalidField("time (hour)", "hour");
        if (minute > 59) return invalidField("time (minutes)", "minutes");
        if (second > 59) return invalidField("time", "seconds");
    }
    if (fields.isAfternoon) hour = hour % 12 + *fields.isAfternoon * 12;
    return (hour * 60 + minute) * 60 + second;
}

}  // namespace

Result<int64_t> toMoment(const DateFields& fields, int64_t base, bool validates) {
    constexpr int64_t kSecondsInDay = 86'400;
    if (fields.epochSeconds) return *fields.epochSeconds;
    if (fields.weekday.value_or(0) > 7)
        return error("day of week is greater than 7", {"CLOCK", "badDayOfWeek"});
    const std::time_t wallClock = TRY(toDay(fields, TRY(toCalendar(base)), validates)) * kSecondsInDay +
                                  TRY(toSecondOfDay(fields, validates));
    if (fields.zoneOffset) return wallClock - *fields.zoneOffset;
    std::tm local{};
    gmtime_r(&wallClock, &local);
    local.tm_isdst = -1;
    return std::mktime(&local);
}

}  // namespace feather::shell
