// trace: adding, removing and listing traces. The scope and vm layers fire them.
#include <algorithm>

#include "commands/builtins.h"
#include "scope/variable_trace.h"
#include "value/keyword.h"
#include "value/list.h"
#include "value/text.h"

namespace feather::core {

namespace {

enum class TraceAction { Add, Info, Remove };
enum class TraceType { Execution, Command, Variable };

struct TraceOperation {
    std::string_view name;
    uint32_t flag;
};

// Each in the order in which `trace info` lists them.
constexpr TraceOperation kExecutionOperations[] = {{"enter", CommandTrace::kEnter},
                                                   {"leave", CommandTrace::kLeave},
                                                   {"enterstep", CommandTrace::kEnterStep},
                                                   {"leavestep", CommandTrace::kLeaveStep}};
constexpr TraceOperation kCommandOperations[] = {{"rename", CommandTrace::kRename},
                                                 {"delete", CommandTrace::kDelete}};
constexpr TraceOperation kVariableOperations[] = {{"array", Variable::kTracesArray},
                                                  {"read", Variable::kTracesRead},
                                                  {"write", Variable::kTracesWrite},
                                                  {"unset", Variable::kTracesUnset}};

std::span<const TraceOperation> operationsOf(TraceType type) {
    if (type == TraceType::Execution) return kExecutionOperations;
    if (type == TraceType::Command) return kCommandOperations;
    return kVariableOperations;
}

Result<uint32_t> readOperations(TraceType type, const Value& list) {
    const std::span<const TraceOperation> known = operationsOf(type);
    std::vector<std::string_view> names;
    for (const TraceOperation& operation : known) names.push_back(operation.name);
    if (type != TraceType::Execution) std::sort(names.begin(), names.end());

    const List words = TRY(toList(list));
    if (words.empty()) {
        return error(cat("bad operation list \"\": must be one or more of ", listAlternatives(names)),
                     {"TCL", "OPERATION", "TRACE", "NOOPS"});
    }
    uint32_t flags = 0;
    for (const Value& word : words) {
        TRY(toKeyword(word, names, "operation", Abbreviation::Refused));
        for (const TraceOperation& operation : known) flags |= word.is(operation.name) ? operation.flag : 0;
    }
    return flags;
}

void describeTrace(TraceType type, uint32_t flags, const Value& command, ListBuilder& traces) {
    ListBuilder names;
    for (const TraceOperation& operation : operationsOf(type)) {
        if ((flags & operation.flag) != 0) names.push(operation.name);
    }
    if (names.size() != 0) traces.push(makeList({names.finish(), command}));
}

Outcome traceVariable(Interp& interp, TraceAction action, const Value& name, uint32_t operations,
                      const Value& command) {
    if (action == TraceAction::Add) {
        const auto trace = makeRef<VariableTrace>();
        trace->operations = operations;
        trace->command = command;
        addTrace(*TRY(locate(interp, name, Create::Anything, "trace")).variable, trace);
        return {};
    }
    const Result<Place> place = locate(interp, name, Create::Nothing, "trace");
    if (!place.ok()) return {};
    ListBuilder traces;
    for (VariableTrace* trace = newestTrace(*place->variable); trace != nullptr; trace = trace->older.get()) {
        if (trace->command.isNone()) continue;
        if (action == TraceAction::Info) {
            describeTrace(TraceType::Variable, trace->operations, trace->command, traces);
        } else if (trace->operations == operations && trace->command.equals(command)) {
            removeTrace(*place->variable, *trace);
            discardIfUnused(interp, *place->variable);
            break;
        }
    }
    return traces.finish();
}

// Compiled code must stop calling the command directly, or may start again.
void noteTracesChanged(Interp& interp, Command& command) {
    const bool hasExecutionTraces =
        std::any_of(command.traces.begin(), command.traces.end(),
                    [](const auto& trace) { return (trace->operations & CommandTrace::kExecution) != 0; });
    if (std::exchange(command.hasExecutionTraces, hasExecutionTraces) == hasExecutionTraces) return;
    ++interp.commandEpoch;
    if (command.isInlined) interp.discardCompiledCode();
}

Outcome traceNamedCommand(Interp& interp, TraceAction action, TraceType type, const Value& name,
                          uint32_t operations, const Value& script) {
    Command* command = findCommand(interp, name.str(), interp.currentNamespace());
    if (command == nullptr)
        return error(cat("unknown command \"", name, '"'), {"TCL", "LOOKUP", "COMMAND", name});
    std::vector<Ref<CommandTrace>>& all = command->traces;
    ListBuilder traces;
    if (action == TraceAction::Add) {
        all.push_back(makeRef<CommandTrace>());
        all.back()->operations = operations;
        all.back()->command = script;
    }
    for (size_t i = all.size(); action != TraceAction::Add && i-- > 0;) {
        if (action == TraceAction::Info) {
            describeTrace(type, all[i]->operations, all[i]->command, traces);
        } else if (all[i]->operations == operations && all[i]->command.equals(script)) {
            all[i]->isRemoved = true;
            all.erase(all.begin() + static_cast<ptrdiff_t>(i));
            break;
        }
    }
    noteTracesChanged(interp, *command);
    return traces.finish();
}

Outcome traceCommand(Interp& interp, Args args) {
    constexpr std::string_view kActions[] = {"add", "info", "remove"};
    constexpr std::string_view kTypes[] = {"execution", "command", "variable"};
    const TraceAction action = TRY(toEnum<TraceAction>(args[1], kActions));
    const bool lists = action == TraceAction::Info;
    const size_t typeIndex = args.size() < 3 ? 0 : TRY(toKeyword(args[2], kTypes));
    if (args.size() != (lists ? 4 : 6)) {
        const std::array<Value, 3> shown{args[0], kActions[static_cast<int>(action)], kTypes[typeIndex]};
        if (args.size() < 3)
            return wrongArgs(interp, args, Args(shown).first(2), {}, lists ? "type name" : "type ?arg ...?");
        return wrongArgs(interp, args, shown, {}, lists ? "name" : "name opList command");
    }
    const auto type = static_cast<TraceType>(typeIndex);
    const uint32_t operations = lists ? 0 : TRY(readOperations(type, args[4]));
    if (type == TraceType::Variable) return traceVariable(interp, action, args[3], operations, args.back());
    return traceNamedCommand(interp, action, type, args[3], operations, args.back());
}

constexpr Builtin kTraceCommands[] = {{"trace", 1, kAnyCount, "option ?arg ...?", traceCommand}};

}  // namespace

void defineTraceCommands(Interp& interp) {
    defineCommands(interp, kTraceCommands);
}

}  // namespace feather::core
