// Time zones that are spelt out as POSIX has them in TZ.
#include "shell/clock/calendar.h"
#include "shell/clock/time_zone.h"

namespace feather::shell {
namespace {

// When in each year the clock changes.
struct ClockChange {
    enum class Kind : uint8_t { WeekOfMonth, DayWithoutLeapDay, DayFromZero };

    int64_t localSecondIn(int64_t year) const {
        const Calendar calendar;
        int64_t chosen = calendar.dayOf(Date{year, 1, 1}) + day;
        if (kind == Kind::DayWithoutLeapDay)
            chosen -= day >= 60 && calendar.isLeapYearAt(chosen - day) ? 0 : 1;
        if (kind == Kind::WeekOfMonth) {
            const int64_t latest = std::min(7 * week, calendar.daysInMonth(year, month));
            chosen = weekdayOnOrBefore(day, calendar.dayOf(Date{year, month, latest}));
        }
        return firstSecondOf(chosen) + time;
    }

    Kind kind = Kind::WeekOfMonth;
    int64_t month = 0;
    int64_t week = 0;  // 5 is the last
    int64_t day = 0;
    int64_t time = 7200;
};

struct PosixZone final : TimeZone {
    Offset offsetAt(int64_t seconds) const override {
        const int64_t year = Calendar().dateOf(dayOfSecond(seconds + winterOffset)).year;
        // Tcl applies the rule to these years alone.
        if (summerName.empty() || year < 1916 || year > 2099) return {winterOffset, winterName};
        const int64_t start = summerStart.localSecondIn(year) - winterOffset;
        const int64_t end = summerEnd.localSecondIn(year) - summerOffset;
        const bool isSummer =
            start < end ? seconds >= start && seconds < end : seconds >= start || seconds < end;
        return isSummer ? Offset{summerOffset, summerName} : Offset{winterOffset, winterName};
    }

    // Europe's rules east of Greenwich, and those of the United States west of it.
    void chooseDefaultRules() {
        const int64_t hours = winterOffset / 3600;
        const bool isEuropean = hours >= 0 && hours <= 12;
        const int64_t hour = isEuropean && hours <= 2 ? hours + 1 : 2;
        summerStart = {.month = 3, .week = isEuropean ? 5 : 2, .time = hour * 3600};
        summerEnd = {.month = isEuropean ? 10 : 11,
                     .week = isEuropean ? 5 : 1,
                     .time = (isEuropean ? hour + 1 : 2) * 3600};
    }

    std::string winterName;
    std::string summerName;
    int64_t winterOffset = 0;
    int64_t summerOffset = 0;
    ClockChange summerStart;
    ClockChange summerEnd;
};

// Each function says whether it found its part, and takes it off the text.
struct PosixZoneReader {
    bool take(char wanted) {
        if (!text.starts_with(wanted)) return false;
        text.remove_prefix(1);
        return true;
    }

    bool takeName(std::string& name) {
        const bool isQuoted = take('<');
        name.clear();
        while (!text.empty()) {
            const auto next = static_cast<unsigned char>(text[0]);
            if (std::isalpha(next) == 0 &&
                !(isQuoted && (std::isdigit(next) != 0 || next == '+' || next == '-')))
                break;
            name += std::exchange(text, text.substr(1))[0];
        }
        return !name.empty() && (!isQuoted || take('>'));
    }

    bool takeNumber(int64_t& number, size_t mostDigits) {
        const size_t digits = std::min({text.find_first_not_of("0123456789"), text.size(), mostDigits});
        number = 0;
        for (const char digit : text.substr(0, digits)) number = number * 10 + digit - '0';
        text.remove_prefix(digits);
        return digits != 0;
    }

    bool takeTime(int64_t& seconds) {
        const int64_t sign = !take('+') && take('-') ? -1 : 1;
        seconds = 0;
        for (const int64_t unit : {3600, 60, 1}) {
            int64_t count = 0;
            if (unit != 3600 && !take(':')) break;
            if (!takeNumber(count, 2)) return false;
            seconds += sign * unit * count;
        }
        return true;
    }

    bool takeWestwardOffset(int64_t& offset) {
        const bool isFound = takeTime(offset);
        offset = -offset;
        return isFound;
    }

    bool takeChange(ClockChange& change) {
        change = {};
        if (!take(',')) return false;
        if (take('M')) {
            if (!takeNumber(change.month, 2) || !take('.') || !takeNumber(change.week, 1) || !take('.'))
                return false;
        } else {
            change.kind = take('J') ? ClockChange::Kind::DayWithoutLeapDay : ClockChange::Kind::DayFromZero;
        }
        return takeNumber(change.day, 3) && (!take('/') || takeTime(change.time));
    }

    bool takeZone(PosixZone& zone) {
        if (!takeName(zone.winterName) || !takeWestwardOffset(zone.winterOffset)) return false;
        if (text.empty()) return true;
        if (!takeName(zone.summerName)) return false;
        zone.summerOffset = zone.winterOffset + 3600;
        if (!text.empty() && text[0] != ',' && !takeWestwardOffset(zone.summerOffset)) return false;
        zone.chooseDefaultRules();
        return text.empty() || (takeChange(zone.summerStart) && takeChange(zone.summerEnd) && text.empty());
    }

    std::string_view text;
};

}  // namespace

std::unique_ptr<TimeZone> parsePosixZone(std::string_view text) {
    auto zone = std::make_unique<PosixZone>();
    return PosixZoneReader{text}.takeZone(*zone) ? std::move(zone) : nullptr;
}

}  // namespace feather::shell
