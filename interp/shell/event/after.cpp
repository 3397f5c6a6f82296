// after
#include <algorithm>
#include <ctime>
#include <optional>

#include "shell/commands.h"
#include "shell/event/background.h"
#include "shell/event/event_loop.h"

namespace feather::shell {
namespace {

// The scripts that one interpreter has scheduled, by the number in their identifiers.
class ScheduledScripts {
public:
    struct Entry {
        Value script;
        EventLoop::Ticket ticket;
        bool isIdle;
    };
    using Entries = std::map<int64_t, Entry, std::greater<>>;

    ~ScheduledScripts() {
        while (!entries.empty()) cancel(entries.begin());
    }

    Entries::iterator find(const Value& identifier) {
        constexpr std::string_view kPrefix = "after#";
        if (!identifier.str().starts_with(kPrefix)) return entries.end();
        return entries.find(parseCanonicalInt(identifier.str().substr(kPrefix.size())).value_or(-1));
    }
    void cancel(Entries::iterator entry) {
        EventLoop::instance().cancel(entry->second.ticket);
        entries.erase(entry);
    }

    Entries entries;  // the newest first
};

constinit int64_t nextScriptNumber = 0;

Value joinScript(Args words) {
    return words.size() == 1 ? words[0] : concat(words);
}

// Without a time, the script runs when the loop is idle.
Value scheduleScript(Interp& interp, Args words, std::optional<EventLoop::Clock::time_point> due) {
    const int64_t number = nextScriptNumber++;
    auto& scheduled = interp.state<ScheduledScripts>();
    const Action action = [&interp, &scheduled, number] {
        const Value script = scheduled.entries.extract(number).mapped().script;
        evaluateInBackground(interp, script, "(\"after\" script)");
    };
    EventLoop& loop = EventLoop::instance();
    scheduled.entries[number] = {joinScript(words),
                                 due ? loop.callAt(*due, action) : loop.callWhenIdle(action), !due};
    return cat("after#", number);
}

Outcome afterCancel(Interp& interp, Args args) {
    if (args.size() < 3) return wrongArgs(interp, args, 2, "id|command");
    auto& scheduled = interp.state<ScheduledScripts>();
    const Value wanted = joinScript(args.subspan(2));
    auto entry = scheduled.find(wanted);
    if (entry == scheduled.entries.end()) {
        entry = std::find_if(scheduled.entries.begin(), scheduled.entries.end(),
                             [&](const auto& each) { return each.second.script.equals(wanted); });
    }
    if (entry != scheduled.entries.end()) scheduled.cancel(entry);
    return {};
}

Outcome afterIdle(Interp& interp, Args args) {
    if (args.size() < 3) return wrongArgs(interp, args, 2, "script ?script ...?");
    return scheduleScript(interp, args.subspan(2), std::nullopt);
}

Outcome afterInfo(Interp& interp, Args args) {
    if (args.size() > 3) return wrongArgs(interp, args, 2, "?id?");
    auto& scheduled = interp.state<ScheduledScripts>();
    if (args.size() == 2) {
        ListBuilder identifiers;
        for (const auto& [number, entry] : scheduled.entries) identifiers.push(cat("after#", number));
        return identifiers.finish();
    }
    const auto entry = scheduled.find(args[2]);
    if (entry == scheduled.entries.end()) {
        return error(cat("event \"", args[2], "\" doesn't exist"), {"TCL", "LOOKUP", "EVENT", args[2]});
    }
    return makeList({entry->second.script, entry->second.isIdle ? "idle" : "timer"});
}

Outcome afterCommand(Interp& interp, Args args) {
    static constexpr std::string_view kOptions[] = {"cancel", "idle", "info"};
    static constexpr Outcome (*kActions[])(Interp&, Args) = {afterCancel, afterIdle, afterInfo};
    if (numberKind(args[1]) == NumberKind::Int) {
        const auto due = EventLoop::timeAfter(knownInt(args[1]));
        if (args.size() > 2) return scheduleScript(interp, args.subspan(2), due);
        for (auto now = EventLoop::Clock::now(); now < due; now = EventLoop::Clock::now()) {
            const std::chrono::nanoseconds delay = EventLoop::nextLook(interp, due) - now;
            const timespec length{delay.count() / 1000000000, delay.count() % 1000000000};
            nanosleep(&length, nullptr);
            TRY(interp.checkInterruption());
        }
        return {};
    }
    if (const Result<size_t> option = toKeyword(args[1], kOptions); option.ok()) {
        return kActions[*option](interp, args);
    }
    return error(cat("bad argument \"", args[1], "\": must be cancel, idle, info, or an integer"),
                 {"TCL", "LOOKUP", "INDEX", "argument", args[1]});
}

constexpr Builtin kAfterCommand[] = {{"after", 1, kAnyCount, "option ?arg ...?", afterCommand}};

}  // namespace

void defineAfterCommand(Interp& interp) {
    defineCommands(interp, kAfterCommand);
}

}  // namespace feather::shell
