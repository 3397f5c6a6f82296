#include "shell/clock/date_reader.h"

#include <strings.h>

#include <algorithm>
#include <cctype>
#include <charconv>

#include "shell/clock/calendar.h"

namespace feather::shell {
namespace {

struct NumericGroup {
    std::string_view letters;
    DateFields::Field DateFields::*field;
    size_t fewestDigits;
    size_t mostDigits;
};

constexpr NumericGroup kNumericGroups[] = {
    {"C", &DateFields::century, 1, 2},          {"de", &DateFields::day, 1, 2},
    {"g", &DateFields::isoYearOfCentury, 2, 2}, {"G", &DateFields::isoYear, 4, 4},
    {"HIkl", &DateFields::hour, 1, 2},          {"j", &DateFields::dayOfYear, 1, 3},
    {"J", &DateFields::julianDay, 1, 9},        {"mN", &DateFields::month, 1, 2},
    {"M", &DateFields::minute, 1, 2},           {"S", &DateFields::second, 1, 2},
    {"uw", &DateFields::weekday, 1, 1},         {"V", &DateFields::isoWeek, 1, 2},
    {"y", &DateFields::yearOfCentury, 1, 2},    {"Y", &DateFields::year, 4, 7},
};

constexpr std::string_view kMonthNames[] = {"january",   "february", "march",    "april",
                                            "may",       "june",     "july",     "august",
                                            "september", "october",  "november", "december"};
constexpr std::string_view kWeekdayNames[] = {"sunday",   "monday", "tuesday", "wednesday",
                                              "thursday", "friday", "saturday"};
constexpr std::string_view kHalvesOfDay[] = {"am", "pm"};
constexpr std::pair<std::string_view, int> kZoneHours[] = {
    {"bst", 1},  {"cdt", -5}, {"cest", 2}, {"cet", 1},   {"cst", -6}, {"edt", -4}, {"eest", 3},
    {"eet", 2},  {"est", -5}, {"gmt", 0},  {"hst", -10}, {"jst", 9},  {"mdt", -6}, {"mst", -7},
    {"pdt", -7}, {"pst", -8}, {"ut", 0},   {"utc", 0},   {"wet", 0},  {"z", 0},
};

const NumericGroup* findNumericGroup(char letter) {
    const auto* found = std::ranges::find_if(kNumericGroups, [&](const NumericGroup& group) {
        return group.letters.find(letter) != std::string_view::npos;
    });
    return found == std::end(kNumericGroups) ? nullptr : found;
}

// How many digits the groups at the front of `format` need.
size_t digitsNeededBy(std::string_view format) {
    size_t count = 0;
    for (; format.size() >= 2 && format[0] == '%' && findNumericGroup(format[1]) != nullptr;
         format.remove_prefix(2))
        count += findNumericGroup(format[1])->fewestDigits;
    return count;
}

std::string_view leadingRun(std::string_view text, int (*belongs)(int)) {
    return {text.begin(), std::ranges::find_if_not(text, [&](unsigned char c) { return belongs(c) != 0; })};
}

bool abbreviates(std::string_view word, std::string_view name) {
    return word.size() <= name.size() && strncasecmp(word.data(), name.data(), word.size()) == 0;
}

std::string withCompoundGroupsExpanded(std::string_view format) {
    return replaceGroups(format, [](char letter) -> std::string {
        switch (letter) {
            case 'c': return "%a %b %e %H:%M:%S %Y";
            case 'D':
            case 'x': return "%m/%d/%Y";
            case 'r': return "%I:%M:%S %p";
            case 'R': return "%H:%M";
            case 'T':
            case 'X': return "%H:%M:%S";
            case '+': return "%a %b %e %H:%M:%S %Z %Y";
            default: return cat('%', letter);
        }
    });
}

}  // namespace

bool DateReader::read(std::string_view format) {
    DateReader trial = *this;
    if (!trial.readParts(withCompoundGroupsExpanded(format))) return false;
    *this = trial;
    return true;
}

std::optional<int64_t> DateReader::readName(Keywords names, size_t shortest) {
    const std::string_view word = leadingRun(rest_, std::isalpha);
    const auto fits = [&](std::string_view name) { return abbreviates(word, name); };
    if (word.size() < shortest || std::ranges::count_if(names, fits) != 1) return std::nullopt;
    rest_.remove_prefix(word.size());
    return std::ranges::find_if(names, fits) - names.begin();
}

std::optional<int64_t> DateReader::readNumber(size_t fewestDigits, size_t mostDigits) {
    const std::string_view digits = leadingRun(rest_, std::isdigit).substr(0, mostDigits);
    if (digits.size() < fewestDigits) return std::nullopt;
    int64_t number = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    rest_.remove_prefix(digits.size());
    return number;
}

std::optional<int64_t> DateReader::readSignedNumber() {
    constexpr size_t kMostDigits = 18;
    const std::string_view start = rest_;
    const bool isNegative = !readCharacter('+') && readCharacter('-');
    skipSpaces();
    if (const std::optional<int64_t> number = readNumber(1, kMostDigits))
        return isNegative ? -*number : *number;
    rest_ = start;
    return std::nullopt;
}

bool DateReader::skipSpaces() {
    const size_t count = leadingRun(rest_, std::isspace).size();
    rest_.remove_prefix(count);
    return count != 0;
}

bool DateReader::readParts(std::string_view format) {
    bool followsSpace = true;
    while (!format.empty()) {
        const bool isGroup = format.size() >= 2 && format[0] == '%';
        const char letter = format[isGroup ? 1 : 0];
        format.remove_prefix(isGroup ? 2 : 1);
        const bool isSpace =
            isGroup ? letter == 'n' || letter == 't' : std::isspace(static_cast<unsigned char>(letter)) != 0;
        const bool fits = isSpace   ? skipSpaces() || followsSpace || rest_.empty()
                          : isGroup ? readGroup(letter, format)
                                    : readCharacter(letter);
        if (!fits) return false;
        followsSpace = isSpace;
    }
    return true;
}

bool DateReader::readGroup(char letter, std::string_view formatAfter) {
    if (const NumericGroup* group = findNumericGroup(letter)) {
        skipSpaces();
        const size_t run = leadingRun(rest_, std::isdigit).size();
        const size_t reserved = std::min(digitsNeededBy(formatAfter), run);
        const size_t most = letter == 'Y' && reserved != 0 ? group->fewestDigits : group->mostDigits;
        return (fields.*group->field = readNumber(group->fewestDigits, std::min(most, run - reserved)))
            .has_value();
    }
    switch (letter) {
        case 'a':
        case 'A': return (fields.weekday = readName(kWeekdayNames, 1)).has_value();
        case 'b':
        case 'B':
        case 'h':
            fields.month = readName(kMonthNames, 1);
            if (fields.month) ++*fields.month;
            return fields.month.has_value();
        case 'p':
        case 'P': return (fields.isAfternoon = readName(kHalvesOfDay, 2)).has_value();
        case 's': return (fields.epochSeconds = readSignedNumber()).has_value();
        case 'z':
        case 'Z': return (fields.zoneOffset = readZone()).has_value();
        case '%': return readCharacter('%');
        default: return readCharacter('%') && readCharacter(letter);
    }
}

bool DateReader::readCharacter(char character) {
    if (rest_.empty() || !abbreviates({&character, 1}, rest_)) return false;
    rest_.remove_prefix(1);
    return true;
}

std::optional<int64_t> DateReader::readZone() {
    constexpr int64_t kSecondsInHour = 3600;
    const std::string_view word = leadingRun(rest_, std::isalpha);
    for (const auto& [name, hours] : kZoneHours) {
        if (word.size() != name.size() || !abbreviates(word, name)) continue;
        rest_.remove_prefix(word.size());
        return hours * kSecondsInHour;
    }
    const int64_t sign = readCharacter('+') ? 1 : readCharacter('-') ? -1 : 0;
    const std::optional<int64_t> hours = readNumber(1, 2);
    if (sign == 0 || !hours) return std::nullopt;
    int64_t seconds = *hours * kSecondsInHour;
    for (const int64_t unit : {60, 1}) {
        readCharacter(':');
        seconds += readNumber(2, 2).value_or(0) * unit;
    }
    return sign * seconds;
}

}  // namespace feather::shell
