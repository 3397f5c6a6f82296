// Fast paths for jumps, loops, calls and returns.
#pragma once

#include "vm/machine/fast_values.h"
#include "vm/procedure.h"

namespace feather::core::fast {

FEATHER_INLINE bool jump(Registers& r, const Instruction& instruction) {
    if (r.isOutOfSteps(instruction)) return false;
    r.next += instruction.c;
    return true;
}

FEATHER_INLINE bool branch(Registers& r, const Instruction& instruction) {
    if (!r.top[-1].isSmallInt() || r.isOutOfSteps(instruction)) return false;
    if (instruction.jumpsOn((--r.top)->smallInt() != 0)) r.next += instruction.c;
    return true;
}

FEATHER_INLINE bool switchOnText(Registers& r, const Instruction& instruction) {
    const Value* distance = reinterpret_cast<const DictRep*>(instruction.word())->find(r.top[-1]);
    if (distance != nullptr) r.next += distance->smallInt();
    r.drop(1);
    return true;
}

// For one list that has an item left for each variable.
FEATHER_INLINE bool stepForeach(Registers& r, const Instruction& instruction) {
    const Loop& loop = r.activation->code->loops[instruction.a];
    if (loop.size() != 1 || r.isOutOfSteps(instruction)) return false;
    const PooledVector<int32_t>& slots = loop.front();
    const Args items = listUnderConstruction(r.top[-2]).items();
    const int64_t turn = r.top[-1].smallInt();
    const size_t first = turn * slots.size();
    if (first >= items.size()) return true;
    if (first + slots.size() > items.size()) return false;
    for (size_t i = 0; i < slots.size(); ++i) {
        Variable& variable = r.slots[slots[i]];
        if (variable.has(Variable::kSlowToWrite)) return false;  // the general path assigns the others again
        variable.value = items[first + i];
    }
    new (r.top - 1) Value(turn + 1);
    r.next += instruction.c;
    return true;
}

// For a compiled `proc` that gets one argument for each parameter.
FEATHER_INLINE bool invoke(Registers& r, const Instruction& instruction) {
    Interp& interp = r.interp;
    const Command* command = commandAt(r.activation->code->callSites[instruction.a], interp);
    if (command == nullptr || callableOf(*command).kind != Callable::Kind::Procedure) return false;
    const Procedure& procedure = *static_cast<const ProcedureCallable&>(callableOf(*command)).procedure;
    const size_t count = instruction.pops - 1;
    if (!procedure.code || procedure.code->isStale() || procedure.isVariadic ||
        procedure.parameters.size() != count) {
        return false;
    }
    interp.depth = r.activation->depth + 1;
    if (interp.depth + interp.depthBase > interp.limits.depth || interp.stepsLeft <= 0) return false;
    --interp.stepsLeft;

    r.save();
    ProcedureActivation& callee = ProcedureActivation::create(*procedure.code, count);
    const Value* arguments = r.top - count;
    for (size_t i = 0; i < count; ++i) callee.bind(i, arguments[i]);
    callee.push(interp, Frame::Kind::Procedure, *command->space, {arguments - 1, count + 1});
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

FEATHER_INLINE bool setTailCall(Registers& r, const Instruction& /*instruction*/) {
    r.interp.scope->tailCall = r.pop();
    return r.replace(0, Value());
}

FEATHER_INLINE bool beginCatch(Registers& r, const Instruction& /*instruction*/) {
    r.interp.successOptions = Value::none();
    return true;
}

FEATHER_INLINE bool caughtResult(Registers& r, const Instruction& /*instruction*/) {
    const auto* caught = r.top[-1].rep<CaughtRep>();
    return r.replace(0, caught != nullptr ? caught->failure->value : r.top[-1]);
}

FEATHER_INLINE bool caughtCode(Registers& r, const Instruction& /*instruction*/) {
    const auto* caught = r.top[-1].rep<CaughtRep>();
    return r.replace(1, caught != nullptr ? caught->failure->status() : kOk);
}

FEATHER_INLINE bool rethrow(Registers& r, const Instruction& /*instruction*/) {
    return r.top[-1].rep<CaughtRep>() == nullptr;
}

}  // namespace feather::core::fast
