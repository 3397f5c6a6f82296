// Inlining the commands that give or handle result codes: return, tailcall, catch, try and subst.
//
// A caught outcome is one value on the stack: the result itself, or a wrapper of the failure.
#include <algorithm>

#include "value/list.h"
#include "vm/compiler/inliners.h"
#include "vm/completion.h"

namespace feather::core {

namespace {

bool canFinishDirectly(const Compiler& compiler) {
    return compiler.isInProcedure() && !compiler.isInsideCatch();
}

void emitExit(Compiler& compiler, Instruction exit, Use use) {
    compiler.emit(exit);
    if (use == Use::Result) compiler.setDepth(compiler.depth() + 1);
}

void emitScriptWord(Compiler& compiler, const Token& word) {
    if (const std::optional<SourceRange> range = verbatimRange(word)) {
        compiler.script(*range, Use::Result);
    } else {
        compiler.word(word);
        compiler.emitValue(Op::Evaluate, 1);
    }
}

void storeFromOutcome(Compiler& compiler, Op part, int32_t slot) {
    compiler.emitValue(part, 0);
    compiler.emitStore(slot);
}

void emitHandlerTest(Compiler& compiler, int code, const Value& errorCodePrefix, bool sense, Label& target) {
    compiler.emitPush(errorCodePrefix);
    compiler.emitJump(
        {Op::MatchHandler, sense ? Instruction::kJumpsIfTrue : Instruction::kJumpsIfFalse, 1, code}, target);
}

struct InlinedHandler {
    int code = kError;
    Value errorCodePrefix;
    std::vector<std::string> variables;
    SourceRange body;
};

std::optional<InlinedHandler> readHandler(Compiler& compiler, std::span<const Token* const> words) {
    const std::optional<std::string> kind = compiler.constant(*words[0]);
    const std::optional<std::string> selector = compiler.constant(*words[1]);
    std::optional<std::vector<std::string>> variables = slotNamesIn(compiler, *words[2]);
    const std::optional<SourceRange> body = verbatimRange(*words[3]);
    if (!selector || !variables || variables->size() > 2 || !body || !compiler.isInProcedure())
        return std::nullopt;
    if (kind == "trap") {
        const Result<List> prefix = toList(*selector);
        if (prefix.ok() && !prefix->empty())
            return InlinedHandler{kError, *selector, std::move(*variables), *body};
    }
    const Result<int> code = toResultCode(*selector);
    if (kind != "on" || !code.ok()) return std::nullopt;
    return InlinedHandler{*code, Value(), std::move(*variables), *body};
}

// Replaces the outcome on the stack by that of the first handler that matches it.
void emitHandlers(Compiler& compiler, std::span<const InlinedHandler> handlers, bool hasFinally) {
    Label end;
    Label sharedBody;
    for (const InlinedHandler& handler : handlers) {
        Label next;
        emitHandlerTest(compiler, handler.code, handler.errorCodePrefix, false, next);
        const bool fallsThrough = handler.body.in(compiler.source()) == "-";
        const auto bindVariables = [&] {
            for (size_t i = 0; i < handler.variables.size(); ++i) {
                storeFromOutcome(compiler, i == 0 ? Op::CaughtResult : Op::CaughtOptions,
                                 compiler.slot(handler.variables[i]));
            }
            compiler.emitEffect(Op::BeginCatch, 0);
        };
        // A variable that cannot be set is an error of the handler only where `finally` must still run.
        if (!hasFinally) bindVariables();
        compiler.catching([&] {
            if (hasFinally) bindVariables();
            if (fallsThrough) {
                compiler.emitJump(sharedBody);
                compiler.setDepth(compiler.depth() + 1);
            } else {
                compiler.place(sharedBody);
                sharedBody = {};
                compiler.script(handler.body, Use::Result);
            }
        });
        compiler.emitValue(Op::Supersede, 2);
        compiler.emitJump(end);
        compiler.place(next);
    }
    compiler.place(end);
}

// Of brackets at `start` that do not parse, the commands that were complete; `subst` runs them.
SourceRange terminatedCommands(std::string_view source, uint32_t start, uint32_t end) {
    if (source[start] != '[') return {};
    SourceRange run{start + 1, 0};
    Tokens tokens;
    ScriptParser parser(source, {run.start, end - run.start}, tokens);
    while (parser.hasCommand() && parser.parseCommand() && parser.position() != end)
        run.length = parser.position() - run.start;
    return run;
}

}  // namespace

bool inlineReturn(Compiler& compiler, const Call& call) {
    if (call.argumentCount() > 1 || !canFinishDirectly(compiler)) return false;
    call.argumentCount() == 1 ? compiler.word(call[1]) : compiler.emitPush(Value());
    emitExit(compiler, {.op = Op::Finish, .pops = 1}, call.use);
    return true;
}

bool inlineTailcall(Compiler& compiler, const Call& call) {
    if (call.argumentCount() == 0 || !canFinishDirectly(compiler)) return false;
    if (verbatimRange(call[1])) {
        for (const Token* word : call.words.subspan(1)) compiler.word(*word);
        emitExit(compiler,
                 {.op = Op::TailCall,
                  .pops = static_cast<uint16_t>(call.argumentCount()),
                  .a = compiler.addCallSite()},
                 call.use);
    } else {
        compiler.emitWordList(call.words.subspan(1));
        emitExit(compiler, {.op = Op::TailCallList, .pops = 1}, call.use);
    }
    return true;
}

bool inlineCatch(Compiler& compiler, const Call& call) {
    std::array<int32_t, 2> slots{};
    for (const Token* word : call.words.subspan(2)) {
        const std::optional<SourceRange> name = verbatimRange(*word);
        if (!name || !compiler.declare(name->in(compiler.source()))) return false;
    }
    for (size_t i = 2; i < call.words.size(); ++i)
        slots[i - 2] = compiler.slot(verbatimRange(call[i])->in(compiler.source()));

    const std::optional<SourceRange> body = verbatimRange(call[1]);
    const bool ignoresOptions = call.argumentCount() < 3;
    if (body) {
        compiler.emitEffect(Op::BeginCatch, 0);
        compiler.catching([&] { compiler.script(*body, Use::Result); }, ignoresOptions);
    } else {
        // A failure to substitute the script is not caught.
        compiler.word(call[1]);
        compiler.emitEffect(Op::BeginCatch, 0);
        compiler.setDepth(compiler.depth() - 1);
        const auto evaluate = [&] {
            compiler.setDepth(compiler.depth() + 1);
            compiler.emitValue(Op::Evaluate, 1);
        };
        compiler.catching(evaluate, ignoresOptions);
    }
    if (!ignoresOptions) storeFromOutcome(compiler, Op::CaughtOptions, slots[1]);
    if (call.argumentCount() >= 2) storeFromOutcome(compiler, Op::CaughtResult, slots[0]);
    compiler.emitValue(Op::CaughtCode, 1);
    compiler.yieldValue(call.use);
    return true;
}

bool inlineTry(Compiler& compiler, const Call& call) {
    std::vector<InlinedHandler> handlers;
    std::span<const Token* const> rest = call.words.subspan(2);
    for (; rest.size() >= 4; rest = rest.subspan(4)) {
        std::optional<InlinedHandler> handler = readHandler(compiler, rest);
        if (!handler) return false;
        handlers.push_back(std::move(*handler));
    }
    const bool hasFinally =
        rest.size() == 2 && compiler.constant(*rest[0]) == "finally" && verbatimRange(*rest[1]);
    if (!rest.empty() && !hasFinally) return false;
    if (!handlers.empty() && handlers.back().body.in(compiler.source()) == "-") return false;

    for (const InlinedHandler& handler : handlers) {
        for (const std::string& name : handler.variables) compiler.slot(name);
    }
    if (handlers.empty() && !hasFinally) {
        emitScriptWord(compiler, call[1]);
    } else {
        compiler.emitEffect(Op::BeginCatch, 0);
        compiler.catching([&] { emitScriptWord(compiler, call[1]); });
        emitHandlers(compiler, handlers, hasFinally);
        if (hasFinally) {
            compiler.emitEffect(Op::BeginCatch, 0, 1);
            compiler.catching([&] { emitScriptWord(compiler, *rest[1]); });
            compiler.emitValue(Op::Supersede, 2, 1);
        }
        compiler.emitValue(Op::Rethrow, 1);
    }
    compiler.yieldValue(call.use);
    return true;
}

bool inlineSubst(Compiler& compiler, const Call& call) {
    Substitutions substitutions;
    for (const Token* word : call.words.subspan(1, call.argumentCount() - 1)) {
        const std::optional<std::string> option = compiler.constant(*word);
        if (option == "-nobackslashes") {
            substitutions.backslashes = false;
        } else if (option == "-nocommands") {
            substitutions.commands = false;
        } else if (option == "-novariables") {
            substitutions.variables = false;
        } else {
            return false;
        }
    }
    const std::optional<SourceRange> text = verbatimRange(*call.words.back());
    if (!text) return false;
    compiler.substitution(*text, substitutions);
    compiler.yieldValue(call.use);
    return true;
}

// In a template, `break` ends the text, `continue` adds nothing, and any other code but an error
// adds its result.
void Compiler::substitution(SourceRange range, Substitutions substitutions) {
    Tokens tokens;
    ScriptParser parser(source_, range, tokens);
    const bool isWellFormed = parser.parseTemplate(substitutions);
    const auto runsScript = [](const Token& token) {
        return std::any_of(&token, token.next(),
                           [](const Token& each) { return each.kind == TokenKind::Script; });
    };
    Label end;
    emitPush(Value());
    for (const Token* token = tokens.data() + 1; token != tokens.front().next();) {
        const Token* first = token;
        while (token != tokens.front().next() && !runsScript(*token)) token = token->next();
        if (token != first) {
            parts({first, token});
            emitValue(Op::Join, 2);
            continue;
        }
        catching([&] { part(*token); });
        emitJump({Op::Substitute, Instruction::kJumpsIfTrue, 1}, end);
        token = token->next();
    }
    if (!isWellFormed) {
        const uint32_t parsedEnd = tokens.size() > 1 ? tokens.front().lastChild().range.end() : range.start;
        if (const SourceRange run = terminatedCommands(source_, parsedEnd, range.end()); run.length != 0) {
            catching([&] { script(run, Use::Result); });
            emitJump({Op::Substitute, Instruction::kJumpsIfTrue, 1}, end);
        }
        emitPush(parser.error().message);
        emitEffect(Op::SyntaxError, 1, 0, 0, static_cast<int32_t>(Code::Kind::Template));
    }
    place(end);
}

}  // namespace feather::core
