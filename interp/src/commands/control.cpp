// eval, expr, subst, if and the loops, for when they are not compiled in place.
#include "commands/builtins.h"
#include "scope/access.h"
#include "value/keyword.h"
#include "value/list.h"
#include "value/number.h"
#include "value/sequence.h"
#include "value/text.h"

namespace feather::core {

namespace {

Started evalCommand(Interp& interp, Args args) {
    const ScriptOptions options{"\"eval\" body"};
    return args.size() == 2 ? interp.startScript(args[1], options)
                            : interp.startScript(concat(args.subspan(1)), options);
}

Started exprCommand(Interp& interp, Args args) {
    return args.size() == 2 ? interp.startExpression(args[1])
                            : interp.startExpression(concat(args.subspan(1)));
}

Started substCommand(Interp& interp, Args args) {
    constexpr std::string_view kOptions[] = {"-nobackslashes", "-nocommands", "-novariables"};
    Substitutions substitutions;
    const std::array switches{&substitutions.backslashes, &substitutions.commands, &substitutions.variables};
    for (const Value& option : args.subspan(1, args.size() - 2))
        *switches[TRY(toKeyword(option, kOptions))] = false;
    return interp.startTemplate(args.back(), substitutions);
}

Result<bool> truthOfOutcome(Outcome outcome) {
    return toBool(TRY(std::move(outcome)));
}

Failure ifSyntaxError(std::string_view what, const Value& word) {
    return error(cat("wrong # args: no ", what, " \"", word, "\" argument"), {"TCL", "WRONGARGS"});
}

// The rest of the command is checked even when a condition has been found true.
Task runIf(Interp& interp, Args args) {
    const Value* chosen = nullptr;
    size_t next = 0;
    do {
        if (++next == args.size()) co_return ifSyntaxError("expression after", args[next - 1]);
        bool isTrue = false;
        if (chosen == nullptr) {
            Outcome condition = co_await interp.startExpression(args[next]);
            Result<bool> truth = truthOfOutcome(std::move(condition));
            CO_CHECK(truth);
            isTrue = *truth;
        }
        if (++next < args.size() && args[next].is("then")) ++next;
        if (next == args.size()) co_return ifSyntaxError("script following", args[next - 1]);
        if (isTrue) chosen = &args[next];
    } while (++next < args.size() && args[next].is("elseif"));

    if (next < args.size()) {
        if (args[next].is("else") && ++next == args.size())
            co_return ifSyntaxError("script following", args[next - 1]);
        if (next + 1 != args.size()) {
            co_return error(R"(wrong # args: extra words after "else" clause in "if" command)",
                            {"TCL", "WRONGARGS"});
        }
        if (chosen == nullptr) chosen = &args[next];
    }
    if (chosen == nullptr) co_return Value();
    Outcome outcome = co_await interp.startScript(*chosen);
    co_return outcome;
}

Started ifCommand(Interp& interp, Args args) {
    return interp.start(runIf(interp, args));
}

bool continuesLoop(const Outcome& outcome) {
    return outcome.ok() || outcome.status() == kContinue;
}

// What a loop gives when its body did not continue it.
Outcome endOfLoop(Outcome outcome, Value result = {}) {
    return outcome.status() == kBreak ? Outcome(std::move(result)) : std::move(outcome);
}

Outcome noteIfError(Outcome outcome, const char* context) {
    if (outcome.status() == kError) outcome.abrupt().note(context);
    return outcome;
}

Task runWhile(Interp& interp, Value start, Value condition, Value step, Value body, const char* label) {
    Outcome outcome;
    if (!start.isEmpty()) outcome = co_await interp.startScript(start);
    if (!outcome.ok()) co_return noteIfError(std::move(outcome), "(\"for\" initial command)");
    for (;;) {
        outcome = co_await interp.startExpression(condition);
        Result<bool> truth = truthOfOutcome(std::move(outcome));
        CO_CHECK(truth);
        if (!*truth) co_return Value();
        outcome = co_await interp.startScript(body, {label});
        if (!continuesLoop(outcome)) co_return endOfLoop(std::move(outcome));
        if (step.isEmpty()) continue;
        outcome = co_await interp.startScript(step);
        if (!outcome.ok()) co_return endOfLoop(noteIfError(std::move(outcome), "(\"for\" loop-end command)"));
    }
}

Started whileCommand(Interp& interp, Args args) {
    return interp.start(runWhile(interp, {}, args[1], {}, args[2], "\"while\" body"));
}

Started forCommand(Interp& interp, Args args) {
    return interp.start(runWhile(interp, args[1], args[2], args[3], args[4], "\"for\" body"));
}

struct ListLoopKind {
    std::string_view name;
    std::string_view errorCodeName;
    const char* label;
    bool collects;
};

struct ListWalk {
    List variables;
    Elements items;
};

Status assignTurn(Interp& interp, std::span<const ListWalk> walks, size_t turn, const ListLoopKind& kind) {
    for (const auto& [variables, items] : walks) {
        size_t next = turn * variables.size();
        for (const Value& name : variables) {
            Outcome written = writeVariable(interp, name, items.at(next++));
            if (written.ok()) continue;
            written.abrupt().note(cat("(setting ", kind.name, " loop variable \"", name, "\")"));
            return written.takeFailure();
        }
    }
    return {};
}

Task runListLoop(Interp& interp, PooledVector<ListWalk> walks, size_t turns, Value body,
                 const ListLoopKind& kind) {
    ListBuilder results;
    for (size_t turn = 0; turn < turns; ++turn) {
        CO_CHECK(assignTurn(interp, walks, turn, kind));
        Outcome outcome = co_await interp.startScript(body, {kind.label});
        if (!continuesLoop(outcome)) co_return endOfLoop(std::move(outcome), results.finish());
        if (kind.collects && outcome.ok()) results.push(outcome.take());
    }
    co_return results.finish();
}

constexpr std::string_view kListLoopUsage = "varList list ?varList list ...? command";

Started startListLoop(Interp& interp, Args args, const ListLoopKind& kind) {
    if (args.size() % 2 != 0) return wrongArgs(interp, args, 1, kListLoopUsage);
    PooledVector<ListWalk> walks;
    size_t turns = 0;
    for (size_t i = 1; i + 1 < args.size(); i += 2) {
        List variables = TRY(toList(args[i]));
        if (variables.empty()) {
            return error(cat(kind.name, " varlist is empty"),
                         {"TCL", "OPERATION", kind.errorCodeName, "NEEDVARS"});
        }
        Elements items = TRY(toElements(args[i + 1]));
        turns = std::max(turns, (items.size() + variables.size() - 1) / variables.size());
        walks.push_back({std::move(variables), std::move(items)});
    }
    return interp.start(runListLoop(interp, std::move(walks), turns, args.back(), kind));
}

Started foreachCommand(Interp& interp, Args args) {
    static constexpr ListLoopKind kKind{"foreach", "FOREACH", "\"foreach\" body", false};
    return startListLoop(interp, args, kKind);
}

Started lmapCommand(Interp& interp, Args args) {
    static constexpr ListLoopKind kKind{"lmap", "LMAP", "\"lmap\" body", true};
    return startListLoop(interp, args, kKind);
}

template <ResultCode code>
Outcome leaveLoopCommand(Interp& /*interp*/, Args /*args*/) {
    return makeRef<Abrupt>(code, Value());
}

constexpr Builtin kControlCommands[] = {
    {"break", 0, 0, "", leaveLoopCommand<kBreak>},
    {"continue", 0, 0, "", leaveLoopCommand<kContinue>},
    {"eval", 1, kAnyCount, "arg ?arg ...?", evalCommand},
    {"expr", 1, kAnyCount, "arg ?arg ...?", exprCommand},
    {"for", 4, 4, "start test next command", forCommand},
    {"foreach", 3, kAnyCount, kListLoopUsage, foreachCommand},
    {"if", 0, kAnyCount, "", ifCommand},
    {"lmap", 3, kAnyCount, kListLoopUsage, lmapCommand},
    {"subst", 1, kAnyCount, "?-nobackslashes? ?-nocommands? ?-novariables? string", substCommand},
    {"while", 2, 2, "test command", whileCommand},
};

}  // namespace

void defineControlCommands(Interp& interp) {
    defineCommands(interp, kControlCommands);
}

}  // namespace feather::core
