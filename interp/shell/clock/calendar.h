// Dates and times of day in a time zone, over the C library's. Names are always in English.
#pragma once

#include <ctime>
#include <optional>

#include "shell/core.h"

namespace feather::shell {

// While it lives, the C library's local time is that of `zone`: "GMT", ":Europe/Paris", "+0130" or a POSIX
// rule. The empty zone is the process's own.
class ZoneScope {
public:
    ZoneScope() = default;
    ZoneScope(const ZoneScope&) = delete;
    ZoneScope& operator=(const ZoneScope&) = delete;
    ~ZoneScope();

    Status enter(std::string_view zone);

private:
    bool isEntered_ = false;
    std::optional<std::string> outer_;
};

Result<std::tm> toCalendar(int64_t seconds);
std::string formatCalendar(const std::tm& time, int64_t seconds, std::string_view format);
// What `format` leaves out of the date is taken from `base`; the time of day is midnight by default.
Result<int64_t> scanCalendar(const Value& text, std::string_view format, int64_t base);
// The same without a format, for a date, a time and a zone as ISO 8601, mail and `clock format` write them.
Result<int64_t> scanUsualForms(const Value& text, int64_t base);
// Saturdays and Sundays do not count.
Result<int64_t> addWeekdays(int64_t seconds, int64_t count);
// The same time of day, so many months and days later. A day that the month lacks becomes its last.
Result<int64_t> addToCalendar(int64_t seconds, int64_t months, int64_t days);

}  // namespace feather::shell
