// Raising and handling result codes: return, error, throw, catch, try and info errorstack.
#include "commands/builtins.h"
#include "commands/interp/children.h"
#include "scope/access.h"
#include "value/keyword.h"
#include "value/list.h"
#include "value/text.h"
#include "vm/completion.h"
#include "vm/ensemble.h"

namespace feather::core {

namespace {

Outcome returnCommand(Interp& interp, Args args) {
    const bool hasResult = args.size() % 2 == 0;
    return makeReturn(interp, args.subspan(1, args.size() - (hasResult ? 2 : 1)),
                      hasResult ? args.back() : Value());
}

Outcome errorCommand(Interp& interp, Args args) {
    if (args.size() == 2) return makeRef<Abrupt>(kError, args[1]);
    const Interp::OptionNames& names = interp.optionNames;
    const std::array<Value, 8> options{names.code,      int{kError}, names.level,     0,
                                       names.errorInfo, args[2],     names.errorCode, args.back()};
    return makeReturn(interp, Args(options).first(args.size() * 2), args[1]);
}

Outcome throwCommand(Interp& interp, Args args) {
    if (TRY(toList(args[1])).empty())
        return error("type must be non-empty list", {"TCL", "OPERATION", "THROW", "BADEXCEPTION"});
    Failure failure = makeRef<Abrupt>(kError, args[2]);
    failure->errorCode = args[1];
    failure->options = makeList({interp.optionNames.errorCode, args[1]});
    return failure;
}

// Whether the outcome may be handled; if so, it is recorded as caught.
bool catchOutcome(Interp& interp, const Outcome& outcome, bool ignoresOptions = false) {
    if (outcome.ok()) return true;
    if (outcome.abrupt().isUncatchable) return false;
    recordCaught(interp, outcome.abrupt(), ignoresOptions);
    return true;
}

// `variables` may name one for the result, and then one for the options.
Status storeOutcome(Interp& interp, const Outcome& outcome, Args variables) {
    Value options = variables.size() > 1 ? optionsOf(interp, outcome) : Value();
    if (!variables.empty()) TRY(writeVariable(interp, variables[0], resultOf(outcome)));
    if (variables.size() > 1) TRY(writeVariable(interp, variables[1], std::move(options)));
    return {};
}

Task runCatch(Interp& interp, Args args) {
    interp.endSuccessOptions();
    Outcome outcome = co_await interp.startScript(args[1]);
    if (!catchOutcome(interp, outcome, args.size() < 4)) co_return outcome;
    if (Status stored = storeOutcome(interp, outcome, args.subspan(2)); !stored.ok()) {
        // Tcl goes on with the trace of the error that was caught.
        if (outcome.status() == kError && !stored.abrupt().hasInfo()) {
            stored.abrupt().setInfo(outcome.abrupt().info());
            stored.abrupt().setStack(outcome.abrupt().stack());
        }
        co_return stored.takeFailure();
    }
    interp.endSuccessOptions();
    co_return outcome.status();
}

Started catchCommand(Interp& interp, Args args) {
    return interp.start(runCatch(interp, args));
}

struct TryHandler {
    const char* label;
    int code;
    Value errorCodePrefix;
    List variables;
    Value body;
};

struct TryClauses {
    PooledVector<TryHandler> handlers;
    Value finally = Value::none();
};

Failure badClause(std::string_view clause, std::string_view arguments, std::string_view code) {
    return error(cat("wrong # args to ", clause, " clause: must be \"... ", clause, ' ', arguments, '"'),
                 {"TCL", "OPERATION", "TRY", code, "ARGUMENT"});
}

Result<TryClauses> readClauses(Args words) {
    enum class Clause { Finally, On, Trap };
    constexpr std::string_view kClauses[] = {"finally", "on", "trap"};
    TryClauses clauses;
    for (; !words.empty(); words = words.subspan(4)) {
        const Clause clause = TRY(toEnum<Clause>(words[0], kClauses, "handler type"));
        if (clause == Clause::Finally) {
            if (words.size() > 2)
                return error("finally clause must be last",
                             {"TCL", "OPERATION", "TRY", "FINALLY", "NONTERMINAL"});
            if (words.size() < 2) return badClause("finally", "script", "FINALLY");
            clauses.finally = words[1];
            break;
        }
        if (clause == Clause::On) {
            if (words.size() < 4) return badClause("on", "code variableList script", "ON");
            const int code = TRY(toResultCode(words[1]));
            clauses.handlers.push_back(
                {"\"try ... on\" handler", code, Value(), TRY(toList(words[2])), words[3]});
            continue;
        }
        if (words.size() < 4) return badClause("trap", "pattern variableList script", "TRAP");
        if (!toList(words[1]).ok()) {
            return error(cat("bad prefix '", words[1], "': must be a list"),
                         {"TCL", "OPERATION", "TRY", "TRAP", "EXNFORMAT"});
        }
        List variables = TRY(toList(words[2]));
        clauses.handlers.push_back(
            {"\"try ... trap\" handler", kError, words[1], std::move(variables), words[3]});
    }
    if (!clauses.handlers.empty() && clauses.handlers.back().body.is("-")) {
        return error("last non-finally clause must not have a body of \"-\"",
                     {"TCL", "OPERATION", "TRY", "BADFALLTHROUGH"});
    }
    return clauses;
}

// The first that takes the outcome, or else the one that it falls through to.
const TryHandler* findHandler(const TryClauses& clauses, const Outcome& outcome) {
    bool isMatched = false;
    for (const TryHandler& handler : clauses.handlers) {
        isMatched = isMatched || matchesHandler(outcome, handler.code, handler.errorCodePrefix);
        if (isMatched && !handler.body.is("-")) return &handler;
    }
    return nullptr;
}

Started startHandler(Interp& interp, const TryHandler& handler, const Outcome& outcome) {
    TRY(storeOutcome(interp, outcome, handler.variables));
    interp.endSuccessOptions();
    return interp.startScript(handler.body, {handler.label});
}

Task runTry(Interp& interp, Value body, TryClauses clauses) {
    interp.endSuccessOptions();
    Outcome outcome = co_await interp.startScript(body, {"\"try\" body"});
    if (!catchOutcome(interp, outcome)) co_return outcome;
    if (const TryHandler* handler = findHandler(clauses, outcome)) {
        Outcome handled = co_await startHandler(interp, *handler, outcome);
        if (!catchOutcome(interp, handled)) co_return handled;
        if (handled.status() == kError) noteSuperseded(interp, handled.abrupt(), outcome);
        outcome = std::move(handled);
    }
    if (clauses.finally.exists()) {
        const Value options = interp.successOptions;
        Outcome cleanup = co_await interp.startScript(clauses.finally, {"\"try ... finally\" body"});
        interp.successOptions = options;
        if (cleanup.status() == kError) noteSuperseded(interp, cleanup.abrupt(), outcome);
        if (!cleanup.ok()) outcome = std::move(cleanup);
    }
    if (outcome.status() == kError) noteRethrown(interp, outcome.abrupt());
    co_return outcome;
}

Started tryCommand(Interp& interp, Args args) {
    return interp.start(runTry(interp, args[1], TRY(readClauses(args.subspan(2)))));
}

Outcome infoErrorstackCommand(Interp& interp, Args args) {
    const Interp& target = args.size() == 2 ? *TRY(findInterp(interp, args[1])) : interp;
    return target.lastError ? target.lastError->stack() : Value();
}

constexpr Builtin kErrorCommands[] = {
    {"catch", 1, 3, "script ?resultVarName? ?optionVarName?", catchCommand},
    {"error", 1, 3, "message ?errorInfo? ?errorCode?", errorCommand},
    {"return", 0, kAnyCount, "?-option value ...? ?result?", returnCommand},
    {"throw", 2, 2, "type message", throwCommand},
    {"try", 1, kAnyCount, "body ?handler ...? ?finally script?", tryCommand},
};

constexpr Builtin kErrorInfoCommands[] = {{"errorstack", 0, 1, "?interp?", infoErrorstackCommand}};

}  // namespace

void defineErrorCommands(Interp& interp) {
    defineCommands(interp, kErrorCommands);
    defineEnsemble(interp, "info", kErrorInfoCommands);
}

}  // namespace feather::core
