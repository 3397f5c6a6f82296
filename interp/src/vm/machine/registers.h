// The machine's registers, and the moves that all fast paths are made of. Everything here is inlined
// into one function, machine.cpp's, so that the registers really stay in registers.
#pragma once

#include "vm/machine/code_activation.h"
#include "vm/machine/sites.h"

namespace feather::core {

struct Registers {
    Interp& interp;
    CodeActivation* activation = nullptr;
    const Instruction* next = nullptr;
    Value* top = nullptr;  // just above the top operand
    Variable* slots = nullptr;

    FEATHER_INLINE void load(CodeActivation& resumed) {
        activation = &resumed;
        next = resumed.next;
        top = resumed.stackTop;
        slots = resumed.executing->slots;
    }
    FEATHER_INLINE void save() const {
        activation->waiting = next[-1];
        activation->next = next;
        activation->stackTop = top;
    }

    FEATHER_INLINE void push(Value value) { new (top++) Value(std::move(value)); }
    FEATHER_INLINE Value pop() { return Value::fromWord((--top)->word()); }
    FEATHER_INLINE void drop(size_t count) {
        while (count-- > 0) (--top)->~Value();
    }
    // Replaces the instruction's operands by its result.
    FEATHER_INLINE bool replace(size_t count, Value result) {
        drop(count);
        push(std::move(result));
        return true;
    }
    // For instructions whose result may not be wanted.
    FEATHER_INLINE bool yield(const Instruction& instruction, const Value& result) {
        if (instruction.has(Instruction::kPushes)) push(result);
        return true;
    }
    FEATHER_INLINE bool decide(const Instruction& instruction, bool truth) {
        if (instruction.has(Instruction::kPushes)) {
            push(truth);
        } else if (instruction.jumpsOn(truth)) {
            next += instruction.c;
        }
        return true;
    }
    // An instruction that may jump backwards calls this first, whether or not it then declines.
    FEATHER_INLINE bool isOutOfSteps(const Instruction& instruction) const {
        return instruction.has(Instruction::kStep) && !interp.takeStep();
    }
    // Does with an instruction's result what its flags say.
    FEATHER_INLINE void complete(const Instruction& instruction, Value result) {
        drop(instruction.pops);
        if (instruction.has(Instruction::kJumpsAlways) && instruction.jumpsOn(result.isIdenticalTo(true))) {
            next += instruction.c;
        }
        if (instruction.has(Instruction::kPushes)) push(std::move(result));
    }

    bool hasCompiledDepth() const {
        const Code& code = *activation->code;
        return top - activation->stackBase == code.stackDepths[next - code.instructions.data()];
    }

    // The variable that an operand names, after one link.
    FEATHER_INLINE Variable& variable(int32_t operand) const {
        Variable* record =
            operand >= 0 ? slots + operand : recordAt(activation->code->variableSites[~operand], interp);
        return record->has(Variable::kLink) ? *record->target : *record;
    }
};

}  // namespace feather::core
