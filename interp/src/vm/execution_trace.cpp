// Running a command that has execution traces, or that runs inside one with step traces.
#include <algorithm>

#include "value/text.h"
#include "vm/completion.h"
#include "vm/dispatch.h"

namespace feather::core {

namespace {

using CommandTraces = std::vector<Ref<CommandTrace>>;

enum class Order : bool { OldestFirst, NewestFirst };

// `traces` is a copy, because callbacks may add and remove some.
Status fireExecutionTraces(Interp& interp, CommandTraces traces, Order order, uint32_t operation,
                           Args words) {
    if (order == Order::NewestFirst) std::reverse(traces.begin(), traces.end());
    for (const Ref<CommandTrace>& trace : traces) {
        if (trace->isRemoved || trace->isRunning || (trace->operations & operation) == 0) continue;
        trace->isRunning = true;
        const bool wasInTrace = std::exchange(interp.isInExecutionTrace, true);
        Outcome outcome = interp.runCallback(trace->command, words);
        interp.isInExecutionTrace = wasInTrace;
        trace->isRunning = false;
        if (!outcome.ok()) return outcome.takeFailure();
    }
    return {};
}

Failure noteTraceFailure(Failure failure, std::string_view moment, const Value& command) {
    constexpr size_t kShownLength = 55;
    if (!failure->isError()) return failure;
    failure->note(cat('(', moment, " trace on \"", abbreviate(command.str(), kShownLength), "\")"));
    failure->isLogged = true;
    return failure;
}

Status fireEnterTraces(Interp& interp, const Command& command, const Value& text) {
    if (!interp.isInExecutionTrace) {
        TRY(fireExecutionTraces(interp, interp.stepTraces, Order::OldestFirst, CommandTrace::kEnterStep,
                                std::array<Value, 2>{text, "enterstep"}));
    }
    return fireExecutionTraces(interp, command.traces, Order::NewestFirst, CommandTrace::kEnter,
                               std::array<Value, 2>{text, "enter"});
}

// Step traces must see every command, so nothing is inlined or cached while there are any.
void noteStepsChanged(Interp& interp) {
    interp.discardCompiledCode();
    ++interp.commandEpoch;
}

class TracedCall final : public Activation, public Pooled {
public:
    TracedCall(Interp& interp, Command& command, Value text)
        : Activation(Kind::Wrapper), command_(&command), text_(std::move(text)) {
        const bool wasStepping = !interp.stepTraces.empty();
        for (auto trace = command.traces.rbegin(); trace != command.traces.rend(); ++trace) {
            const bool steps =
                ((*trace)->operations & (CommandTrace::kEnterStep | CommandTrace::kLeaveStep)) != 0;
            if (!steps || (*trace)->isRunning || isStepping(interp, **trace)) continue;
            interp.stepTraces.push_back(*trace);
            steps_.push_back(*trace);
        }
        if (!wasStepping && !steps_.empty()) noteStepsChanged(interp);
        interp.push(*this);
    }

    Started resume(Interp& interp, Outcome awaited) override {
        const std::unique_ptr<TracedCall> self(this);
        interp.pop();
        for (const Ref<CommandTrace>& trace : steps_) std::erase(interp.stepTraces, trace.get());
        if (!steps_.empty() && interp.stepTraces.empty()) noteStepsChanged(interp);
        if (command_->isDying || (!awaited.ok() && awaited.abrupt().isUncatchable)) return awaited;
        Status status = fireLeaveTraces(interp, awaited);
        if (!status.ok()) return noteTraceFailure(status.takeFailure(), "leave", text_);
        return awaited;
    }

private:
    static bool isStepping(const Interp& interp, const CommandTrace& trace) {
        return std::find(interp.stepTraces.begin(), interp.stepTraces.end(), &trace) !=
               interp.stepTraces.end();
    }

    Status fireLeaveTraces(Interp& interp, const Outcome& outcome) const {
        std::array<Value, 4> words{text_, outcome.status(), resultOf(outcome), "leave"};
        TRY(fireExecutionTraces(interp, command_->traces, Order::OldestFirst, CommandTrace::kLeave, words));
        if (interp.isInExecutionTrace) return {};
        words.back() = "leavestep";
        return fireExecutionTraces(interp, interp.stepTraces, Order::NewestFirst, CommandTrace::kLeaveStep,
                                   words);
    }

    Ref<Command> command_;
    Value text_;
    CommandTraces steps_;
};

}  // namespace

Started startTracedCommand(Interp& interp, Command& command, Args words) {
    Ref<Command> target(&command);
    const Value text = makeList(words);
    const Value name = command.name;
    const Ref<Namespace> home = command.space != nullptr ? command.space : &interp.globalNamespace();
    if (Status entered = fireEnterTraces(interp, command, text); !entered.ok()) {
        return noteTraceFailure(entered.takeFailure(), "enter", text);
    }
    if (command.isDeleted() || !command.name.isIdenticalTo(name)) {
        target = home->commands.find(name.str());
        if (!target) target = findCommand(interp, words[0].str(), interp.currentNamespace());
        if (!target) return startUnknown(interp, words, interp.currentNamespace());
    }
    auto* call = new TracedCall(interp, *target, text);
    Started started = Interp::guarded([&] { return callHandler(interp, *target, words); });
    return started.isPending() ? std::move(started) : call->resume(interp, started.take());
}

}  // namespace feather::core
