// Fast paths for calls and returns.
#pragma once

#include "vm/dispatch.h"
#include "vm/ensemble.h"
#include "vm/machine/registers.h"

namespace feather::core::fast {

// Null unless `command` is a compiled `proc` that accepts so many words.
FEATHER_INLINE const Procedure* readyProcedure(const Command* command, size_t wordCount) {
    if (command == nullptr || callableOf(*command).kind != Callable::Kind::Procedure) return nullptr;
    const Procedure& procedure = *static_cast<const ProcedureCallable&>(callableOf(*command)).procedure;
    const bool isReady = procedure.code && !procedure.code->isStale() && procedure.accepts(wordCount - 1);
    return isReady ? &procedure : nullptr;
}

// Takes a step, unless a limit is in the way.
FEATHER_INLINE bool takeSpareStep(Interp& interp) {
    if (interp.stepsLeft <= 0 || interp.alarm().isRaised()) return false;
    --interp.stepsLeft;
    return true;
}

// The same, for a command that is about to start, one level deeper.
FEATHER_INLINE bool beginCommand(Registers& r) {
    Interp& interp = r.interp;
    interp.depth = r.activation->depth + 1;
    if (interp.depth + interp.depthBase > interp.limits.depth || !takeSpareStep(interp)) [[unlikely]] {
        return false;
    }
    r.save();
    return true;
}

// Goes on after a call. The instruction itself may have been patched meanwhile.
FEATHER_INLINE bool endCommand(Registers& r, Value result) {
    const Instruction& call = r.activation->waiting;
    r.drop(call.pops);
    if (call.has(Instruction::kPushes)) r.push(std::move(result));
    return true;
}

FEATHER_INLINE bool endCommand(Registers& r, Outcome&& outcome) {
    if (outcome.ok()) [[likely]] {
        return endCommand(r, outcome.take());
    }
    return r.leaveWith(outcome.takeFailure());
}

FEATHER_INLINE bool callBuiltin(Registers& r, const Instruction& instruction) {
    const Builtin& builtin = instruction.builtin();
    if (builtin.run.mayBePending() || !beginCommand(r)) return false;
    const Args all(r.top - instruction.pops, instruction.pops);
    const size_t skipped = instruction.has(Instruction::kIsSubcommand) ? 1 : 0;
    const Rewrite rewrite(r.interp.rewrite, all, skipped + 1, all.subspan(skipped), 1);
    return endCommand(r, builtin.run.finish(r.interp, rewrite.words, CallContext(*r.activation)));
}

// Pushes the activation of a procedure that is ready.
[[gnu::noinline]] inline CodeActivation& enter(Interp& interp, const Procedure& procedure, Namespace& space,
                                               Args words) {
    ProcedureActivation& callee = ProcedureActivation::create(procedure, words.subspan(1));
    callee.push(interp, Frame::Kind::Procedure, space, words);
    return callee;
}

FEATHER_INLINE bool callSubcommand(Registers& r, Ensemble& ensemble, Args words) {
    size_t nameWords = 1;
    const Builtin* builtin = ensemble.directBuiltin(r.interp, words, nameWords);
    if (builtin == nullptr || builtin->run.mayBePending() || !builtin->accepts(words.size() - nameWords) ||
        !beginCommand(r)) {
        return false;
    }
    r.interp.endSuccessOptions();
    const Rewrite rewrite(r.interp.rewrite, words, nameWords, words.subspan(nameWords - 1), 1);
    return endCommand(r, builtin->run.finish(r.interp, rewrite.words, CallContext()));
}

// For a procedure, or a built-in that evaluates no script. `command` has no traces.
FEATHER_INLINE bool call(Registers& r, const Command* command, Args words) {
    if (command == nullptr) [[unlikely]] {
        return false;
    }
    if (const Command* source = command->importedFrom; source != nullptr) [[unlikely]] {
        if (source->hasExecutionTraces || source->isDeleted()) return false;
        command = source;
    }
    if (const Procedure* procedure = readyProcedure(command, words.size())) {
        if (!beginCommand(r)) return false;
        r.interp.endSuccessOptions();
        const Instruction* body = procedure->code->instructions.data();
        // A body that only gives a constant, such as an empty one, needs no frame.
        if (body[0].op == Op::Push && body[1].op == Op::Finish) return endCommand(r, body[0].literal());
        r.load(enter(r.interp, *procedure, *command->space, words));
        return true;
    }
    if (callableOf(*command).kind == Callable::Kind::Ensemble)
        return callSubcommand(r, static_cast<Ensemble&>(callableOf(*command)), words);
    if (callableOf(*command).kind != Callable::Kind::Builtin) return false;
    const Builtin& builtin = static_cast<const BuiltinCallable&>(callableOf(*command)).builtin;
    if (builtin.run.mayBePending() || !builtin.accepts(words.size() - 1) || !beginCommand(r)) return false;
    r.interp.endSuccessOptions();
    const bool ownsWords = r.activation->waiting.op == Op::Invoke;
    return endCommand(
        r, builtin.run.finish(r.interp, words, ownsWords ? CallContext(*r.activation) : CallContext()));
}

FEATHER_INLINE bool invoke(Registers& r, const Instruction& instruction) {
    const Args words(r.top - instruction.pops, instruction.pops);
    return call(r, commandAt(r.activation->code->callSites[instruction.a], r.interp, words[0]), words);
}

[[gnu::noinline]] inline const Command* findUntraced(Interp& interp, Args words) {
    if (words.empty() || !interp.stepTraces.empty()) return nullptr;
    const Command* command = findCommandAndCache(interp, words[0], interp.currentNamespace());
    return command != nullptr && !command->hasExecutionTraces ? command : nullptr;
}

FEATHER_INLINE bool invokeComputed(Registers& r, const Instruction& instruction) {
    const Args words(r.top - instruction.pops, instruction.pops);
    return call(r, findUntraced(r.interp, words), words);
}

FEATHER_INLINE bool invokeList(Registers& r, const Instruction& /*instruction*/) {
    const Args words = r.top[-1].rep<ListRep>()->items();
    return call(r, findUntraced(r.interp, words), words);
}

// Pops an activation that has given its result.
[[gnu::noinline]] inline void retire(Interp& interp, CodeActivation& finished, Value* top) {
    while (top != finished.stackBase) (--top)->~Value();
    if (finished.isProcedure()) {
        static_cast<ProcedureActivation&>(finished).pop(interp);
    } else {
        static_cast<ScriptActivation&>(finished).pop(interp);
    }
}

FEATHER_INLINE bool finish(Registers& r, const Instruction& /*instruction*/) {
    CodeActivation& finished = *r.activation;
    if (finished.executing->tailCall.exists()) [[unlikely]] {
        return false;
    }
    Value result = r.pop();
    Activation& below = *finished.below;
    r.activation = nullptr;  // should the frame's end run out of memory
    retire(r.interp, finished, r.top);
    if (below.kind != Activation::Kind::Code) return r.leaveWith(std::move(result));
    r.load(static_cast<CodeActivation&>(below));
    r.complete(r.activation->waiting, std::move(result));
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
    const Procedure* procedure = readyProcedure(command, instruction.pops);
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
