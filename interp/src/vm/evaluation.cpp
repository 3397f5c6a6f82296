// Starting scripts, expressions, templates, files and callbacks.
#include <algorithm>

#include "value/list_text.h"
#include "vm/code_cache.h"
#include "vm/compiler/compile.h"

#include "vm/completion.h"
#include "vm/dispatch.h"
#include "vm/machine/code_activation.h"

namespace feather::core {

namespace {

[[gnu::noinline]] Started startCodeAtLimit(Interp& interp, Code& code, ScriptOptions options) {
    const Ref<Code> held(&code);
    TRY(interp.checkLimits());
    ScriptActivation::push(interp, code, options);
    return Started::pending();
}

FEATHER_INLINE Started startCode(Interp& interp, Code& code, ScriptOptions options = {}) {
    if (!interp.takeStep()) [[unlikely]] {
        return startCodeAtLimit(interp, code, options);
    }
    ScriptActivation::push(interp, code, options);
    return Started::pending();
}

Ref<Code> codeFor(Interp& interp, const Value& source, Code::Kind kind, Namespace& space,
                  Substitutions substitutions = {}) {
    const auto suits = [&](const Code& code) {
        return code.kind == kind && code.suits(interp, space) && code.substitutions == substitutions;
    };
    if (Code* code = source.rep<Code>(); code != nullptr && suits(*code)) return code;
    const auto compileSource = [&] { return compile(interp, space, kind, source, substitutions); };
    Ref<Code> code =
        source.isLiteral() ? compileSource() : interp.codeCache().find(source.str(), suits, compileSource);
    code->isOriginSought |= !source.isLiteral();
    source.cache(code);
    return code;
}

Started startList(Interp& interp, List words, ScriptOptions options) {
    auto* activation = new WordsActivation(interp, Activation::Kind::Words, std::move(words));
    activation->logsFailure = true;
    activation->label = options.label;
    if (options.scope != nullptr) interp.scope = options.scope;
    return activation->start(interp, nullptr, nullptr);
}

[[gnu::noinline]] Started startUncompiled(Interp& interp, const Value& script, Namespace& space,
                                          ScriptOptions options) {
    if (isCanonicalList(script)) return startList(interp, List(script.rep<ListRep>()), options);
    if (!script.isIdenticalTo(Value()))
        return startCode(interp, *codeFor(interp, script, Code::Kind::Script, space), options);
    if (!interp.takeStep()) TRY(interp.checkLimits());
    return {};
}

// The words of a callback, if appending to its text is the same as appending to them.
struct CallbackRep final : RepOf<CallbackRep> {
    explicit CallbackRep(std::string_view text) {
        Tokens tokens;
        ScriptParser parser(text, wholeOf(text), tokens);
        if (!parser.hasCommand() || !parser.parseCommand() || parser.position() != text.size() ||
            text.ends_with('\\'))
            return;
        ListBuilder constants;
        for (const Token& word : tokens.front().children()) {
            const std::optional<std::string> constant = constantText(word, text);
            if (!constant || word.kind == TokenKind::ExpandedWord) return;
            constants.push(literalValue(*constant));
        }
        words = constants.finish();
    }

    Value words = Value::none();
};

const Value& callbackWords(const Value& prefix) {
    if (isCanonicalList(prefix)) return prefix;
    if (prefix.rep<CallbackRep>() == nullptr) prefix.cache(makeRef<CallbackRep>(prefix.str()));
    return prefix.rep<CallbackRep>()->words;
}

}  // namespace

bool Interp::isRunningBody() const {
    return top->kind == Activation::Kind::Code && static_cast<const CodeActivation*>(top)->isProcedure();
}

Started Interp::startScript(const Value& script, ScriptOptions options) {
    Namespace& space = *(options.scope != nullptr ? options.scope : scope)->space;
    Code* code = script.rep<Code>();
    if (code != nullptr && code->kind == Code::Kind::Script && code->suits(*this, space)) [[likely]] {
        return startCode(*this, *code, options);
    }
    return startUncompiled(*this, script, space, options);
}

Started Interp::startExpression(const Value& expression) {
    return startCode(*this, *codeFor(*this, expression, Code::Kind::Expression, currentNamespace()));
}

Started Interp::startTemplate(const Value& text, Substitutions substitutions) {
    return startCode(*this, *codeFor(*this, text, Code::Kind::Template, currentNamespace(), substitutions));
}

Started Interp::startFile(const Value& text, const Value& path) {
    const Ref<Code> code = compile(*this, currentNamespace(), Code::Kind::Script, text);
    code->origin.file = path;
    return startCode(*this, *code);
}

Outcome Interp::runCallback(const Value& prefix, Args arguments) {
    // Leaving one frame may fire a million traces, and to throw in each would take seconds.
    if (alarm().isRaised() && mustStop()) TRY(checkInterruption());
    const Value options = successOptions;  // the command that the callback interrupts goes on
    Outcome outcome = completeNow([&] {
        if (const auto* words = callbackWords(prefix).rep<ListRep>()) {
            const auto command = makeRef<ListRep>(words->items(), arguments.size());
            command->append(arguments);
            return startList(*this, List(command.get()), {});
        }
        std::string script(prefix.str());
        for (const Value& argument : arguments) quoteListElement(argument.str(), false, script += ' ');
        return startCode(*this, *compile(*this, currentNamespace(), Code::Kind::Direct, script));
    });
    successOptions = options;
    return outcome;
}

Outcome Interp::evaluateProgram(const Value& text, const Value& path) {
    const std::string_view source = text.str();
    Tokens tokens;
    ScriptParser parser(source, wholeOf(source), tokens);
    Outcome outcome;
    int line = 1;
    for (uint32_t counted = 0; outcome.ok() && parser.hasCommand(); tokens.clear()) {
        const uint32_t start = parser.position();
        line += static_cast<int>(
            std::count(source.begin() + std::exchange(counted, start), source.begin() + start, '\n'));
        outcome = {};  // or the last result would keep a variable's value shared
        outcome = completeNow([&]() -> Started {
            if (!parser.parseCommand())
                return raiseSyntaxError(*this, text, {start, wholeOf(source).length - start});
            const Ref<Code> code = compileProgramCommand(*this, text, tokens.front(), line);
            code->origin.file = path;
            return startCode(*this, *code);
        });
        if (outcome.ok() || outcome.status() == kError) continue;
        outcome = leaveTopLevel(*this, std::move(outcome));
        if (outcome.ok()) break;
        outcome.abrupt().noteCommand(text, start, parser.position() - start);
        outcome.abrupt().line = line;
    }
    return outcome;
}

}  // namespace feather::core
