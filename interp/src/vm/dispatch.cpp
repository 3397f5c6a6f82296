#include "vm/dispatch.h"

#include <algorithm>

#include "value/text.h"
#include "vm/machine/error_trace.h"

namespace feather::core {

namespace {

List joinWords(Args first, Args second) {
    const auto words = makeRef<ListRep>(first, second.size());
    words->append(second);
    return List(words.get());
}

}  // namespace

void defineCommands(Interp& interp, std::span<const Builtin> table, std::string_view space) {
    Namespace& holder = ensureNamespace(interp, space, interp.globalNamespace());
    for (const Builtin& row : table) createCommand(interp, holder, row.name, makeRef<BuiltinCallable>(row));
}

Started Interp::startCommand(Command& command, Args words) {
    return dispatch(*this, command, words);
}

Started Interp::startCommand(Args words, Namespace* context) {
    if (words.empty()) return startScript({});
    Namespace& space = context != nullptr ? *context : currentNamespace();
    Command* command = findCommandAndCache(*this, words[0], space);
    return command != nullptr ? dispatch(*this, *command, words) : startUnknown(*this, words, space);
}

Started Interp::startForward(Command* command, Args prefix, Args original, size_t removed, Namespace* context,
                             const Value* fullSpelling) {
    auto* activation =
        new WordsActivation(*this, Activation::Kind::Wrapper, joinWords(prefix, original.subspan(removed)));
    Rewrite passedOn(rewrite, original, removed, activation->words, prefix.size());
    passedOn.fullSpelling = fullSpelling;
    return activation->start(*this, command, context);
}

Started startUnknown(Interp& interp, Args words, Namespace& context) {
    Value handler = interp.currentNamespace().unknownHandler;
    if (handler.isNone()) handler = interp.globalNamespace().unknownHandler;
    if (handler.isNone()) handler = makeList({"::unknown"});
    const List prefix = TRY(toList(handler));
    Command* command = prefix.empty() ? nullptr : findCommand(interp, prefix[0].str(), context);
    if (command == nullptr) {
        return error(cat("invalid command name \"", words[0], '"'), {"TCL", "LOOKUP", "COMMAND", words[0]});
    }
    return (new WordsActivation(interp, Activation::Kind::Wrapper, joinWords(prefix, words)))
        ->start(interp, command, nullptr);
}

Started WordsActivation::start(Interp& interp, Command* command, Namespace* context) {
    Started started = Interp::guarded([&] {
        return command != nullptr ? interp.startCommand(*command, words)
                                  : interp.startCommand(words, context);
    });
    return started.isPending() ? std::move(started) : resume(interp, started.take());
}

Started WordsActivation::resume(Interp& interp, Outcome awaited) {
    if (const Ref<Namespace> context = std::move(deferredContext); context && awaited.ok()) {
        return start(interp, nullptr, context.get());
    }
    if (awaited.status() == kError) {
        Abrupt& failure = awaited.abrupt();
        if (logsFailure && !std::exchange(failure.isLogged, false)) {
            logFailure(interp, failure, words.toValue());
            failure.line = 1;
        }
        if (label != nullptr) failure.noteBody(label);
    }
    interp.scope = outerScope_;
    interp.pop();
    delete this;
    return awaited;
}

Started startTailCall(Interp& interp, Value&& words, Namespace& origin, Start start) {
    while (interp.top->kind == Activation::Kind::Wrapper || interp.top->kind == Activation::Kind::TailCall)
        TRY(interp.top->resume(interp, {}).take());
    // A namespace that has been deleted may have a successor of its name.
    Namespace& space = origin.isAlive() ? origin : *TRY(toNamespace(interp, origin.fullName));
    interp.depth = interp.top->depth;
    auto* activation =
        new WordsActivation(interp, Activation::Kind::TailCall, TRY(toList(std::exchange(words, {}))));
    activation->logsFailure = true;
    if (start == Start::Now) return activation->start(interp, nullptr, &space);
    activation->deferredContext = &space;
    return Started::pending();
}

Failure raiseSyntaxError(Interp& interp, const Value& source, SourceRange range) {
    const std::string_view text = source.str();
    Tokens tokens;
    ScriptParser parser(text, range, tokens);
    if (parser.parseCommand()) return error(kTooDeeplyNested);  // it failed only where the stack was deeper

    // Tcl shows the command up to the offending character.
    uint32_t end = parser.error().position + 1;
    if (parser.error().message == "invalid character in array index") end = text.rfind('(', end - 2) + 1;
    Failure failure = error(parser.error().message);
    logFailure(interp, *failure, source, range.start, end - range.start);
    failure->line = 1 + static_cast<int>(std::count(text.begin(), text.begin() + range.start, '\n'));
    return failure;
}

}  // namespace feather::core
