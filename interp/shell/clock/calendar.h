// Dates and times of day in a time zone, over the C library's. Names are always in English.
#pragma once

#include <ctime>
#include <optional>

#include "shell/core.h"

namespace feather::shell {

inline constexpr int kFirstYear = 1900;  // of std::tm
inline constexpr int64_t kJulianDayOfEpoch = 2440588;

// Calls `convert(letter)` for the text of each group of `format`.
template <class Convert>
std::string replaceGroups(std::string_view format, Convert convert) {
    std::string text;
    for (size_t i = 0; i < format.size(); ++i) {
        if (format[i] != '%' || i + 1 == format.size()) {
            text += format[i];
            continue;
        }
        if ((format[i + 1] == 'E' || format[i + 1] == 'O') && i + 2 < format.size()) ++i;
        text += convert(format[++i]);
    }
    return text;
}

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
// Saturdays and Sundays do not count.
Result<int64_t> addWeekdays(int64_t seconds, int64_t count);
// The same time of day, so many months and days later. A day that the month lacks becomes its last.
Result<int64_t> addToCalendar(int64_t seconds, int64_t months, int64_t days);

}  // namespace feather::shell
