#include "shell/clock/calendar.h"

#include <algorithm>
#include <chrono>

#include "shell/file/path.h"
#include "shell/os/file_status.h"

namespace feather::shell {
namespace {

constexpr int kFirstYear = 1900;  // of std::tm

Failure timeTooLarge() {
    return error("integer value too large to represent", {"CLOCK", "dateTooLarge"});
}

// The value of TZ for a zone.
Result<std::string> zoneRule(std::string_view zone) {
    if (zone.starts_with(':')) zone.remove_prefix(1);
    if (zone == "GMT" || zone == "UTC") return cat(zone, 0);
    if (zone.starts_with('+') || zone.starts_with('-')) {
        std::string digits(zone.substr(1));
        std::erase(digits, ':');
        if (digits.size() == 2) digits += "00";
        if (digits.size() == 4 && digits.find_first_not_of("0123456789") == std::string::npos) {
            return cat('<', zone[0], digits, '>', zone[0] == '+' ? '-' : '+', digits.substr(0, 2), ':',
                       digits.substr(2));
        }
    } else if (const char* folder = std::getenv("TZDIR");
               findStatus(joinPath(folder != nullptr ? folder : "/usr/share/zoneinfo", zone))) {
        return cat(':', zone);
    } else if (const size_t offset = zone.find_first_of("+-0123456789");
               offset != std::string_view::npos && offset >= 3 && zone.find('/') > offset) {
        return std::string(zone);
    }
    return error(cat("time zone \":", zone, "\" not found"), {"CLOCK", "badTimeZone", cat(':', zone)});
}

// The C library's spelling of a group, where it has another; empty for a group that Tcl does not know.
std::string nativeGroup(char letter) {
    switch (letter) {
        case 'D':
        case 'x': return "%m/%d/%Y";
        case 'G': return "%04G";
        case 'Y': return "%04Y";
        case 'N': return "%_m";
        case 'r': return "%I:%M:%S %P";
        case '+': return "%a %b %e %H:%M:%S %Z %Y";
        default: break;
    }
    const bool isShared =
        std::string_view("aAbBcCdeghHIjklmMnpPRsStTuUVwWXyzZ%").find(letter) != std::string_view::npos;
    return isShared ? cat('%', letter) : "";
}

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

// The C library reads a zone only as an offset.
std::string withZoneAsOffset(std::string_view text) {
    static constexpr std::pair<std::string_view, std::string_view> kZones[] = {
        {"CEST", "+0200"}, {"EEST", "+0300"}, {"BST", "+0100"}, {"CDT", "-0500"},
        {"CET", "+0100"},  {"CST", "-0600"},  {"EDT", "-0400"}, {"EET", "+0200"},
        {"EST", "-0500"},  {"GMT", "+0000"},  {"JST", "+0900"}, {"MDT", "-0600"},
        {"MST", "-0700"},  {"PDT", "-0700"},  {"PST", "-0800"}, {"UTC", "+0000"},
    };
    for (const auto& [name, offset] : kZones) {
        if (const size_t at = text.find(name); at != std::string_view::npos)
            return cat(text.substr(0, at), offset, text.substr(at + name.size()));
    }
    return std::string(text);
}

int daysInMonth(int year, int month) {
    using namespace std::chrono;
    constexpr int kCycle = 400;
    return static_cast<int>(
        unsigned{(std::chrono::year((year + kFirstYear) % kCycle) / (month + 1) / last).day()});
}

}  // namespace

Status ZoneScope::enter(std::string_view zone) {
    if (!zone.empty()) {
        const std::string rule = TRY(zoneRule(zone));
        if (const char* outer = std::getenv("TZ")) outer_ = outer;
        isEntered_ = true;
        setenv("TZ", rule.c_str(), 1);
    }
    tzset();
    return {};
}

ZoneScope::~ZoneScope() {
    if (outer_) setenv("TZ", outer_->c_str(), 1);
    if (isEntered_ && !outer_) unsetenv("TZ");
}

Result<std::tm> toCalendar(int64_t seconds) {
    const std::time_t time = seconds;
    std::tm calendar{};
    if (localtime_r(&time, &calendar) == nullptr) return timeTooLarge();
    return calendar;
}

std::string formatCalendar(const std::tm& time, int64_t seconds, std::string_view format) {
    return replaceGroups(format, [&](char letter) -> std::string {
        constexpr int64_t kJulianDayOfEpoch = 2440588;
        const std::chrono::seconds local(seconds + time.tm_gmtoff);
        if (letter == 'J')
            return cat(kJulianDayOfEpoch + std::chrono::floor<std::chrono::days>(local).count());
        if (letter == 's') return cat(seconds);
        const std::string group = nativeGroup(letter);
        if (group.empty()) return cat('%', letter);
        char text[128];
        return {text, std::strftime(text, sizeof text, group.c_str(), &time)};
    });
}

Result<int64_t> scanCalendar(const Value& text, std::string_view format, int64_t base) {
    constexpr long kNoOffset = LONG_MIN;
    std::tm time = TRY(toCalendar(base));
    time.tm_hour = time.tm_min = time.tm_sec = 0;
    time.tm_gmtoff = kNoOffset;
    const std::string native = replaceGroups(format, [](char letter) -> std::string {
        const std::string group = letter == 'Z'   ? "%z"
                                  : letter == 'P' ? "%p"
                                  : letter == 'r' ? "%r"
                                                  : nativeGroup(letter);
        return group.empty() ? cat("%%", letter) : group;
    });
    const std::string input =
        native.find("%z") != std::string::npos ? withZoneAsOffset(text.str()) : cat(text);
    const char* rest = strptime(input.c_str(), cat(' ', native, ' ').c_str(), &time);
    if (rest != input.data() + input.size()) {
        return error("input string does not match supplied format", {"CLOCK", "badInputString"});
    }
    if (time.tm_mday > daysInMonth(time.tm_year, time.tm_mon)) {
        return error("unable to convert input string: invalid day", {"CLOCK", "invInpStr", "day"});
    }
    const long offset = time.tm_gmtoff;
    time.tm_isdst = -1;
    return offset == kNoOffset ? std::mktime(&time) : timegm(&time) - offset;
}

Result<int64_t> scanUsualForms(const Value& text, int64_t base) {
    for (const char* weekday : {"", "%a, ", "%a "}) {
        for (const char* date : {"%Y-%m-%d", "%Y%m%d", "%m/%d/%y", "%m/%d/%Y", "%b %d, %Y", "%b %d %Y",
                                 "%d %b %Y", "%b %d %T %Z %Y", "%b %d %T %Y", ""}) {
            for (const char* time : {"", "T%T", "T%H%M%S", " %T", " %R", " %r", " %I:%M %p"}) {
                for (const char* zone : {"", " %z"}) {
                    const std::string format = cat(weekday, date, time, zone);
                    if (Result<int64_t> seconds = scanCalendar(text, format, base); seconds.ok())
                        return seconds;
                }
            }
        }
    }
    return error(cat("unable to convert date-time string \"", text, "\": this form needs a -format"),
                 {"CLOCK", "badInputString"});
}

Result<int64_t> addWeekdays(int64_t seconds, int64_t count) {
    const int today = TRY(toCalendar(seconds)).tm_wday;
    if (count == 0) return seconds;
    const int direction = count < 0 ? -1 : 1;
    const int64_t weeks = (count - direction) / 5;
    int64_t days = today == 6 ? -1 : today == 0 ? -2 : 0;  // to Tcl, the weekend is part of Friday
    for (int64_t left = count - weeks * 5; left != 0;) {
        days += direction;
        const int64_t weekday = (today + days + 14) % 7;
        if (weekday != 0 && weekday != 6) left -= direction;
    }
    if (std::abs(weeks) > INT_MAX) return timeTooLarge();
    return addToCalendar(seconds, 0, weeks * 7 + days);
}

Result<int64_t> addToCalendar(int64_t seconds, int64_t months, int64_t days) {
    constexpr int64_t kFarthest = 100'000'000;
    std::tm time = TRY(toCalendar(seconds));
    if (std::max({months, days, int64_t{time.tm_year}}) > kFarthest ||
        std::min({months, days, int64_t{time.tm_year}}) < -kFarthest) {
        return timeTooLarge();
    }
    const int64_t month = time.tm_mon + months;
    time.tm_mon = static_cast<int>((month % 12 + 12) % 12);
    time.tm_year += static_cast<int>((month - time.tm_mon) / 12);
    time.tm_mday = std::min(time.tm_mday, daysInMonth(time.tm_year, time.tm_mon)) + static_cast<int>(days);
    time.tm_isdst = -1;
    return std::mktime(&time);
}

}  // namespace feather::shell
