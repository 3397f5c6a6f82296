#include "shell/clock/date_fields.h"

namespace feather::shell {
namespace {

using DateField = DateFields::Field;

Failure badDateField(std::string_view complaint, const char* field) {
    return error(cat("unable to convert input string: ", complaint), {"CLOCK", "invInpStr", field});
}

DateField wholeYear(const DateFields& fields, DateField year, DateField ofCentury) {
    if (ofCentury) year = fields.century ? *fields.century * 100 + *ofCentury : withCentury(*ofCentury);
    return year && fields.isCommonEra == 0 ? 1 - *year : year;
}

Status checkDayOfMonth(const DateFields& fields, const Calendar& calendar, const Date& date) {
    if (fields.month && (date.month < 1 || date.month > 12)) return badDateField("invalid month", "month");
    if (fields.dayOfMonth && (date.day < 1 || date.day > calendar.daysInMonth(date.year, date.month)))
        return badDateField("invalid day", "day");
    return {};
}

}  // namespace

Failure dateTooLarge() {
    return error("requested date too large to represent", {"CLOCK", "dateTooLarge"});
}

Result<int64_t> DateFields::day(const DateSetting& setting) const {
    if (julianDay) return *julianDay;
    const Calendar& calendar = setting.calendar;
    const int64_t today =
        dayOfSecond(setting.base + (zone != nullptr ? zone : setting.zone)->offsetAt(setting.base).seconds);
    const DateField plainYear = wholeYear(*this, year, yearOfCentury);
    const DateField weekYear = wholeYear(*this, isoYear, isoYearOfCentury);
    const Date base = calendar.dateOf(today);
    const Date date{plainYear.value_or(weekYear.value_or(base.year)), month.value_or(base.month),
                    dayOfMonth.value_or(base.day)};
    if (std::abs(date.year) > INT32_MAX || std::abs(date.month) > INT32_MAX || std::abs(date.day) > INT32_MAX)
        return dateTooLarge();

    // A week outranks a month and a day, unless only they come with a century.
    const bool hasMonthAndDay = month && dayOfMonth;
    const bool hasOtherDay = dayOfMonth || dayOfYear;
    const bool usesWeek =
        isoWeek ? !(hasOtherDay && !isoYear && (year || !weekYear) && (hasMonthAndDay || dayOfYear))
                : weekday && !hasOtherDay;
    const int64_t numberedDay = calendar.dayOf(Date{date.year, 1, dayOfYear.value_or(1)});
    int64_t chosen = dayOfYear && !hasMonthAndDay ? numberedDay : calendar.dayOf(date);
    if (usesWeek) {
        const IsoWeek thisWeek = calendar.weekOf(today);
        chosen = calendar.dayOf(
            IsoWeek{weekYear.value_or(plainYear.value_or(thisWeek.year)), isoWeek.value_or(thisWeek.week)},
            floorRemainder(weekday.value_or(weekdayOf(today)) - 1, 7) + 1);
    }
    if (!setting.validates) return chosen;

    if (plainYear && weekYear && isoWeek && *plainYear != *weekYear &&
        calendar.weekOf(calendar.dayOf(date)).year != *weekYear)
        return badDateField("ambiguous year", "year");
    TRY(checkDayOfMonth(*this, calendar, date));
    if (dayOfYear && calendar.dateOf(numberedDay).year != date.year)
        return badDateField("invalid day of year", "day of year");
    if (dayOfYear && hasMonthAndDay && numberedDay != calendar.dayOf(date))
        return badDateField("ambiguous day", "day");
    if (weekday && *weekday % 7 != weekdayOf(chosen) % 7)
        return badDateField("invalid day of week", "day of week");
    return chosen;
}

Result<int64_t> DateFields::timeOfDay(const DateSetting& setting) const {
    int64_t hours = hour.value_or(0);
    const int64_t minutes = minute.value_or(0);
    const int64_t seconds = second.value_or(0);
    if (setting.validates) {
        if (hours < 0 || hours > (isAfternoon ? 12 : 24)) return badDateField("invalid time (hour)", "hour");
        if (minutes < 0 || minutes > 59) return badDateField("invalid time (minutes)", "minutes");
        if (seconds < 0 || seconds > 59) return badDateField("invalid time", "seconds");
        if (hours == 24 && minutes + seconds != 0) return badDateField("invalid time", "time");
    }
    if (std::max({hours, minutes, seconds}) > INT32_MAX) return dateTooLarge();
    if (isAfternoon) hours = hours / 24 * 24 + hours % 12 + 12 * *isAfternoon;
    return hours * 3600 + minutes * 60 + seconds;
}

Result<int64_t> DateFields::moment(int64_t local, const DateSetting& setting, bool mustExist) const {
    if (zoneOffset) return local - *zoneOffset;
    const TimeZone::Moment found = (zone != nullptr ? zone : setting.zone)->momentOf(local);
    if (found.exists || !mustExist || !setting.validates) return found.seconds;
    return badDateField("invalid time (does not exist in this time-zone)", "out-of-time");
}

void DateFields::setStardate(int64_t whole, int64_t fraction, int64_t scale) {
    const Calendar calendar;
    const int64_t newYear = calendar.dayOf(Date{whole / 1000 % INT32_MAX + 1946, 1, 1});
    const int64_t length = calendar.isLeapYearAt(newYear) ? 366 : 365;
    localSeconds =
        firstSecondOf(newYear + (whole % 1000 * length + 500) / 1000) + fraction * kSecondsPerDay / scale;
}

}  // namespace feather::shell
