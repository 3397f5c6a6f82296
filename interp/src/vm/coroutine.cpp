#include "vm/coroutine.h"

#include "value/text.h"
#include "vm/dispatch.h"

namespace feather::core {

class Coroutine::Injection final : public Activation, public Pooled {
public:
    Injection(Coroutine& coroutine, Args words) : coroutine_(coroutine), words_(words.size() + 2) {
        words_.append(words);
    }

    Started resume(Interp& interp, Outcome awaited) override {
        const std::unique_ptr<Injection> self(this);
        interp.pop();
        if (!awaited.ok()) return awaited;
        words_.push(coroutine_.lastSuspension_ == State::AtYield ? "yield" : "yieldto");
        words_.push(awaited.take());
        auto* activation = new WordsActivation(interp, Kind::Wrapper, toList(words_.finish()).take());
        activation->logsFailure = true;
        return activation->start(interp, nullptr, nullptr);
    }

private:
    Coroutine& coroutine_;
    ListBuilder words_;
};

class Coroutine::Probe final : public Activation, public Pooled {
public:
    explicit Probe(Coroutine& coroutine) : coroutine_(coroutine), suspension_(coroutine.state_) {}

    Started resume(Interp& interp, Outcome awaited) override {
        const std::unique_ptr<Probe> self(this);
        interp.pop();
        if (!awaited.ok() && awaited.abrupt().isUncatchable) return awaited;
        if (coroutine_.command_ == nullptr) return coroutine_.abandon(awaited.take());
        if (awaited.status() == kError) awaited.abrupt().note("(injected coroutine probe command)");
        coroutine_.switchOut(interp, suspension_);
        return awaited;
    }

private:
    Coroutine& coroutine_;
    State suspension_;
};

Started Coroutine::Base::resume(Interp& interp, Outcome awaited) {
    const Ref<Coroutine> coroutine = std::move(owner);
    coroutine->switchOut(interp, State::Finished);
    if (coroutine->command_ != nullptr) deleteCommand(interp, *coroutine->command_);
    if (coroutine->lastYield_.isNone()) return awaited;
    if (!coroutine->lastYieldTo_) return std::move(coroutine->lastYield_);
    return startTailCall(interp, std::move(coroutine->lastYield_), *coroutine->lastYieldTo_,
                         Start::FromTheLoop);
}

Started Coroutine::start(Interp& interp, Namespace& space, std::string_view tail, Args words) {
    const auto coroutine = makeRef<Coroutine>();
    const List command = TRY(toList(makeList(words)));
    Namespace& context = interp.currentNamespace();
    coroutine->command_ = &createCommand(interp, space, tail, coroutine);
    coroutine->base_.owner = coroutine;
    coroutine->executing_ = coroutine->scope_ = &interp.globalFrame();
    coroutine->switchIn(interp);
    auto* activation = new WordsActivation(interp, Activation::Kind::Wrapper, command);
    activation->logsFailure = true;
    activation->deferredContext = &context;
    return Started::pending();
}

Coroutine* Coroutine::of(Command* command) {
    return command != nullptr ? dynamic_cast<Coroutine*>(command->handler.get()) : nullptr;
}

void Coroutine::switchIn(Interp& interp) {
    base_.below = std::exchange(interp.top, top_);
    std::swap(interp.executing, executing_);
    std::swap(interp.scope, scope_);
    resumer_ = std::exchange(interp.coroutine, this);
    resumerDepth_ = std::exchange(interp.depth, top_->depth);
    interp.depthBase += resumerDepth_;
    resumerEntryCount_ = interp.entryCount;
    state_ = State::Running;
}

void Coroutine::switchOut(Interp& interp, State state) {
    top_ = std::exchange(interp.top, base_.below);
    std::swap(interp.executing, executing_);
    std::swap(interp.scope, scope_);
    interp.coroutine = resumer_;
    interp.depth = resumerDepth_;
    interp.depthBase -= resumerDepth_;
    state_ = lastSuspension_ = state;
}

Status Coroutine::checkCanYield(const Interp& interp) const {
    if (interp.entryCount == resumerEntryCount_) return {};
    return error("cannot yield: C stack busy", {"TCL", "COROUTINE", "CANT_YIELD"});
}

// No one can resume it any more, so its stack is unwound, and its resumer gets `result`.
Outcome Coroutine::abandon(Value result) {
    lastYield_ = std::move(result);
    Failure unwinding = makeRef<Abrupt>(kError, Value());
    unwinding->isUncatchable = true;
    return unwinding;
}

Started Coroutine::yield(Interp& interp, Value value) {
    TRY(checkCanYield(interp));
    if (command_ == nullptr) return abandon(std::move(value));
    switchOut(interp, State::AtYield);
    return interp.deliver(std::move(value));
}

Started Coroutine::yieldTo(Interp& interp, Args words) {
    Namespace& space = interp.currentNamespace();
    if (!space.isAlive())
        return error("yieldto called in deleted namespace", {"TCL", "COROUTINE", "YIELDTO_IN_DELETED"});
    TRY(checkCanYield(interp));
    Value command = makeList(words);
    if (command_ == nullptr) {
        lastYieldTo_ = &space;
        return abandon(std::move(command));
    }
    switchOut(interp, State::AtYieldTo);
    Started started = startTailCall(interp, std::move(command), space, Start::FromTheLoop);
    return started.isPending() ? std::move(started) : interp.deliver(started.take());
}

void Coroutine::inject(Args words) {
    auto* injection = new Injection(*this, words);
    injection->depth = top_->depth;
    injection->below = std::exchange(top_, injection);
}

Started Coroutine::probe(Interp& interp, Args words) {
    const List command = TRY(toList(makeList(words)));
    auto* probe = new Probe(*this);
    switchIn(interp);
    interp.push(*probe);
    auto* activation = new WordsActivation(interp, Activation::Kind::Wrapper, command);
    activation->logsFailure = true;
    activation->deferredContext = &interp.currentNamespace();
    return Started::pending();
}

Started Coroutine::invoke(Interp& interp, Command& /*command*/, Args args) {
    if (!isSuspended())
        return error(cat("coroutine \"", args[0], "\" is already running"), {"TCL", "COROUTINE", "BUSY"});
    if (state_ == State::AtYield && args.size() > 2) return wrongArgs(interp, args, 1, "?arg?");
    Value value =
        state_ == State::AtYieldTo ? makeList(args.subspan(1)) : (args.size() == 2 ? args[1] : Value());
    switchIn(interp);
    return interp.deliver(std::move(value));
}

void Coroutine::onDelete(Environment& environment) {
    command_ = nullptr;
    if (!isSuspended()) return;
    auto& interp = static_cast<Interp&>(environment);
    const Interp::Entry entry(interp);
    switchIn(interp);
    (void)interp.finish(entry, abandon(Value()));
}

}  // namespace feather::core
