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
    Started* unhandled = nullptr;  // see leaveWith()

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
    // For a fast path that has done its work, but has an outcome that only advance() can pass on.
    FEATHER_INLINE bool leaveWith(Started started) {
        *unhandled = std::move(started);
        activation = nullptr;
        return false;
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
        if (instruction.has(Instruction::kJumpsAlways) && instruction.jumpsOn(result.isIdenticalTo(true)))
            [[unlikely]] {
            next += instruction.c;
        }
        if (instruction.has(Instruction::kPushes)) push(std::move(result));
    }

    bool hasCompiledDepth() const {
        const Code& code = *activation->code;
        return top - activation->stackBase == code.stackDepths[next - code.instructions.data()];
    }

    FEATHER_INLINE Variable& record(int32_t operand) const {
        if (operand >= 0) [[likely]] {
            return slots[operand];
        }
        return *recordAt(activation->code->variableSites[~operand], interp);
    }
    // The variable that an operand names, after one link.
    FEATHER_INLINE Variable& variable(int32_t operand) const {
        Variable& found = record(operand);
        return found.has(Variable::kLink) ? *found.target : found;
    }
    // The same, but null unless it isPlain().
    FEATHER_INLINE Variable* plainVariable(int32_t operand, uint32_t slowFlags) const {
        Variable* found = &record(operand);
        if (!found->has(slowFlags)) [[likely]] {
            return found;
        }
        if (found->has(Variable::kLink)) found = found->target;
        return isPlain(*found, slowFlags) ? found : nullptr;
    }
};

// Gives saved code the result of the instruction that it is waiting on.
FEATHER_INLINE void completeInstruction(Interp& interp, CodeActivation& activation, Value result) {
    Registers registers{interp};
    registers.load(activation);
    registers.complete(activation.waiting, std::move(result));
    activation.next = registers.next;
    activation.stackTop = registers.top;
}

}  // namespace feather::core
