// clock and time
#include <chrono>

#include "shell/clock/calendar.h"
#include "shell/clock/date_scanning.h"
#include "shell/commands.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

template <class Unit>
int64_t timeSinceEpoch() {
    return std::chrono::floor<Unit>(std::chrono::system_clock::now().time_since_epoch()).count();
}

template <class Unit>
Outcome clockNow(Interp& /*interp*/, Args /*args*/) {
    return timeSinceEpoch<Unit>();
}

Outcome clockClicks(Interp& /*interp*/, Args args) {
    static constexpr std::string_view kUnits[] = {"-milliseconds", "-microseconds"};
    const bool isCoarse = args.size() == 2 && TRY(toKeyword(args[1], kUnits)) == 0;
    return isCoarse ? timeSinceEpoch<std::chrono::milliseconds>()
                    : timeSinceEpoch<std::chrono::microseconds>();
}

Result<int64_t> toClockValue(const Value& value) {
    if (value.is("now") || value.is("-now")) return timeSinceEpoch<std::chrono::seconds>();
    if (numberKind(value) == NumberKind::Int) return knownInt(value);
    return error(cat("bad seconds \"", value, "\": must be now or integer"), {"CLOCK", "badOption", value});
}

struct ClockOptions {
    Value base = "now";
    Value format = Value::none();
    Value zone;
    bool validates = true;
};

// `names` are the options that the subcommand has.
Result<ClockOptions> readClockOptions(Args words, Keywords names) {
    ClockOptions options;
    bool hasGmt = false;
    bool hasZone = false;
    for (size_t i = 0; i + 1 < words.size(); i += 2) {
        Result<size_t> index = toKeyword(words[i], names);
        if (!index.ok()) return error(index.abrupt().value, {"CLOCK", "badOption", words[i]});
        const std::string_view name = names[*index];
        const Value& value = words[i + 1];
        if (name == "-base") options.base = value;
        if (name == "-format") options.format = value;
        if (name == "-timezone") options.zone = value;
        if (name == "-validate") options.validates = TRY(toBool(value));
        if (name == "-gmt" && TRY(toBool(value))) options.zone = "GMT";
        hasGmt = hasGmt || name == "-gmt";
        hasZone = hasZone || name == "-timezone";
    }
    if (hasGmt && hasZone)
        return error("cannot use -gmt and -timezone in same call", {"CLOCK", "gmtWithTimezone"});
    return options;
}

Failure clockUsage(Interp& interp, Args args, std::string_view usage) {
    return error(wrongArgs(interp, args, 1, usage)->value, {"CLOCK", "wrongNumArgs"});
}

Outcome clockFormat(Interp& interp, Args args) {
    static constexpr std::string_view kOptions[] = {"-format", "-gmt", "-locale", "-timezone"};
    if (args.size() % 2 != 0) {
        return clockUsage(interp, args,
                          "clockval|now ?-format string? ?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?");
    }
    const ClockOptions options = TRY(readClockOptions(args.subspan(2), kOptions));
    const int64_t seconds = TRY(toClockValue(args[1]));
    ZoneScope zone;
    TRY(zone.enter(options.zone.str()));
    return formatCalendar(TRY(toCalendar(seconds)), seconds,
                          options.format.exists() ? options.format.str() : "%a %b %d %H:%M:%S %Z %Y");
}

Outcome clockScan(Interp& interp, Args args) {
    static constexpr std::string_view kOptions[] = {"-base",   "-format",   "-gmt",
                                                    "-locale", "-timezone", "-validate"};
    if (args.size() % 2 != 0) {
        return clockUsage(
            interp, args,
            "string ?-base seconds? ?-format string? ?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE? "
            "?-validate boolean?");
    }
    const ClockOptions options = TRY(readClockOptions(args.subspan(2), kOptions));
    const int64_t base = TRY(toClockValue(options.base));
    ZoneScope zone;
    TRY(zone.enter(options.zone.str()));
    if (options.format.exists())
        return TRY(scanByFormat(args[1], options.format.str(), base, options.validates));
    return TRY(scanFreeForm(args[1], base, options.validates));
}

Result<int64_t> addClockUnits(int64_t seconds, const Value& countWord, const Value& unitWord) {
    struct Length {
        int months;
        int days;
        int seconds;
    };
    static constexpr std::string_view kUnits[] = {"years",    "months", "weeks",   "days",
                                                  "weekdays", "hours",  "minutes", "seconds"};
    static constexpr Length kLengths[] = {{12, 0, 0}, {1, 0, 0},    {0, 7, 0},  {0, 1, 0},
                                          {0, 1, 0},  {0, 0, 3600}, {0, 0, 60}, {0, 0, 1}};
    const int64_t count = TRY(toInt(countWord));
    const size_t unit = TRY(toKeyword(unitWord.is("week") ? Value("weeks") : unitWord, kUnits, "unit"));
    if (kUnits[unit] == "weekdays") return addWeekdays(seconds, count);
    const Length length = kLengths[unit];
    int64_t amount = 0;
    if (__builtin_mul_overflow(count, length.months + length.days + length.seconds, &amount) ||
        (length.seconds != 0 && __builtin_add_overflow(seconds, amount, &seconds))) {
        return error("integer value too large to represent", {"CLOCK", "dateTooLarge"});
    }
    if (length.seconds != 0) return seconds;
    return addToCalendar(seconds, count * length.months, count * length.days);
}

Outcome clockAdd(Interp& interp, Args args) {
    static constexpr std::string_view kOptions[] = {"-gmt", "-locale", "-timezone"};
    if (args.size() % 2 != 0) {
        return clockUsage(interp, args,
                          "clockval|now ?number units?...?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?");
    }
    ListBuilder optionWords;
    for (size_t i = 2; i < args.size(); i += 2) {
        if (numberKind(args[i]) != NumberKind::Int) optionWords.append(args.subspan(i, 2));
    }
    const ClockOptions options = TRY(readClockOptions(optionWords.items(), kOptions));
    int64_t seconds = TRY(toClockValue(args[1]));
    ZoneScope zone;
    TRY(zone.enter(options.zone.str()));
    for (size_t i = 2; i < args.size(); i += 2) {
        if (numberKind(args[i]) == NumberKind::Int)
            seconds = TRY(addClockUnits(seconds, args[i], args[i + 1]));
    }
    return seconds;
}

Task timeScript(Interp& interp, Value script, int64_t count) {
    const auto start = std::chrono::steady_clock::now();
    for (int64_t i = 0; i < count; ++i) {
        Outcome outcome = co_await interp.startScript(script);
        if (!outcome.ok()) co_return outcome;
    }
    const int64_t total =
        std::chrono::round<std::chrono::microseconds>(std::chrono::steady_clock::now() - start).count();
    const Value each = count > 1 ? Value(static_cast<double>(total) / static_cast<double>(count))
                                 : Value(count == 1 ? total : 0);
    co_return makeList({each, "microseconds", "per", "iteration"});
}

Outcome timeCommand(Interp& interp, Args args) {
    const int64_t count = args.size() == 3 ? TRY(toInt(args[2])) : 1;
    return interp.start(timeScript(interp, args[1], count));
}

constexpr Builtin kClockSubcommands[] = {
    {"add", 0, kAnyCount, "", clockAdd},
    {"clicks", 0, 1, "?-switch?", clockClicks},
    {"format", 0, kAnyCount, "", clockFormat},
    {"microseconds", 0, 0, "", clockNow<std::chrono::microseconds>},
    {"milliseconds", 0, 0, "", clockNow<std::chrono::milliseconds>},
    {"scan", 0, kAnyCount, "", clockScan},
    {"seconds", 0, 0, "", clockNow<std::chrono::seconds>},
};

constexpr Builtin kTimeCommand[] = {{"time", 1, 2, "command ?count?", timeCommand}};

}  // namespace

void defineClockCommands(Interp& interp) {
    defineEnsemble(interp, "clock", kClockSubcommands);
    defineCommands(interp, kTimeCommand);
}

}  // namespace feather::shell
