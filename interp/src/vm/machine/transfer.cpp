#include "vm/machine/transfer.h"

#include "value/text.h"
#include "vm/completion.h"
#include "vm/dispatch.h"
#include "vm/machine/error_trace.h"

#include "vm/location.h"
#include "vm/machine/registers.h"

namespace feather::core {

namespace {

void dropOperands(CodeActivation& activation, size_t depth) {
    while (activation.stackTop != activation.stackBase + depth) (--activation.stackTop)->~Value();
}

uint32_t targetFor(const Guard& guard, int status) {
    if (guard.catchesAll) return guard.endInstruction;
    return status == kBreak ? guard.breakTarget
                            : (status == kContinue ? guard.continueTarget : Guard::kNowhere);
}

// Whether a guard took the failure.
[[gnu::noinline]] bool recover(Interp& interp, CodeActivation& activation, Outcome& outcome) {
    Abrupt& failure = outcome.abrupt();
    if (failure.isError() && !failure.isLogged) logFailure(interp, activation, failure);
    if (interp.locatesErrors && failure.isError() && failure.file.isNone())
        locateFailure(activation, failure);
    failure.isLogged = false;
    if (failure.isUncatchable) return false;

    const Code& code = *activation.code;
    const size_t position = activation.next - 1 - code.instructions.data();
    for (const Guard& guard : code.guards) {
        const uint32_t target = targetFor(guard, failure.status());
        if (position < guard.firstInstruction || position >= guard.endInstruction ||
            target == Guard::kNowhere)
            continue;
        dropOperands(activation, guard.stackDepth);
        if (guard.catchesAll) {
            interp.depth = activation.depth;
            recordCaught(interp, failure, guard.ignoresOptions);
            new (activation.stackTop) Value(makeRef<CaughtRep>(&failure));
            ++activation.stackTop;
        }
        activation.next = code.instructions.data() + target;
        outcome = {};
        return true;
    }
    return false;
}

Outcome leaveBody(Interp& interp, const Frame& frame, Outcome outcome) {
    if (outcome.status() == kReturn) return leaveLevel(interp, std::move(outcome));
    if (outcome.status() == kBreak || outcome.status() == kContinue) {
        outcome = error(
            cat("invoked \"", outcome.status() == kBreak ? "break" : "continue", "\" outside of a loop"),
            {"TCL", "RESULT", "UNEXPECTED"});
    }
    if (outcome.status() != kError) return outcome;
    switch (frame.kind) {
        case Frame::Kind::Method: frame.method->noteFailure(outcome.abrupt()); break;
        case Frame::Kind::Lambda: outcome.abrupt().noteNamedBody("lambda term", frame.words[1]); break;
        default: outcome.abrupt().noteNamedBody("procedure", frame.words[0]); break;
    }
    return outcome;
}

}  // namespace

Started leave(Interp& interp, CodeActivation& activation, Outcome outcome) {
    dropOperands(activation, 0);
    if (!activation.isProcedure()) {
        auto& script = static_cast<ScriptActivation&>(activation);
        if (script.label != nullptr && outcome.status() == kError) outcome.abrupt().noteBody(script.label);
        script.pop(interp);
        return outcome;
    }

    auto& procedure = static_cast<ProcedureActivation&>(activation);
    if (!outcome.ok()) outcome = leaveBody(interp, procedure.frame, std::move(outcome));
    if (!outcome.ok() || procedure.frame.tailCall.isNone()) {
        procedure.pop(interp);
        return outcome;
    }
    Value words = std::move(procedure.frame.tailCall);
    const Ref<Namespace> space(procedure.frame.space);
    procedure.pop(interp);
    return startTailCall(interp, std::move(words), *space, Start::Now);
}

CodeActivation* advance(Interp& interp, Started& started) {
    for (;;) {
        Activation& top = *interp.top;
        if (started.isPending()) {
            if (top.kind == Activation::Kind::Code && static_cast<CodeActivation&>(top).isFresh())
                return &static_cast<CodeActivation&>(top);
            started = interp.takeDelivery();
        }
        Outcome& outcome = started.outcome();
        if (top.kind == Activation::Kind::Entry) return nullptr;
        if (top.kind != Activation::Kind::Code) {
            interp.depth = top.depth;
            started = Interp::guarded([&] { return top.resume(interp, std::move(outcome)); });
            continue;
        }
        auto& activation = static_cast<CodeActivation&>(top);
        if (outcome.ok()) {
            completeInstruction(interp, activation, outcome.take());
            return &activation;
        }
        if (recover(interp, activation, outcome)) return &activation;
        started = leave(interp, activation, std::move(outcome));
    }
}

}  // namespace feather::core
