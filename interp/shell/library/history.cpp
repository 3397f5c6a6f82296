// history: a numbered list of the latest commands. The prompt adds each before it runs it, so the newest
// event is the current one.
#include <map>

#include "shell/library/library.h"
#include "value/glob.h"

namespace feather::shell {
namespace {

struct History {
    void forgetOld() { events.erase(events.begin(), events.upper_bound(newest - kept)); }

    // An event that is near enough to be named may still be missing.
    Result<int64_t> numberOf(const Value& event) const {
        if (numberKind(event) != NumberKind::Int) return search(event);
        const int64_t number = knownInt(event) > 0 ? knownInt(event) : newest + knownInt(event);
        if (number <= newest - kept) return error(cat("event \"", event, "\" is too far in the past"));
        if (number > newest) return error(cat("event \"", event, "\" hasn't occurred yet"));
        return number;
    }

    Result<int64_t> search(const Value& text) const {
        for (auto event = events.rbegin(); event != events.rend(); ++event) {
            const std::string_view command = event->second.str();
            if (event->first != newest &&
                (command.starts_with(text.str()) || matchesGlob(command, text.str())))
                return event->first;
        }
        return error(cat("no event matches \"", text, '"'));
    }

    Outcome textOf(const Value& event) const {
        const auto found = events.find(TRY(numberOf(event)));
        return found != events.end() ? found->second : Value();
    }

    std::map<int64_t, Value> events;
    int64_t newest = 0;
    int64_t kept = 20;
};

Started startEvent(Interp& interp, const Value& command) {
    return interp.startScript(command, {.scope = &interp.globalFrame()});
}

Started historyAdd(Interp& interp, Args args) {
    const bool executes = args.size() == 3 && !args[2].isEmpty();
    if (executes && !std::string_view("exec").starts_with(args[2].str()))
        return error(cat("bad argument \"", args[2], "\": should be \"exec\""));
    addToHistory(interp, args[1]);
    if (executes) return startEvent(interp, args[1]);
    return {};
}

Outcome historyChange(Interp& interp, Args args) {
    auto& history = interp.state<History>();
    return history.events[TRY(history.numberOf(args.size() == 3 ? args[2] : Value(0)))] = args[1];
}

Outcome historyClear(Interp& interp, Args /*args*/) {
    auto& history = interp.state<History>();
    history.events.clear();
    history.newest = 0;
    return {};
}

Outcome historyEvent(Interp& interp, Args args) {
    const Value text = TRY(interp.state<History>().textOf(args.size() == 2 ? args[1] : Value(-1)));
    return text.str().substr(0, text.str().find_last_not_of(" \n") + 1);
}

Outcome historyInfo(Interp& interp, Args args) {
    const auto& history = interp.state<History>();
    const bool hasCount = args.size() == 2 && !args[1].isEmpty();
    const Result<int> count = hasCount ? toInt32(args[1]) : Result<int>(INT_MAX);
    if (!count.ok()) return error(cat("bad integer \"", args[1], '"'));
    std::string listing;
    for (const auto& [number, command] : history.events) {
        if (number <= history.newest - *count) continue;
        const std::string label = std::to_string(number);
        listing += cat(listing.empty() ? "" : "\n", std::string(6 - std::min<size_t>(label.size(), 6), ' '),
                       label, "  ");
        for (const char byte : command.str().substr(0, command.str().find_last_not_of(" \n") + 1)) {
            listing += byte;
            if (byte == '\n') listing += '\t';
        }
    }
    return listing;
}

Outcome historyKeep(Interp& interp, Args args) {
    auto& history = interp.state<History>();
    if (args.size() == 1) return history.kept;
    const Result<int> count = toInt32(args[1]);
    if (!count.ok() || *count < 0) return error(cat("illegal keep count \"", args[1], '"'));
    history.kept = *count;
    history.forgetOld();
    return history.kept;
}

Outcome historyNextId(Interp& interp, Args /*args*/) {
    return interp.state<History>().newest + 1;
}

Started historyRedo(Interp& interp, Args args) {
    auto& history = interp.state<History>();
    const Value event = args.size() == 2 ? args[1] : Value(-1);
    if (TRY(history.numberOf(event)) == history.newest) return error("cannot redo the current event");
    const Value command = TRY(history.textOf(event));
    history.events[history.newest] = command;
    return startEvent(interp, command);
}

constexpr Builtin kHistoryOptions[] = {
    {"add", 1, 2, " event ?exec?", historyAdd}, {"change", 1, 2, " newValue ?event?", historyChange},
    {"clear", 0, 0, "", historyClear},          {"event", 0, 1, " ?event?", historyEvent},
    {"info", 0, 1, " ?count?", historyInfo},    {"keep", 0, 1, " ?count?", historyKeep},
    {"nextid", 0, 0, "", historyNextId},        {"redo", 0, 1, " ?event?", historyRedo},
};

Started historyCommand(Interp& interp, Args args) {
    if (args.size() == 1) return historyInfo(interp, args);
    std::array<std::string_view, std::size(kHistoryOptions)> names;
    for (size_t i = 0; i < names.size(); ++i) names[i] = kHistoryOptions[i].name;
    const Result<size_t> index = toKeyword(args[1], names);
    if (!index.ok()) {
        return error(
            cat("unknown or ambiguous subcommand \"", args[1], "\": must be ", listAlternatives(names)),
            {"TCL", "LOOKUP", "SUBCOMMAND", args[1]});
    }
    const Builtin& option = kHistoryOptions[*index];
    if (option.accepts(args.size() - 2)) return option.run(interp, args.subspan(1));
    return error(cat("wrong # args: should be \"::tcl::history ", option.name, option.usage, '"'),
                 {"TCL", "WRONGARGS"});
}

constexpr LibraryCommand kHistoryCommands[] = {{"history", "args", historyCommand}};

}  // namespace

void addToHistory(Interp& interp, const Value& command) {
    if (command.str().find_first_not_of(" \t\r\n") == std::string_view::npos) return;
    auto& history = interp.state<History>();
    history.events[++history.newest] = command;
    history.forgetOld();
}

LibraryCommands historyCommands() {
    return kHistoryCommands;
}

}  // namespace feather::shell
