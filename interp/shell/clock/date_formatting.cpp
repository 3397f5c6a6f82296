#include "shell/clock/date_formatting.h"

#include <charconv>

#include "value/unicode.h"

namespace feather::shell {
namespace {

class DateWriter {
public:
    DateWriter(int64_t seconds, const DateSetting& setting)
        : locale_(*setting.locale),
          calendar_(setting.calendar),
          seconds_(seconds),
          offset_(setting.zone->offsetAt(seconds)),
          day_(dayOfSecond(seconds + offset_.seconds)),
          time_(seconds + offset_.seconds - firstSecondOf(day_)),
          date_(calendar_.dateOf(day_)) {}

    std::string write(std::string_view format) {
        for (size_t at = 0; at < format.size(); ++at) {
            const char letter = format[at] == '%' && at + 1 < format.size() ? format[at + 1] : '\0';
            const char next = at + 2 < format.size() ? format[at + 2] : '\0';
            if (letter == 'E' ? writeEraGroup(next) : letter == 'O' && writeNumeralGroup(next)) {
                at += 2;
            } else if (writeGroup(letter)) {
                ++at;
            } else {
                text_ += format[at];
            }
        }
        return std::move(text_);
    }

private:
    static int64_t yearOfEra(int64_t year) { return year > 0 ? year : 1 - year; }
    int64_t year() const { return yearOfEra(date_.year); }
    int64_t hour() const { return time_ / 3600; }
    int64_t hourOfHalf() const { return (hour() + 11) % 12 + 1; }
    int64_t weekFrom(int64_t weekday) const {
        return (calendar_.dayOfYear(day_) + 6 - floorRemainder(weekdayOf(day_) - weekday, 7)) / 7;
    }

    // These give true, so that a group is one line.
    bool put(std::string_view text) {
        text_ += text;
        return true;
    }
    bool put(const Locale::Names& names, int64_t index) {
        return put(static_cast<size_t>(index) < names.size() ? std::string_view(names[index])
                                                             : std::string_view());
    }
    bool put(int64_t number, int width, char padding = '0') {
        if (number < 0) return put("-") && put(-number, width - 1);
        TextBuffer digits;
        const auto length = std::to_chars(digits.begin(), digits.end(), number).ptr - digits.data();
        if (length < width) text_.append(width - length, padding);
        return put(std::string_view(digits.data(), length));
    }
    bool putUpperCase(std::string_view text) {
        for (size_t offset = 0; offset < text.size();)
            appendUtf8(text_, toUpper(nextCharacter(text, offset)));
        return true;
    }
    bool putFractionalDay(int64_t seconds) {
        constexpr int64_t kScale = 100000000;
        const int64_t size = std::abs(seconds);
        put(seconds < 0 ? "-" : "");
        put(size / kSecondsPerDay, 1);
        put(".");
        put((size % kSecondsPerDay * kScale + kSecondsPerDay / 2) / kSecondsPerDay, 8);
        while (text_.ends_with('0') && !text_.ends_with(".0")) text_.pop_back();
        return true;
    }
    bool putStardate() {
        put("Stardate ");
        put(year() - 1946, 2);
        put(1000 * (calendar_.dayOfYear(day_) - 1) / (calendar_.isLeapYearAt(day_) ? 366 : 365), 3);
        return put(".") && put(time_ * 10 / kSecondsPerDay, 1);
    }

    bool writeGroup(char letter) {
        switch (letter) {
            case 'a': return put(locale_.shortWeekdays, weekdayOf(day_) % 7);
            case 'A': return put(locale_.weekdays, weekdayOf(day_) % 7);
            case 'b':
            case 'h': return put(locale_.shortMonths, date_.month - 1);
            case 'B': return put(locale_.months, date_.month - 1);
            case 'C': return put(year() / 100, 2);
            case 'd': return put(date_.day, 2);
            case 'e': return put(date_.day, 2, ' ');
            case 'g': return put(yearOfEra(calendar_.weekOf(day_).year) % 100, 2);
            case 'G': return put(yearOfEra(calendar_.weekOf(day_).year), 4);
            case 'H': return put(hour(), 2);
            case 'I': return put(hourOfHalf(), 2);
            case 'j': return put(calendar_.dayOfYear(day_), 3);
            case 'J': return put(day_, 7);
            case 'k': return put(hour(), 2, ' ');
            case 'l': return put(hourOfHalf(), 2, ' ');
            case 'm': return put(date_.month, 2);
            case 'M': return put(time_ / 60 % 60, 2);
            case 'n': return put("\n");
            case 'N': return put(date_.month, 2, ' ');
            case 'p': return putUpperCase(locale_.halvesOfDay[hour() / 12]);
            case 'P': return put(locale_.halvesOfDay, hour() / 12);
            case 'Q': return putStardate();
            case 's': return put(seconds_, 1);
            case 'S': return put(time_ % 60, 2);
            case 't': return put("\t");
            case 'u': return put(weekdayOf(day_), 1);
            case 'U': return put(weekFrom(7), 2);
            case 'V': return put(calendar_.weekOf(day_).week, 2);
            case 'w': return put(weekdayOf(day_) % 7, 1);
            case 'W': return put(weekFrom(1), 2);
            case 'y': return put(year() % 100, 2);
            case 'Y': return put(year(), 4);
            case 'z': return put(formatOffset(offset_.seconds));
            case 'Z': return offset_.name.empty() ? writeGroup('z') : put(offset_.name);
            case '%': return put("%");
            default: return false;
        }
    }

    bool writeEraGroup(char letter) {
        const int64_t local = seconds_ + offset_.seconds;
        const Locale::Era* era = nullptr;
        for (const Locale::Era& each : locale_.eras) {
            if (each.start <= local) era = &each;
        }
        const int64_t yearInEra = era != nullptr ? year() - era->yearBefore : year() % 100;
        switch (letter) {
            case 'C': return era != nullptr ? put(era->name) : writeGroup('C');
            case 'E': return put(locale_.commonEras, date_.year > 0 ? 1 : 0);
            case 'j': return putFractionalDay(day_ * kSecondsPerDay + time_ - kSecondsPerDay / 2);
            case 'J': return putFractionalDay(day_ * kSecondsPerDay + time_);
            case 's': return put(local, 1);
            case 'y':
                return yearInEra >= 0 && yearInEra < 100 ? put(locale_.numerals, yearInEra)
                                                         : put(yearInEra, 2);
            default: return false;
        }
    }

    bool writeNumeralGroup(char letter) {
        switch (letter) {
            case 'd':
            case 'e': return put(locale_.numerals, date_.day);
            case 'H':
            case 'k': return put(locale_.numerals, hour());
            case 'I':
            case 'l': return put(locale_.numerals, hourOfHalf());
            case 'm': return put(locale_.numerals, date_.month);
            case 'M': return put(locale_.numerals, time_ / 60 % 60);
            case 'S': return put(locale_.numerals, time_ % 60);
            case 'u': return put(locale_.numerals, weekdayOf(day_));
            case 'w': return put(locale_.numerals, weekdayOf(day_) % 7);
            case 'y': return put(locale_.numerals, year() % 100);
            default: return false;
        }
    }

    const Locale& locale_;
    Calendar calendar_;
    int64_t seconds_;
    TimeZone::Offset offset_;
    int64_t day_;
    int64_t time_;  // of day
    Date date_;
    std::string text_;
};

}  // namespace

std::string formatDate(int64_t seconds, std::string_view format, const DateSetting& setting) {
    return DateWriter(seconds, setting).write(setting.locale->expand(format));
}

}  // namespace feather::shell
