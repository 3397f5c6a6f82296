#include "shell/clock/date_words.h"

#include "shell/clock/time_zone.h"

namespace feather::shell {
namespace {

using DateWordKind = DateWord::Kind;

constexpr std::string_view kEnglishMonths[] = {"january",   "february", "march",    "april",
                                               "may",       "june",     "july",     "august",
                                               "september", "october",  "november", "december"};
constexpr std::string_view kEnglishWeekdays[] = {"monday", "tuesday",  "wednesday", "thursday",
                                                 "friday", "saturday", "sunday"};

struct DateKeyword {
    std::string_view name;
    DateWordKind kind;
    int64_t value = 0;
};

constexpr DateKeyword kDateKeywords[] = {
    {"am", DateWordKind::Meridian, 0},
    {"a.m.", DateWordKind::Meridian, 0},
    {"pm", DateWordKind::Meridian, 1},
    {"p.m.", DateWordKind::Meridian, 1},
    {"sept", DateWordKind::Month, 9},
    {"tues", DateWordKind::Weekday, 2},
    {"wednes", DateWordKind::Weekday, 3},
    {"thur", DateWordKind::Weekday, 4},
    {"thurs", DateWordKind::Weekday, 4},
    {"year", DateWordKind::Months, 12},
    {"month", DateWordKind::Months, 1},
    {"fortnight", DateWordKind::Days, 14},
    {"week", DateWordKind::Days, 7},
    {"day", DateWordKind::Days, 1},
    {"hour", DateWordKind::Seconds, 3600},
    {"minute", DateWordKind::Seconds, 60},
    {"min", DateWordKind::Seconds, 60},
    {"second", DateWordKind::Seconds, 1},
    {"sec", DateWordKind::Seconds, 1},
    {"tomorrow", DateWordKind::Shift, 1},
    {"yesterday", DateWordKind::Shift, -1},
    {"today", DateWordKind::Shift, 0},
    {"now", DateWordKind::Shift, 0},
    {"last", DateWordKind::Number, -1},
    {"next", DateWordKind::Next},
    {"ago", DateWordKind::Ago},
    {"dst", DateWordKind::Dst},
    {"epoch", DateWordKind::Epoch},
    {"stardate", DateWordKind::Stardate},
};

DateWord lookUpDateWord(std::string name) {
    const auto isNamed = [&](std::string_view full) {
        return name == full || name == full.substr(0, 3) || name == cat(full.substr(0, 3), '.');
    };
    for (size_t i = 0; i < std::size(kEnglishMonths); ++i) {
        if (isNamed(kEnglishMonths[i])) return {DateWordKind::Month, static_cast<int64_t>(i + 1)};
        if (i < std::size(kEnglishWeekdays) && isNamed(kEnglishWeekdays[i]))
            return {DateWordKind::Weekday, static_cast<int64_t>(i + 1)};
    }
    for (const DateKeyword& keyword : kDateKeywords) {
        const DateWord word{keyword.kind, keyword.value};
        if (name == keyword.name || (word.isUnit() && name == cat(keyword.name, 's'))) return word;
    }
    std::erase(name, '.');
    const auto zone = findAbbreviatedZone(name);
    if (!zone) return {DateWordKind::Unknown};
    // In free form, Tcl drops the half hour of such zones as India's.
    const int64_t hours = zone->isSummer ? (zone->minutes - 60) / 60 + 1 : zone->minutes / 60;
    return {zone->isSummer ? DateWordKind::SummerZone : DateWordKind::Zone, hours * 3600};
}

// Moves past white space and comments.
size_t skipDateFiller(std::string_view text, size_t at) {
    for (int depth = 0; at < text.size() && (depth > 0 || text[at] == '(' || isSpace(text[at])); ++at)
        depth += text[at] == '(' ? 1 : text[at] == ')' ? -1 : 0;
    return at;
}

DateWord readDateWord(std::string_view text) {
    const auto byteAt = [&](size_t at) {
        return static_cast<unsigned char>(at < text.size() ? text[at] : 0);
    };
    DateWord word{DateWordKind::Mark, byteAt(0)};
    size_t length = 0;
    if (std::isdigit(byteAt(0)) != 0) {
        word = {DateWordKind::Number};
        for (; std::isdigit(byteAt(length)) != 0; ++length) {
            if (word.value > INT64_MAX / 100) word = {DateWordKind::Unknown};
            word.value = word.value * 10 + byteAt(length) - '0';
        }
    } else if (std::isalpha(byteAt(0)) != 0) {
        std::string name;
        for (; std::isalpha(byteAt(length)) != 0 || byteAt(length) == '.'; ++length)
            name += static_cast<char>(std::tolower(byteAt(length)));
        word = lookUpDateWord(std::move(name));
    }
    word.length = std::max<size_t>(length, 1);
    return word;
}

}  // namespace

std::vector<DateWord> splitDate(std::string_view text) {
    std::vector<DateWord> words;
    for (size_t end = 0; words.empty() || words.back().kind != DateWordKind::End;) {
        const size_t start = skipDateFiller(text, end);
        DateWord word = start < text.size() ? readDateWord(text.substr(start)) : DateWord();
        word.start = start;
        word.followsSpace = start != end;
        end = start + word.length;
        words.push_back(word);
        checkValueSize(words.size(), sizeof word);
    }
    return words;
}

}  // namespace feather::shell
