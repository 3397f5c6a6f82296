#include "shell/clock/date_scanning.h"

#include <algorithm>
#include <cctype>

#include "shell/clock/calendar.h"
#include "shell/clock/date_reader.h"

namespace feather::shell {
namespace {

// In each list, a form stands before those that it begins with.
constexpr std::string_view kDateForms[] = {
    "%Y-%m-%dT%T", "%Y-%m-%dT%R", "%Y-%m-%d", "%Y%m%dT%T",      "%Y%m%dT%H%M%S", "%m/%d/%Y",
    "%m/%d/%y",    "%m/%d",       "%d-%b-%Y", "%d-%b-%y",       "%d %b %Y",      "%d %b %y",
    "%d %b",       "%b %d, %Y",   "%b %d %Y", "%b %d %T %Z %Y", "%b %d %T %Y",   "%b %d",
};
constexpr std::string_view kTimeForms[] = {"%T %p", "%T%p", "%T", "%R %p", "%R%p", "%R", "%H %p", "%H%p"};

struct Distance {
    int64_t months = 0;
    int64_t days = 0;
    int64_t seconds = 0;
};

class FreeForm {
public:
    explicit FreeForm(std::string_view text) : reader_(text) {}

    bool readAll() {
        while (!reader_.rest().empty()) {
            if (!readPhrase()) return false;
            reader_.read(",");
            reader_.skipSpaces();
        }
        return true;
    }

    Result<int64_t> resolve(int64_t base, bool validates) const {
        DateFields fields = reader_.fields;
        const DateFields::Field weekday = fields.hasDate() ? std::nullopt : std::exchange(fields.weekday, {});
        const bool namesDay = fields.hasDate() || weekday || distance_.months != 0 || distance_.days != 0;
        int64_t moment = namesDay || fields.hour ? TRY(toMoment(fields, base, validates)) : base;
        if (distance_.months != 0 || distance_.days != 0)
            moment = TRY(addToCalendar(moment, distance_.months, distance_.days));
        moment += distance_.seconds;
        if (!weekday) return moment;
        return addToCalendar(moment, 0, (*weekday - TRY(toCalendar(moment)).tm_wday + 7) % 7 + weeksOn_ * 7);
    }

private:
    bool readPhrase() {
        const DateFields& fields = reader_.fields;
        if (readDistance()) return true;
        if (!fields.hasDate() && std::ranges::any_of(kDateForms, [&](auto form) { return readWhole(form); }))
            return true;
        if (!fields.hour && std::ranges::any_of(kTimeForms, [&](auto form) { return readWhole(form); }))
            return true;
        if (!fields.zoneOffset && fields.hour && readWhole("%z")) return true;
        return (!fields.weekday && readWhole("%a")) || readDigits();
    }

    // Refuses a form that ends inside a number, or just before the rest of a time.
    bool readWhole(std::string_view form) {
        DateReader trial = reader_;
        if (!trial.read(form)) return false;
        const char next = trial.rest().empty() ? ' ' : trial.rest().front();
        if (next == ':' || next == '/' || std::isdigit(static_cast<unsigned char>(next)) != 0) return false;
        reader_ = trial;
        return true;
    }

    // The length of a bare number says what it is.
    bool readDigits() {
        const size_t count = std::min(reader_.rest().find_first_not_of("0123456789"), reader_.rest().size());
        if (count == 8 && !reader_.fields.hasDate()) return reader_.read("%Y%m%d");
        if (reader_.fields.hour) return false;
        return count == 6 ? reader_.read("%H%M%S") : count == 4 && reader_.read("%H%M");
    }

    bool readDistance() {
        static constexpr std::string_view kDays[] = {"yesterday", "today", "tomorrow"};
        static constexpr std::string_view kOrdinals[] = {"last", "this", "next"};
        static constexpr std::string_view kUnits[] = {"years", "months", "fortnights", "weeks",
                                                      "days",  "hours",  "minutes",    "seconds"};
        static constexpr Distance kLengths[] = {{12},   {1},          {0, 14},    {0, 7},
                                                {0, 1}, {0, 0, 3600}, {0, 0, 60}, {0, 0, 1}};
        constexpr int64_t kGreatestCount = 100'000'000'000;
        if (reader_.read("now")) return true;
        if (reader_.read("ago")) {
            distance_ = {-distance_.months, -distance_.days, -distance_.seconds};
            return true;
        }
        if (const std::optional<int64_t> day = reader_.readName(kDays, 3)) {
            distance_.days += *day - 1;
            return true;
        }

        DateReader trial = reader_;
        const std::optional<int64_t> ordinal = trial.readName(kOrdinals, 4);
        const int64_t count = ordinal ? *ordinal - 1 : trial.readSignedNumber().value_or(1);
        trial.skipSpaces();
        if (DateReader day = trial; day.read("%a")) {  // "mon" is no month
            if (!ordinal) return false;
            weeksOn_ = count;
            reader_ = day;
            return true;
        }
        std::optional<int64_t> unit = trial.readName(kUnits, 3);
        if (trial.read("mins")) unit = std::ssize(kUnits) - 2;
        if (trial.read("secs")) unit = std::ssize(kUnits) - 1;
        if (!unit || std::abs(count) + std::abs(distance_.seconds) > kGreatestCount) return false;
        distance_.months += count * kLengths[*unit].months;
        distance_.days += count * kLengths[*unit].days;
        distance_.seconds += count * kLengths[*unit].seconds;
        reader_ = trial;
        return true;
    }

    DateReader reader_;
    Distance distance_;
    int64_t weeksOn_ = 0;  // from the first such weekday
};

}  // namespace

Result<int64_t> scanByFormat(const Value& text, std::string_view format, int64_t base, bool validates) {
    DateReader reader(text.str());
    const bool fits = reader.read(format);
    reader.skipSpaces();
    if (!fits || !reader.rest().empty())
        return error("input string does not match supplied format", {"CLOCK", "badInputString"});
    return toMoment(reader.fields, base, validates);
}

Result<int64_t> scanFreeForm(const Value& text, int64_t base, bool validates) {
    FreeForm phrases(text.str());
    if (phrases.readAll()) return phrases.resolve(base, validates);
    return error(cat("unable to convert date-time string \"", text, "\": syntax error"),
                 {"TCL", "VALUE", "DATE", "PARSE"});
}

}  // namespace feather::shell
