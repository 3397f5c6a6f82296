// Coroutines. One is a piece of the activation stack, with its own frames above the global one.
// Resuming links the piece on top of the stack; yielding unlinks it. No C++ stack is involved.
#pragma once

#include "vm/interp.h"

namespace feather::core {

class Coroutine final : public Callable {
public:
    enum class State : uint8_t { Running, AtYield, AtYieldTo, Finished };

    // Creates the command `tail` in `space`, and runs `words` in it until they yield.
    static Started start(Interp& interp, Namespace& space, std::string_view tail, Args words);
    // The coroutine behind a command, or null.
    static Coroutine* of(Command* command);

    // These two are for the running coroutine.
    Started yield(Interp& interp, Value value);
    Started yieldTo(Interp& interp, Args words);
    // These two are for a suspended one. The first runs `words` when it is next resumed, with the name
    // of the command that suspended it and the value that it was resumed with; the second runs them now.
    void inject(Args words);
    Started probe(Interp& interp, Args words);

    State state() const { return state_; }
    bool isSuspended() const { return state_ == State::AtYield || state_ == State::AtYieldTo; }
    // Empty once its command is deleted.
    Value fullName() const { return command_ != nullptr ? command_->fullName() : Value(); }

    Started invoke(Interp& interp, Command& command, Args args) override;
    void onDelete(Environment& environment) override;
    bool holdsFrames() const override { return true; }
    std::string_view typeName() const override { return "coroutine"; }

private:
    class Injection;
    class Probe;

    // The bottom of the piece.
    class Base final : public Activation {
    public:
        Started resume(Interp& interp, Outcome awaited) override;

        Ref<Coroutine> owner;  // until it has finished
    };

    void switchIn(Interp& interp);
    void switchOut(Interp& interp, State state);
    Status checkCanYield(const Interp& interp) const;
    Outcome abandon(Value result);

    Base base_;
    State state_ = State::AtYield;
    State lastSuspension_ = State::AtYield;
    Command* command_ = nullptr;
    Coroutine* resumer_ = nullptr;
    int resumerDepth_ = 0;
    int resumerEntryCount_ = 0;
    Value lastYield_ = Value::none();  // of a coroutine that yielded after it was deleted
    Ref<Namespace> lastYieldTo_;       // set if that value is a command to start from there

    // Its own while it is suspended, and its resumer's while it runs.
    Activation* top_ = &base_;
    Frame* executing_ = nullptr;
    Frame* scope_ = nullptr;
};

}  // namespace feather::core
