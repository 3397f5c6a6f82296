// Fast paths for calls and returns.
#pragma once

#include "vm/dispatch.h"
#include "vm/machine/registers.h"

namespace feather::core::fast {

// Null unless `command` is a compiled `proc` that accepts the instruction's operands.
FEATHER_INLINE const Procedure* readyProcedure(const Command* command, const Instruction& instruction) {
    if (command == nullptr || callableOf(*command).kind != Callable::Kind::Procedure) return nullptr;
    const Procedure& procedure = *static_cast<const ProcedureCallable&>(callableOf(*command)).procedure;
    const bool isReady =
        procedure.code && !procedure.code->isStale() && procedure.accepts(instruction.pops - 1);
    return isReady ? &procedure : nullptr;
}

// Takes a step, unless a limit is in the way.
FEATHER_INLINE bool takeSpareStep(Interp& interp) {
    if (interp.stepsLeft <= 0 || interp.alarm().isRaised()) return false;
    --interp.stepsLeft;
    return true;
}

FEATHER_INLINE bool callBuiltin(Registers& /*r*/, const Instruction& /*instruction*/) {
    return false;
}

FEATHER_INLINE bool invoke(Registers& r, const Instruction& instruction) {
    Interp& interp = r.interp;
    const Command* command =
        commandAt(r.activation->code->callSites[instruction.a], interp, r.top[-instruction.pops]);
    const Procedure* procedure = readyProcedure(command, instruction);
    if (procedure == nullptr) return false;
    interp.depth = r.activation->depth + 1;
    if (interp.depth + interp.depthBase > interp.limits.depth || !takeSpareStep(interp)) return false;
    interp.endSuccessOptions();

    r.save();
    const Args words(r.top - instruction.pops, instruction.pops);
    ProcedureActivation& callee = ProcedureActivation::create(*procedure, words.subspan(1));
    callee.push(interp, Frame::Kind::Procedure, *command->space, words);
    r.load(callee);
    return true;
}

// For a return straight into other compiled code.
FEATHER_INLINE bool finish(Registers& r, const Instruction& /*instruction*/) {
    CodeActivation& finished = *r.activation;
    if (finished.below->kind != Activation::Kind::Code) return false;
    const bool isProcedure = finished.isProcedure();
    if (isProcedure && finished.executing->tailCall.exists()) return false;

    Value result = r.pop();
    r.drop(r.top - finished.stackBase);
    auto& caller = static_cast<CodeActivation&>(*finished.below);
    r.load(caller);
    if (isProcedure) {
        static_cast<ProcedureActivation&>(finished).pop(r.interp);
    } else {
        static_cast<ScriptActivation&>(finished).pop(r.interp);
    }
    r.complete(caller.waiting, std::move(result));
    return true;
}

// Whether the frame's end runs no script, and deletes no namespace.
FEATHER_INLINE bool endsQuietly(const Frame& frame) {
    uint32_t flags = 0;
    for (const Variable& slot : std::span(frame.slots, frame.slotCount)) flags |= slot.flags;
    return (flags & Variable::kHasExtras) == 0 && frame.otherLocals == nullptr && !frame.method &&
           frame.space->isAlive();
}

// For a procedure that was itself reached by a tail call: the record of that call serves again.
FEATHER_INLINE bool tailCall(Registers& r, const Instruction& instruction) {
    Interp& interp = r.interp;
    auto& finished = static_cast<ProcedureActivation&>(*r.activation);
    if (finished.below->kind != Activation::Kind::TailCall || !endsQuietly(finished.frame)) return false;
    const std::span<Value> words = static_cast<WordsActivation&>(*finished.below).words.exclusiveItems();
    const Command* command =
        commandAt(finished.code->callSites[instruction.a], interp, r.top[-instruction.pops]);
    const Procedure* procedure = readyProcedure(command, instruction);
    if (procedure == nullptr || words.size() != instruction.pops || !takeSpareStep(interp)) return false;
    interp.endSuccessOptions();

    Value* const operands = r.top - words.size();
    ProcedureActivation& callee = ProcedureActivation::create(*procedure, {operands + 1, r.top});
    std::move(operands, r.top, words.begin());
    r.drop(r.top - finished.stackBase);
    finished.pop(interp);
    callee.push(interp, Frame::Kind::Procedure, *command->space, words);
    r.load(callee);
    return true;
}

}  // namespace feather::core::fast
