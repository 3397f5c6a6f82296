// A run of compiled code. It is one block: this record, then a procedure's slots, then the operands.
#pragma once

#include <memory>

#include "value/list.h"
#include "vm/interp.h"
#include "vm/procedure.h"

namespace feather::core {

class CodeActivation : public Activation {
public:
    FEATHER_INLINE CodeActivation(Code& itsCode, Frame* itsFrame, size_t itsBytes, void* stack)
        : Activation(Kind::Code),
          code(&itsCode),
          next(itsCode.instructions.data()),
          stackBase(static_cast<Value*>(stack)),
          stackTop(stackBase),
          executing(itsFrame),
          bytes(itsBytes) {}

    Started resume(Interp& interp, Outcome awaited) final;

    bool isProcedure() const { return code->kind == Code::Kind::Body; }
    // Whether it has been pushed, and has not run yet.
    bool isFresh() const { return next == code->instructions.data(); }
    // The command that it is executing.
    const CommandSpan* currentCommand() const {
        return code->commandAt(next - 1 - code->instructions.data());
    }

    // If `instruction` stores into a variable that no one watches, the value that it will replace.
    // `operand` is where on the stack it will find the new one.
    Value* valueStoredNext(const Instruction* instruction, const Value* operand) const;

    const Ref<Code> code;
    const Instruction* next;
    // A copy of the instruction that is under way, since the code may be patched meanwhile.
    Instruction waiting;
    Value* const stackBase;
    Value* stackTop;
    Frame* const executing;
    const size_t bytes;

protected:
    ~CodeActivation() = default;
};

class ScriptActivation final : public CodeActivation {
public:
    FEATHER_INLINE static ScriptActivation& push(Interp& interp, Code& code, ScriptOptions options) {
        const size_t size = sizeof(ScriptActivation) + code.stackSize * sizeof(Value);
        auto& activation = *new (Heap::allocate(size)) ScriptActivation(interp, code, size, options.label);
        if (options.scope != nullptr) interp.scope = options.scope;
        interp.push(activation);
        return activation;
    }

    // Its operands must be gone.
    FEATHER_INLINE void pop(Interp& interp) {
        interp.top = below;
        interp.scope = outerScope_;
        const size_t size = bytes;
        this->~ScriptActivation();
        Heap::release(this, size);
    }

    const char* const label;

private:
    FEATHER_INLINE ScriptActivation(Interp& interp, Code& itsCode, size_t size, const char* itsLabel)
        : CodeActivation(itsCode, interp.executing, size, this + 1),
          label(itsLabel),
          outerScope_(interp.scope) {}

    Frame* const outerScope_;
};

class ProcedureActivation final : public CodeActivation {
public:
    // The procedure must be compiled, and accept the arguments.
    FEATHER_INLINE static ProcedureActivation& create(const Procedure& procedure, Args arguments) {
        const size_t givenCount = std::min(arguments.size(), procedure.fixedCount);
        Value rest = procedure.isVariadic ? makeList(arguments.subspan(givenCount)) : Value::none();

        Code& code = *procedure.code;
        const size_t slotCount = code.slotNames.size();
        const size_t size =
            sizeof(ProcedureActivation) + slotCount * sizeof(Variable) + code.stackSize * sizeof(Value);
        auto& activation = *new (Heap::allocate(size)) ProcedureActivation(code, size, slotCount);
        Variable* const slots = activation.frame.slots;
        size_t slot = 0;
        for (; slot < givenCount; ++slot) initialize(slots[slot], arguments[slot]);
        for (; slot < procedure.fixedCount; ++slot)
            initialize(slots[slot], procedure.parameters[slot].fallback);
        if (rest.exists()) initialize(slots[slot++], std::move(rest));
        for (; slot < slotCount; ++slot) new (slots + slot) Variable;
        return activation;
    }

    FEATHER_INLINE void push(Interp& interp, Frame::Kind frameKind, Namespace& space, Args words) {
        frame.kind = frameKind;
        frame.space = &space;
        frame.words = words;
        interp.pushFrame(frame);
        interp.push(*this);
    }

    // Its operands must be gone.
    FEATHER_INLINE void pop(Interp& interp) {
        interp.top = below;
        interp.depth = depth;
        interp.popFrame(frame);
        const size_t size = bytes;
        this->~ProcedureActivation();
        Heap::release(this, size);
    }

    Frame frame;

private:
    FEATHER_INLINE static void initialize(Variable& slot, Value value) {
        (new (&slot) Variable)->value = std::move(value);
    }

    FEATHER_INLINE ProcedureActivation(Code& itsCode, size_t size, size_t slotCount)
        : CodeActivation(itsCode, &frame, size, reinterpret_cast<Variable*>(this + 1) + slotCount) {
        frame.slots = reinterpret_cast<Variable*>(this + 1);
        frame.slotCount = slotCount;
        frame.slotNames = &itsCode.slotNames;
    }
};

// A failure that a guard caught, as it lies on the operand stack. Scripts never get hold of it.
struct CaughtRep final : RepOf<CaughtRep> {
    explicit CaughtRep(Failure itsFailure) : failure(std::move(itsFailure)) {}

    const Failure failure;
};

}  // namespace feather::core
