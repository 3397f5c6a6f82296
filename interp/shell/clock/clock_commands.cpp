// clock
#include <chrono>

#include "commands/interp/children.h"
#include "shell/clock/date_fields.h"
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

constexpr const char* kTooLargeForClock = "integer value too large to represent";

Result<int64_t> toClockValue(const Value& value) {
    const NumberKind kind = numberKind(value);
    if (kind == NumberKind::Int && knownInt(value) >= -kFarthestSecond && knownInt(value) <= kFarthestSecond)
        return knownInt(value);
    if (value.is("now") || value.is("-now")) return timeSinceEpoch<std::chrono::seconds>();
    return error(
        isInteger(kind) ? kTooLargeForClock : cat("bad seconds \"", value, "\": must be now or integer"),
        {"CLOCK", "badOption", value});
}

struct ClockDefaults {
    bool validates = true;
    bool hasBeenUsed = false;
};

// As in Tcl, the first use of a date says where the time zones are kept.
const ClockDefaults& prepareClock(Interp& interp) {
    auto& defaults = interp.state<ClockDefaults>();
    if (!std::exchange(defaults.hasBeenUsed, true) && !kinshipOf(interp).isSafe)
        setGlobal(interp, "::tcl::clock::DataDir", timeZoneFolder());
    return defaults;
}

enum class ClockJob : uint8_t { Add, Format, Scan };

struct ClockOptions {
    // `words` are pairs; for `clock add`, those that start with an integer are not options.
    Status read(Interp& interp, ClockJob job, Args words) {
        enum class Option { Base, Format, Gmt, Locale, Zone, Validate };
        static constexpr std::string_view kNames[] = {"-base",   "-format",   "-gmt",
                                                      "-locale", "-timezone", "-validate"};
        const size_t first = job == ClockJob::Scan ? 0 : job == ClockJob::Format ? 1 : 2;
        const Keywords names = Keywords(kNames).subspan(first, job == ClockJob::Scan ? 6 : 5 - first);
        std::array<bool, std::size(kNames)> isGiven{};
        std::optional<bool> isGreenwich;
        const Value* zone = nullptr;
        setting.validates = prepareClock(interp).validates;
        for (size_t i = 0; i < words.size(); i += 2) {
            if (job == ClockJob::Add && numberKind(words[i]) == NumberKind::Int) continue;
            const Result<size_t> index = toKeyword(words[i], names);
            if (!index.ok())
                return badOption(words[i], job == ClockJob::Scan
                                               ? "-base, -format, -gmt, -locale, -timezone or -validate"
                                               : listAlternatives(names));
            if (std::exchange(isGiven[*index], true))
                return error(cat("bad option \"", words[i], "\": doubly present"),
                             {"CLOCK", "badOption", words[i]});
            const Value& value = words[i + 1];
            switch (static_cast<Option>(first + *index)) {
                case Option::Base: base = &value; break;
                case Option::Format: format = &value; break;
                case Option::Gmt: isGreenwich = TRY(toBool(value)); break;
                case Option::Locale: locale = &value; break;
                case Option::Zone: zone = &value; break;
                case Option::Validate: setting.validates = TRY(toBool(value)); break;
            }
        }
        if (isGreenwich && zone != nullptr)
            return error("cannot use -gmt and -timezone in same call", {"CLOCK", "gmtWithTimezone"});
        setting.zone =
            isGreenwich == true ? &greenwich() : TRY(findTimeZone(zone != nullptr ? zone->str() : ""));
        setting.locale = TRY(findLocale(interp, locale != nullptr ? *locale : Value()));
        return {};
    }

    static Failure badOption(const Value& word, std::string_view choices) {
        return error(cat("bad option \"", word, "\": must be ", choices), {"CLOCK", "badOption", word});
    }

    DateSetting setting;
    const Value* base = nullptr;
    const Value* format = nullptr;
    const Value* locale = nullptr;
};

Failure clockUsage(std::string_view usage) {
    return error(cat("wrong # args: should be \"clock ", usage, '"'), {"CLOCK", "wrongNumArgs"});
}

Outcome clockFormat(Interp& interp, Args args) {
    if (args.size() % 2 != 0)
        return clockUsage(
            "format clockval|now ?-format string? ?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?");
    ClockOptions options;
    TRY(options.read(interp, ClockJob::Format, args.subspan(2)));
    return formatDate(TRY(toClockValue(args[1])),
                      options.format != nullptr ? options.format->str() : "%a %b %d %H:%M:%S %Z %Y",
                      options.setting);
}

Outcome clockScan(Interp& interp, Args args) {
    if (args.size() % 2 != 0) {
        return clockUsage(
            "scan string ?-base seconds? ?-format string? ?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE? "
            "?-validate boolean?");
    }
    ClockOptions options;
    TRY(options.read(interp, ClockJob::Scan, args.subspan(2)));
    options.setting.base =
        options.base != nullptr ? TRY(toClockValue(*options.base)) : timeSinceEpoch<std::chrono::seconds>();
    if (options.format != nullptr)
        return TRY(scanByFormat(args[1].str(), options.format->str(), options.setting));
    if (options.locale != nullptr)
        return error("legacy [clock scan] does not support -locale", {"CLOCK", "flagWithLegacyFormat"});
    return TRY(scanFreeForm(args[1].str(), options.setting));
}

// A day of the weekend counts as the Friday before it.
int64_t addWeekdays(int64_t day, int64_t count) {
    const int64_t place = std::min<int64_t>(weekdayOf(day), 5) - 1 + count;
    return weekdayOnOrBefore(1, day) + 7 * floorDivide(place, 5) + floorRemainder(place, 5);
}

Result<int64_t> addClockUnits(int64_t seconds, int64_t count, const Value& unitWord,
                              const DateSetting& setting) {
    enum class Unit { Years, Months, Week, Weeks, Days, Weekdays, Hours, Minutes, Seconds };
    static constexpr std::string_view kUnits[] = {"years",    "months", "week",    "weeks",  "days",
                                                  "weekdays", "hours",  "minutes", "seconds"};
    static constexpr int64_t kLongest[] = {31622400, 2678400, 604800, 604800, 86400, 120960, 3600, 60, 1};
    const auto unit = TRY(toEnum<Unit>(unitWord, kUnits, "unit"));
    int64_t span = 0;
    int64_t sum = 0;
    if (__builtin_mul_overflow(count, kLongest[static_cast<size_t>(unit)], &span) ||
        __builtin_add_overflow(seconds, span, &sum))
        return error(kTooLargeForClock);
    if (unit >= Unit::Hours || count == 0) return sum;
    if (sum < -2 * kFarthestSecond || sum > 2 * kFarthestSecond || seconds < -kFarthestSecond ||
        seconds > kFarthestSecond)
        return error(kTooLargeForClock);

    const int64_t local = seconds + setting.zone->offsetAt(seconds).seconds;
    const int64_t day = dayOfSecond(local);
    const int64_t newDay = unit <= Unit::Months
                               ? setting.calendar.addMonths(day, unit == Unit::Years ? 12 * count : count)
                           : unit == Unit::Weekdays ? addWeekdays(day, count)
                                                    : day + span / kSecondsPerDay;
    return setting.zone->momentOf(local + (newDay - day) * kSecondsPerDay).seconds;
}

Outcome clockAdd(Interp& interp, Args args) {
    if (args.size() % 2 != 0)
        return clockUsage(
            "add clockval|now ?number units?...?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?");
    ClockOptions options;
    TRY(options.read(interp, ClockJob::Add, args.subspan(2)));
    int64_t seconds = TRY(toClockValue(args[1]));
    for (size_t i = 2; i < args.size(); i += 2) {
        if (numberKind(args[i]) == NumberKind::Int)
            seconds = TRY(addClockUnits(seconds, knownInt(args[i]), args[i + 1], options.setting));
    }
    return seconds;
}

// Tcl's init.tcl calls this in a safe interpreter, and programs use it to turn validation off.
Outcome configureClock(Interp& interp, Args args) {
    enum class Option { Clear, InitComplete, Validate };
    static constexpr std::string_view kOptions[] = {"-clear", "-init-complete", "-validate"};
    const auto option = TRY(toEnum<Option>(args[1], kOptions));
    if (option == Option::Clear) forgetLocales(interp);
    if (option != Option::Validate) return {};
    bool& validates = interp.state<ClockDefaults>().validates;
    if (args.size() == 3) validates = TRY(toBool(args[2]));
    return validates;
}

// Programs call this after they have changed the environment or a locale.
Outcome clearClockCaches(Interp& interp, Args /*args*/) {
    forgetLocales(interp);
    return {};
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

constexpr Builtin kClockConfigureCommand[] = {{"configure", 1, 2, "option ?value?", configureClock}};
constexpr Builtin kClearCachesCommand[] = {{"ClearCaches", 0, 0, "", clearClockCaches}};

}  // namespace

void defineClockCommands(Interp& interp) {
    defineEnsemble(interp, "clock", kClockSubcommands);
    defineCommands(interp, kClearCachesCommand, "::tcl::clock");
    defineCommands(interp, kClockConfigureCommand, "::tcl::unsupported::clock");
}

}  // namespace feather::shell
