// `clock scan` without a format. The text is a series of items: a date, a time, a zone, a weekday, a month
// to come, and any number of intervals. Each item takes as many words as it can.
#include "shell/clock/date_fields.h"
#include "shell/clock/date_words.h"

namespace feather::shell {
namespace {

class FreeFormScanner {
public:
    explicit FreeFormScanner(std::string_view text) : text_(text), words_(splitDate(text)) {}

    Result<int64_t> scan(const DateSetting& setting) {
        while (peek().kind != Kind::End) TRY(readItem());
        const std::pair<int, const char*> counts[] = {{dates_, "date"},
                                                      {times_, "time of day"},
                                                      {zones_, "time zone"},
                                                      {weekdays_, "weekday"},
                                                      {comingMonths_, "ordinal month"}};
        std::string complaints;
        for (const auto& [count, noun] : counts) {
            if (count > 1)
                complaints += cat(complaints.empty() ? "" : "\n", "more than one ", noun, " in string");
        }
        if (!complaints.empty()) return refusal(complaints, "MULTIPLE");
        return moment(setting);
    }

private:
    using Kind = DateWord::Kind;

    const DateWord& peek(size_t ahead = 0) const {
        return words_[std::min(next_ + ahead, words_.size() - 1)];
    }
    const DateWord& take() { return words_[std::min(next_++, words_.size() - 1)]; }
    bool takeIf(bool isWanted) { return isWanted && (++next_, true); }
    bool takeMark(char mark) { return takeIf(peek().isMark(mark)); }
    bool isSign() const { return peek().isMark('+') || peek().isMark('-'); }
    static bool hasDigits(const DateWord& word, size_t count) {
        return word.kind == Kind::Number && word.length == count;
    }

    Failure refusal(std::string_view reason, const char* kind) const {
        return error(cat("unable to convert date-time string \"", text_, "\": ", reason),
                     {"TCL", "VALUE", "DATE", kind});
    }
    Failure syntaxError() const {
        const DateWord& word = peek();
        return refusal(cat("syntax error (characters ", word.start, '-',
                           word.start + std::max<size_t>(word.length, 1) - 1, ')'),
                       "PARSE");
    }
    Result<int64_t> expect(Kind kind) {
        if (peek().kind != kind) return syntaxError();
        return take().value;
    }
    Status expectMark(char mark) { return takeMark(mark) ? Status() : syntaxError(); }

    Status readItem() {
        if (peek().kind == Kind::Number) return readFromNumber(take());
        if (isSign()) return readFromSign();
        switch (peek().kind) {
            case Kind::Month: return readFromMonth(take().value);
            case Kind::Weekday:
                setWeekday(1, take().value);
                takeMark(',');
                return {};
            case Kind::Zone:
            case Kind::SummerZone: return readZone(take());
            case Kind::Shift: {
                const int64_t days = take().value;
                return addInterval(days, {days != 0 ? Kind::Days : Kind::Seconds, 1});
            }
            case Kind::Next: ++next_; return readComing();
            case Kind::Epoch: ++next_; return setDate(1970, 1, 1);
            case Kind::Stardate: ++next_; return readStardate();
            default: return syntaxError();
        }
    }

    Status readFromNumber(const DateWord& number) {
        if (peek().isUnit()) return addInterval(number.value, take());
        if (number.length == 6 || number.length == 8) return readCompactDate(number.value);
        if (number.length == 12 || number.length == 14) {
            const int64_t digits = number.value * (number.length == 12 ? 100 : 1);
            setCompactTime(digits % 1000000);
            return setCompactDate(digits / 1000000);
        }
        if (peek().isMark(':') || peek().kind == Kind::Meridian) return readTime(number.value);
        if (takeMark('/')) {
            const int64_t day = TRY(expect(Kind::Number));
            return setDate(takeMark('/') ? DateFields::Field(TRY(expect(Kind::Number))) : std::nullopt,
                           number.value, day);
        }
        if (!peek().followsSpace && takeMark('-')) return readDashedDate(number.value);
        if (peek().kind == Kind::Month) {
            const int64_t month = take().value;
            return setDate(peek().kind == Kind::Number ? DateFields::Field(take().value) : std::nullopt,
                           month, number.value);
        }
        if (peek().kind == Kind::Weekday) {
            setWeekday(number.value, take().value);
        } else if (times_ != 0 && dates_ != 0) {
            setYear(number.value);
        } else if (number.length <= 2 || number.value < 0) {
            setTime(number.value, 0, 0);
        } else {
            setTime(number.value / 100, number.value % 100, 0);
        }
        return {};
    }

    Status readTime(int64_t hour) {
        const int64_t minute = takeMark(':') ? TRY(expect(Kind::Number)) : 0;
        setTime(hour, minute, takeMark(':') ? TRY(expect(Kind::Number)) : 0);
        if (peek().kind == Kind::Meridian) fields_.isAfternoon = take().value;
        return {};
    }

    // The T of ISO 8601 is also the name of a zone.
    bool takeTimeMark() {
        const DateWord& word = peek();
        return takeIf(word.length == 1 && (text_[word.start] | 0x20) == 't' && !word.followsSpace &&
                      peek(1).kind == Kind::Number && !peek(1).followsSpace);
    }

    Status readIsoTime() {
        const DateWord& number = take();
        if (!hasDigits(number, 6)) return peek().isMark(':') ? readTime(number.value) : syntaxError();
        setCompactTime(number.value);
        return {};
    }

    Status readCompactDate(int64_t digits) {
        TRY(setCompactDate(digits));
        return takeTimeMark() || peek().kind == Kind::Number ? readIsoTime() : Status();
    }

    Status readDashedDate(int64_t first) {
        const bool hasName = peek().kind == Kind::Month;
        const int64_t month = TRY(expect(hasName ? Kind::Month : Kind::Number));
        TRY(expectMark('-'));
        const int64_t last = TRY(expect(Kind::Number));
        TRY(setDate(hasName ? last : first, month, hasName ? first : last));
        return !hasName && takeTimeMark() ? readIsoTime() : Status();
    }

    Status readFromMonth(int64_t month) {
        const int64_t day = TRY(expect(Kind::Number));
        return setDate(takeMark(',') ? DateFields::Field(TRY(expect(Kind::Number))) : std::nullopt, month,
                       day);
    }

    Status readFromSign() {
        const int64_t sign = take().isMark('-') ? -1 : 1;
        const bool isDetached = peek().followsSpace;
        const size_t digits = peek().length;
        const int64_t number = sign * TRY(expect(Kind::Number));
        if (peek().isUnit()) return addInterval(number, take());
        if (peek().kind == Kind::Weekday) {
            setWeekday(number, take().value);
            return {};
        }
        if (isDetached || digits == 6 || digits == 8) return syntaxError();
        ++zones_;
        fields_.zoneOffset = TRY(toOffset(number, digits));
        return {};
    }

    Result<int64_t> toOffset(int64_t number, size_t digits) const {
        if (digits <= 2) return number * 3600;
        if (digits == 4) return number / 100 * 3600 + number % 100 * 60;
        return refusal("", "PARSE");
    }

    Status readZone(const DateWord& zone) {
        int64_t offset = zone.value;
        if (zone.kind == Kind::Zone && takeIf(peek().kind == Kind::Dst)) {
            offset += 3600;
        } else if (isSign() && !peek().followsSpace) {
            const int64_t sign = take().isMark('-') ? -1 : 1;
            const size_t digits = peek().length;
            offset += TRY(toOffset(sign * TRY(expect(Kind::Number)), digits));
            if (zone.kind == Kind::SummerZone) offset -= 3600;
        }
        ++zones_;
        fields_.zoneOffset = offset;
        return {};
    }

    Status readComing() {
        if (peek().kind == Kind::Weekday) {
            setWeekday(2, take().value);
            return {};
        }
        const int64_t count = peek().kind == Kind::Number ? take().value : 1;
        if (peek().isUnit()) return addInterval(count, take());
        comingMonth_ = TRY(expect(Kind::Month));
        comingMonthCount_ = count;
        ++comingMonths_;
        return {};
    }

    Status readStardate() {
        const int64_t whole = TRY(expect(Kind::Number));
        TRY(expectMark('.'));
        fields_.setStardate(whole, TRY(expect(Kind::Number)) % 1000000, 10);
        ++dates_;
        ++times_;
        return {};
    }

    Status addInterval(int64_t count, const DateWord& unit) {
        int64_t& total = unit.kind == Kind::Months ? months_ : unit.kind == Kind::Days ? days_ : seconds_;
        int64_t amount = 0;
        const int64_t limit = kFarthestSecond / (unit.kind == Kind::Seconds ? 1
                                                 : unit.kind == Kind::Days  ? kSecondsPerDay
                                                                            : 31 * kSecondsPerDay);
        if (__builtin_mul_overflow(count, unit.value, &amount) || std::abs(amount) > limit ||
            std::abs(total += amount) > limit)
            return dateTooLarge();
        if (takeIf(peek().kind == Kind::Ago)) {
            for (int64_t* each : {&months_, &days_, &seconds_}) *each = -*each;
        }
        return {};
    }

    void setYear(int64_t year) { fields_.year = year < 100 ? withCentury(year) : year; }

    Status setDate(DateFields::Field year, int64_t month, int64_t day) {
        if (year) setYear(*year);
        fields_.month = month;
        fields_.dayOfMonth = day;
        ++dates_;
        return {};
    }
    Status setCompactDate(int64_t digits) {
        return setDate(digits / 10000, digits / 100 % 100, digits % 100);
    }

    void setTime(int64_t hour, int64_t minute, int64_t second) {
        fields_.hour = hour;
        fields_.minute = minute;
        fields_.second = second;
        ++times_;
    }
    void setCompactTime(int64_t digits) { setTime(digits / 10000, digits / 100 % 100, digits % 100); }

    void setWeekday(int64_t count, int64_t weekday) {
        weekday_ = weekday;
        weekdayCount_ = count;
        ++weekdays_;
    }

    // Intervals of months and days come first, then the month to come, the weekday, and intervals of time.
    Result<int64_t> moment(const DateSetting& setting) {
        if (std::max(std::abs(weekdayCount_), comingMonthCount_) > INT32_MAX) return dateTooLarge();
        const Calendar& calendar = setting.calendar;
        if (dates_ != 0 && weekdays_ != 0) fields_.weekday = weekday_;
        int64_t day = TRY(fields_.day(setting));
        int64_t time = TRY(fields_.timeOfDay(setting));
        if (times_ + dates_ + weekdays_ + comingMonths_ == 0 && months_ == 0 && days_ == 0) {
            if (zones_ == 0) return setting.base + seconds_;
            time =
                floorRemainder(setting.base + setting.zone->offsetAt(setting.base).seconds, kSecondsPerDay);
        }
        if (fields_.localSeconds) {
            day = dayOfSecond(*fields_.localSeconds);
            time = *fields_.localSeconds - firstSecondOf(day);
        }
        const int64_t statedDay = day;
        if (months_ != 0) day = calendar.addMonths(day, months_);
        day += days_;
        if (comingMonths_ != 0) {
            const int64_t ahead = floorRemainder(comingMonth_ - calendar.dateOf(day).month - 1, 12) + 1;
            day = calendar.addMonths(day, ahead + 12 * (comingMonthCount_ - 1));
        }
        if (weekdays_ != 0 && dates_ == 0)
            day = weekdayOnOrBefore(weekday_, day + 6) + 7 * (weekdayCount_ - (weekdayCount_ > 0 ? 1 : 0));
        return TRY(fields_.moment(firstSecondOf(day) + time, setting, times_ != 0 && day == statedDay)) +
               seconds_;
    }

    std::string_view text_;
    std::vector<DateWord> words_;
    size_t next_ = 0;
    DateFields fields_;
    int dates_ = 0, times_ = 0, zones_ = 0, weekdays_ = 0, comingMonths_ = 0;  // how many items of each kind
    int64_t weekday_ = 0, weekdayCount_ = 0;
    int64_t comingMonth_ = 0, comingMonthCount_ = 0;
    int64_t months_ = 0, days_ = 0, seconds_ = 0;
};

}  // namespace

Result<int64_t> scanFreeForm(std::string_view text, const DateSetting& setting) {
    return FreeFormScanner(text).scan(setting);
}

}  // namespace feather::shell
