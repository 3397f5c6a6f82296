#include "shell/clock/calendar.h"

#include <algorithm>
#include <chrono>

#include "shell/file/path.h"
#include "shell/os/file_status.h"

namespace feather::shell {
namespace {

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
