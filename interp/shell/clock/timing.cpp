// time and timerate
#include <chrono>
#include <cstdio>

#include "shell/commands.h"

namespace feather::shell {
namespace {

constexpr std::string_view kTimeRateUsage =
    "?-direct? ?-calibrate? ?-overhead double? command ?time ?max-count??";

struct Calibration {
    double overhead = 0;  // in microseconds for each run
};

struct RateRequest {
    Value script;
    int64_t milliseconds = 1000;
    int64_t mostRuns = INT64_MAX;
    double overhead = 0;
    bool calibrates = false;
};

std::string withDecimals(double number, int decimals) {
    char text[400];
    std::snprintf(text, sizeof text, "%.*f", decimals, number);
    return text;
}

Value describeRate(int64_t runs, double microseconds, bool showsTotal) {
    if (runs == 0) return "0 µs/# 0 # 0 #/sec 0 net-ms";
    const double each = microseconds / runs;
    const double rate = runs * 1e6 / std::max(microseconds, 1.0);
    const int eachDecimals = each < 10    ? 6
                             : each < 100 ? 4
                             : each < 1e3 ? 3
                             : each < 1e4 ? 2
                             : each < 1e6 ? 1
                                          : 0;
    const int rateDecimals = rate < 100 ? 3 : rate < 1e3 ? 2 : rate < 1e5 ? 1 : 0;
    return cat(withDecimals(each, eachDecimals), " µs/# ", runs, " # ", withDecimals(rate, rateDecimals),
               " #/sec", showsTotal ? cat(' ', withDecimals(microseconds / 1e3, 3), " net-ms") : "");
}

Task measureRate(Interp& interp, RateRequest request) {
    using Clock = std::chrono::steady_clock;
    const Clock::time_point start = Clock::now();
    const double allowed = request.milliseconds * 1e3;
    double elapsed = 0;
    int64_t runs = 0;
    for (int64_t nextLook = 1; runs < request.mostRuns;) {
        Outcome outcome = co_await interp.startScript(request.script);
        if (!outcome.ok() && outcome.status() != kBreak && outcome.status() != kContinue) co_return outcome;
        const bool isLast = ++runs == request.mostRuns || outcome.status() == kBreak;
        if (!isLast && runs < nextLook) continue;
        elapsed = std::chrono::duration<double, std::micro>(Clock::now() - start).count();
        if (isLast || elapsed >= allowed) break;
        // Reading the clock costs more than a small script does.
        nextLook =
            runs + 1 +
            std::min(runs / 4,
                     static_cast<int64_t>(std::min((allowed - elapsed) / 8 / (elapsed + 1) * runs, 1e5)));
    }
    if (!request.calibrates)
        co_return describeRate(runs, std::max(elapsed - request.overhead * runs, 0.0), true);
    const double overhead = interp.state<Calibration>().overhead = runs != 0 ? elapsed / runs : 0;
    co_return Value(cat(Value(overhead), " µs/#-overhead ", describeRate(runs, elapsed, false)));
}

Started timeRateCommand(Interp& interp, Args args) {
    RateRequest request;
    request.overhead = interp.state<Calibration>().overhead;
    size_t next = 1;
    for (; next + 1 < args.size(); ++next) {
        if (args[next].is("-overhead")) {
            request.overhead = TRY(toDouble(args[++next]));
        } else if (args[next].is("-calibrate")) {
            request.calibrates = true;
        } else if (!args[next].is("-direct")) {
            next += args[next].is("--") ? 1 : 0;
            break;
        }
    }
    const Args operands = args.subspan(next);
    if (operands.empty() || operands.size() > 3) return wrongArgs(interp, args, 1, kTimeRateUsage);
    request.script = operands[0];
    if (operands.size() > 1) request.milliseconds = TRY(toInt(operands[1]));
    if (operands.size() > 2) request.mostRuns = TRY(toInt(operands[2]));
    if (request.calibrates && request.milliseconds == 0) {
        interp.state<Calibration>().overhead = 0;
        return 0;
    }
    return interp.start(measureRate(interp, request));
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

Started timeCommand(Interp& interp, Args args) {
    const int64_t count = args.size() == 3 ? TRY(toInt(args[2])) : 1;
    return interp.start(timeScript(interp, args[1], count));
}

constexpr Builtin kTimingCommands[] = {
    {"time", 1, 2, "command ?count?", timeCommand},
    {"timerate", 1, kAnyCount, kTimeRateUsage, timeRateCommand},
};

}  // namespace

void defineTimingCommands(Interp& interp) {
    defineCommands(interp, kTimingCommands);
}

}  // namespace feather::shell
