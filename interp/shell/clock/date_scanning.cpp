// `clock scan -format`. A group of digits takes as many as it can while the rest still matches.
#include <algorithm>
#include <set>

#include "shell/clock/date_fields.h"
#include "value/unicode.h"

namespace feather::shell {
namespace {

struct NumericGroup {
    std::string_view letters;
    size_t fewestDigits;
    size_t mostDigits;
    DateFields::Field DateFields::*field;  // null if the number is ignored
};

constexpr NumericGroup kNumericGroups[] = {
    {"de", 1, 2, &DateFields::dayOfMonth},   {"mN", 1, 2, &DateFields::month},
    {"y", 1, 2, &DateFields::yearOfCentury}, {"Y", 4, 4, &DateFields::year},
    {"HkIl", 1, 2, &DateFields::hour},       {"M", 1, 2, &DateFields::minute},
    {"S", 1, 2, &DateFields::second},        {"j", 1, 3, &DateFields::dayOfYear},
    {"C", 1, 2, &DateFields::century},       {"g", 2, 2, &DateFields::isoYearOfCentury},
    {"G", 4, 4, &DateFields::isoYear},       {"V", 1, 2, &DateFields::isoWeek},
    {"uw", 1, 1, &DateFields::weekday},      {"UW", 1, 2, nullptr},
};

constexpr int64_t kLastJulianDay = 5373484;  // the end of the year 9999

const NumericGroup* findNumericGroup(char letter) {
    for (const NumericGroup& group : kNumericGroups) {
        if (std::ranges::find(group.letters, letter) != group.letters.end()) return &group;
    }
    return nullptr;
}

size_t countDigits(std::string_view text) {
    return std::ranges::find_if(text, [](char byte) { return byte < '0' || byte > '9'; }) - text.begin();
}

std::string_view withoutLeadingSpace(std::string_view text) {
    return text.substr(std::ranges::find_if_not(text, isSpace) - text.begin());
}

// How many bytes of `text` agree with `name`, in either case, and whether that is all of the name.
std::pair<size_t, bool> sharedStart(std::string_view text, std::string_view name) {
    size_t length = 0;
    for (size_t inName = 0; inName < name.size();) {
        size_t next = length;
        if (next == text.size() || toLower(nextCharacter(text, next)) != toLower(nextCharacter(name, inName)))
            return {length, false};
        length = next;
    }
    return {length, true};
}

// The place of the one name that the text starts with, or starts. Each list names the same things.
std::optional<int64_t> takeLocalName(std::string_view& text,
                                     std::initializer_list<const Locale::Names*> lists) {
    std::pair<size_t, bool> best{0, true};
    std::optional<int64_t> found;
    for (const Locale::Names* names : lists) {
        for (size_t place = 0; place < names->size(); ++place) {
            const auto shared = sharedStart(text, (*names)[place]);
            if (shared > best) found = place;
            if (shared == best && !shared.second && found != static_cast<int64_t>(place)) found.reset();
            best = std::max(best, shared);
        }
    }
    text.remove_prefix(best.first);
    return found;
}

class FormatScanner {
public:
    explicit FormatScanner(const Locale& locale) : locale_(locale) {}

    Result<bool> match(std::string_view text, std::string_view format) {
        checkStack();
        while (!format.empty()) {
            if (isSpace(format[0])) {
                format = withoutLeadingSpace(format);
                const bool isOptional = text.empty() && (format == "%z" || format == "%Z");
                if (!isOptional && (text.empty() || !isSpace(text[0]))) return false;
                text = withoutLeadingSpace(text);
                continue;
            }
            const bool isModified = format.size() > 2 && (format[1] == 'E' || format[1] == 'O');
            const std::string_view group = format[0] == '%' ? format.substr(1, isModified ? 2 : 1) : "";
            const std::string_view rest = format.substr(1 + group.size());
            if (const NumericGroup* numeric = group.size() == 1 ? findNumericGroup(group[0]) : nullptr)
                return matchDigits(*numeric, withoutLeadingSpace(text), rest);
            if (!TRY(takeGroup(group, format.substr(0, 1 + group.size()), text))) return false;
            format = rest;
        }
        return withoutLeadingSpace(text).empty();
    }

    DateFields fields;

private:
    Result<bool> matchDigits(const NumericGroup& group, std::string_view text, std::string_view rest) {
        if (deadEnds_.contains({text.size(), rest.size()})) return false;
        for (size_t digits = countDigits(text.substr(0, group.mostDigits)); digits >= group.fewestDigits;
             --digits) {
            if (group.field != nullptr) fields.*group.field = numberOf(text.substr(0, digits));
            if (TRY(match(text.substr(digits), rest))) return true;
        }
        deadEnds_.emplace(text.size(), rest.size());
        return false;
    }

    static int64_t numberOf(std::string_view digits) {
        int64_t number = 0;
        for (const char digit : digits) number = number * 10 + digit - '0';
        return number;
    }

    // Letters of ASCII match in either case.
    static bool takeLiteral(std::string_view& text, std::string_view literal) {
        const auto folded = [](unsigned char byte) { return byte < 0x80 ? toLower(byte) : byte; };
        const std::string_view start = text.substr(0, literal.size());
        text.remove_prefix(start.size());
        return std::ranges::equal(start, literal, {}, folded, folded);
    }

    bool takeName(std::string_view& text, std::initializer_list<const Locale::Names*> lists,
                  DateFields::Field& field, int64_t first = 0) {
        text = withoutLeadingSpace(text);
        field = takeLocalName(text, lists);
        if (field) *field += first;
        return field.has_value();
    }

    Result<bool> takeGroup(std::string_view group, std::string_view spelling, std::string_view& text) {
        static const Locale::Names kLongEras = {"b.c.e.", "c.e."};
        static const Locale::Names kChristianEras = {"b.c.", "a.d."};
        DateFields::Field ignored;
        if (group.empty()) return takeLiteral(text, spelling);
        if (group == "a" || group == "A")
            return takeName(text, {&locale_.shortWeekdays, &locale_.weekdays}, fields.weekday);
        if (group == "b" || group == "B" || group == "h")
            return takeName(text, {&locale_.shortMonths, &locale_.months}, fields.month, 1);
        if (group == "p" || group == "P") return takeName(text, {&locale_.halvesOfDay}, fields.isAfternoon);
        if (group == "EE")
            return takeName(text, {&locale_.commonEras, &kLongEras, &kChristianEras}, fields.isCommonEra);
        if (group == "Ey") return takeName(text, {&locale_.numerals}, ignored);
        if (group == "EC") {
            Locale::Names names;
            for (const Locale::Era& era : locale_.eras) names.push_back(era.name);
            return takeName(text, {&names}, ignored);
        }
        if (group.size() == 2 && group[0] == 'O' &&
            std::string_view("deHkIlmMSuwy").find(group[1]) != std::string_view::npos)
            return takeName(text, {&locale_.numerals}, fields.*findNumericGroup(group[1])->field);
        if (group == "s") return takeInteger(text, fields.epochSeconds);
        if (group == "Es") return takeInteger(text, fields.localSeconds);
        if (group == "J") return takeInteger(text, fields.julianDay);
        if (group == "EJ" || group == "Ej")
            return takeFractionalDay(text, group == "Ej" ? kSecondsPerDay / 2 : 0);
        if (group == "z" || group == "Z") return takeZone(text);
        if (group == "Q") return takeStardate(text);
        return takeLiteral(text, group == "t" ? "\t" : group == "n" ? "\n" : group == "%" ? "%" : spelling);
    }

    static Result<bool> takeInteger(std::string_view& text, DateFields::Field& field) {
        text = withoutLeadingSpace(text);
        const int64_t sign = text.starts_with('-') ? -1 : 1;
        if (sign < 0 || text.starts_with('+')) text.remove_prefix(1);
        const size_t digits = countDigits(text);
        int64_t number = 0;
        for (const char digit : text.substr(0, digits)) {
            if (__builtin_mul_overflow(number, 10, &number) ||
                __builtin_add_overflow(number, sign * (digit - '0'), &number))
                return error("integer value too large to represent", {"CLOCK", "dateTooLarge"});
        }
        field = number;
        text.remove_prefix(digits);
        return digits != 0;
    }

    // The digits after a point, as a number and the power of ten that it is over.
    static std::pair<int64_t, int64_t> takeFraction(std::string_view& text) {
        if (!text.starts_with('.')) return {0, 1};
        const std::string_view digits = text.substr(1, countDigits(text.substr(1)));
        text.remove_prefix(1 + digits.size());
        int64_t scale = 1;
        for (size_t i = 0; i < digits.substr(0, 12).size(); ++i) scale *= 10;
        return {numberOf(digits.substr(0, 12)), scale};
    }

    Result<bool> takeFractionalDay(std::string_view& text, int64_t firstSecond) {
        const bool isNegative = withoutLeadingSpace(text).starts_with('-');
        DateFields::Field day;
        if (!TRY(takeInteger(text, day))) return false;
        const auto [fraction, scale] = takeFraction(text);
        const int64_t time =
            firstSecond + (isNegative ? -1 : 1) * ((fraction * kSecondsPerDay + scale / 2) / scale);
        const int64_t whole = day.value_or(0);
        if (whole < -kFarthestSecond / kSecondsPerDay || whole > kLastJulianDay ||
            whole + floorDivide(time, kSecondsPerDay) > kLastJulianDay) {
            return dateTooLarge();
        }
        fields.localSeconds = firstSecondOf(whole) + time;
        fields.epochSeconds.reset();  // of the two, the later counts
        return true;
    }

    Result<bool> takeStardate(std::string_view& text) {
        DateFields::Field whole;
        if (!takeLiteral(text, "stardate ") || !TRY(takeInteger(text, whole)) || !text.starts_with('.'))
            return false;
        const auto [fraction, scale] = takeFraction(text);
        fields.setStardate(whole.value_or(0), fraction, scale);
        return scale > 1;
    }

    Result<bool> takeZone(std::string_view& text) {
        text = withoutLeadingSpace(text);
        if (text.empty()) return true;
        fields.zone = nullptr;
        fields.zoneOffset = takeOffset(text);
        if (fields.zoneOffset) return true;
        std::string lowered;
        for (const unsigned char byte : text.substr(0, 4)) {
            if (std::isalnum(byte) == 0) break;
            lowered += static_cast<char>(std::tolower(byte));
        }
        const std::string_view name =
            std::exchange(text, text.substr(lowered.size())).substr(0, lowered.size());
        if (const auto known = findAbbreviatedZone(lowered)) {
            fields.zoneOffset = known->minutes * 60;
        } else if (!name.empty()) {
            fields.zone = TRY(findTimeZone(name));
        }
        return !name.empty();
    }

    const Locale& locale_;
    std::set<std::pair<size_t, size_t>> deadEnds_;  // the lengths of the text and the format that were left
};

}  // namespace

Result<int64_t> scanByFormat(std::string_view text, std::string_view format, const DateSetting& setting) {
    FormatScanner scanner(*setting.locale);
    if (format.empty() || !isSpace(format[0])) text = withoutLeadingSpace(text);
    if (!TRY(scanner.match(text, setting.locale->expand(format))))
        return error("input string does not match supplied format", {"CLOCK", "badInputString"});
    const DateFields& fields = scanner.fields;
    if (fields.weekday > 7) return error("day of week is greater than 7", {"CLOCK", "badDayOfWeek"});
    if (fields.epochSeconds) return *fields.epochSeconds;
    if (fields.localSeconds) {
        if (*fields.localSeconds < -kFarthestSecond || *fields.localSeconds > kFarthestSecond)
            return dateTooLarge();
        return fields.moment(*fields.localSeconds, setting, false);
    }
    const int64_t day = TRY(fields.day(setting));
    if (day < -kFarthestSecond / kSecondsPerDay || (fields.julianDay && day > kLastJulianDay))
        return dateTooLarge();
    return fields.moment(firstSecondOf(day) + TRY(fields.timeOfDay(setting)), setting,
                         fields.hour.has_value());
}

}  // namespace feather::shell
