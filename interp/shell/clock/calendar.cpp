#include "shell/clock/calendar.h"

#include <algorithm>

namespace feather::shell {
namespace {

// Both conversions count years from March, so that a leap day ends its year.
constexpr int64_t kGregorianMarchOfYearZero = 1721120;
constexpr int64_t kJulianMarchOfYearZero = 1721118;

int64_t dayInCalendar(Date date, bool isGregorian) {
    const int64_t year = date.year + floorDivide(date.month - 3, 12);
    const int64_t days =
        365 * year + floorDivide(year, 4) + (153 * floorRemainder(date.month - 3, 12) + 2) / 5 + date.day - 1;
    if (!isGregorian) return days + kJulianMarchOfYearZero;
    return days - floorDivide(year, 100) + floorDivide(year, 400) + kGregorianMarchOfYearZero;
}

}  // namespace

int64_t Calendar::dayOf(Date date) const {
    const int64_t day = dayInCalendar(date, true);
    return day >= firstGregorianDay ? day : dayInCalendar(date, false);
}

int64_t Calendar::dayOf(IsoWeek week, int64_t weekday) const {
    return weekdayOnOrBefore(1, dayOf(Date{week.year, 1, 4})) + 7 * (week.week - 1) + weekday - 1;
}

Date Calendar::dateOf(int64_t day) const {
    int64_t centuries = 0;
    int64_t days = day - kJulianMarchOfYearZero;
    if (day >= firstGregorianDay) {
        days = day - kGregorianMarchOfYearZero;
        centuries = floorDivide(4 * days + 3, 146097);
        days -= floorDivide(146097 * centuries, 4);
    }
    const int64_t years = floorDivide(4 * days + 3, 1461);
    days -= floorDivide(1461 * years, 4);
    const int64_t months = (5 * days + 2) / 153;
    return {100 * centuries + years + months / 10, (months + 2) % 12 + 1, days - (153 * months + 2) / 5 + 1};
}

IsoWeek Calendar::weekOf(int64_t day) const {
    int64_t year = dateOf(day).year + 1;
    while (dayOf(IsoWeek{year, 1}, 1) > day) --year;
    return {year, (day - dayOf(IsoWeek{year, 1}, 1)) / 7 + 1};
}

int64_t Calendar::dayOfYear(int64_t day) const {
    return day - dayInCalendar({dateOf(day).year, 1, 1}, day >= firstGregorianDay) + 1;
}

bool Calendar::isLeapYearAt(int64_t day) const {
    const int64_t year = dateOf(day).year;
    return year % 4 == 0 && (day < firstGregorianDay || year % 100 != 0 || year % 400 == 0);
}

int64_t Calendar::daysInMonth(int64_t year, int64_t month) const {
    const bool isGregorian = dayOf(Date{year, month, 1}) >= firstGregorianDay;
    return dayInCalendar({year, month + 1, 1}, isGregorian) - dayInCalendar({year, month, 1}, isGregorian);
}

int64_t Calendar::addMonths(int64_t day, int64_t months) const {
    Date date = dateOf(day);
    date.month += months;
    date.day = std::min(date.day, daysInMonth(date.year, date.month));
    return dayOf(date);
}

}  // namespace feather::shell
