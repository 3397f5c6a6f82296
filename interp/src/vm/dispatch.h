// From a command's words to its handler: limits, traces, unknown commands and tail calls.
#pragma once

#include "syntax/script.h"
#include "value/list.h"
#include "vm/interp.h"
#include "vm/procedure.h"

namespace feather::core {

// One more level of nesting, and one more step, while a command is being started. What the command
// pushes records the depth, so nothing is left to undo when it ends.
class Nesting {
public:
    explicit Nesting(Interp& interp)
        : interp_(interp), outerDepth_(interp.depth++), hasStep_(interp.takeStep()) {}
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { interp_.depth = outerDepth_; }

    // If so, Interp::checkLimits() has the last word.
    bool isAtLimit() const {
        return !hasStep_ || interp_.depth + interp_.depthBase > interp_.limits.depth || isStackLow();
    }

private:
    Interp& interp_;
    int outerDepth_;
    bool hasStep_;
};

FEATHER_INLINE Started callHandler(Interp& interp, Command& command, Args words, CallContext context = {}) {
    interp.endSuccessOptions();
    Callable& callable = callableOf(command);
    if (callable.kind == Callable::Kind::Builtin)
        return static_cast<BuiltinCallable&>(callable).call(interp, words, context);
    if (callable.kind == Callable::Kind::Procedure)  // which runs no script before it returns
        return static_cast<ProcedureCallable&>(callable).invoke(interp, command, words);
    const Ref<Command> heldCommand(&command);
    const Ref<Callable> heldCallable(&callable);
    return callable.invoke(interp, command, words);
}

Started startTracedCommand(Interp& interp, Command& command, Args words);

FEATHER_INLINE Started dispatch(Interp& interp, Command& command, Args words, CallContext context = {}) {
    const Nesting nesting(interp);
    if (nesting.isAtLimit()) [[unlikely]] {
        const Ref<Command> held(&command);
        TRY(interp.checkLimits());
        if (command.isDeleted()) return interp.startCommand(words);  // by the handler of a limit
    }
    if (command.hasExecutionTraces || !interp.stepTraces.empty()) [[unlikely]] {
        return startTracedCommand(interp, command, words);
    }
    return callHandler(interp, command, words, context);
}

// For a name that `context` does not know.
Started startUnknown(Interp& interp, Args words, Namespace& context);

// Owns the words of a command until it has finished.
class WordsActivation final : public Activation, public Pooled {
public:
    WordsActivation(Interp& interp, Kind itsKind, List itsWords)
        : Activation(itsKind),
          words(std::move(itsWords)),
          executing(interp.executing),
          outerScope_(interp.scope) {
        interp.push(*this);
    }

    // A null `command` is looked up from `context`.
    Started start(Interp& interp, Command* command, Namespace* context);
    Started resume(Interp& interp, Outcome awaited) override;

    List words;
    Frame* const executing;
    bool logsFailure = false;

    const char* label = nullptr;
    Ref<Namespace> deferredContext;  // if set, it starts when it is first resumed

private:
    Frame* const outerScope_;
};

enum class Start : bool { Now, FromTheLoop };

// Starts `words`, looked up from `origin`, in place of the command that has just left the stack.
Started startTailCall(Interp& interp, Value&& words, Namespace& origin, Start start);

// The error of the command at the start of `range`, which does not parse.
Failure raiseSyntaxError(Interp& interp, const Value& source, SourceRange range);

}  // namespace feather::core
