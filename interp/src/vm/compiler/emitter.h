// Writes instructions into a Code, keeping count of the stack and resolving jumps.
#pragma once

#include "vm/code.h"

namespace feather::core {

// A place in the code that jumps may name before it is known.
struct Label {
    static constexpr int32_t kNone = -1;

    int32_t position = kNone;
    int32_t lastJump = kNone;  // until it is placed, the jumps to it are chained through their `c`
};

class Emitter {
public:
    explicit Emitter(Code& code) : code_(code) {}

    void emit(Instruction instruction);
    // An instruction that takes `pops` values and pushes one.
    void emitValue(Op op, size_t pops, int32_t a = 0, int32_t b = 0, int32_t c = 0) {
        emit({op, Instruction::kPushes, static_cast<uint16_t>(pops), a, b, c});
    }
    // An instruction that takes `pops` values and pushes none.
    void emitEffect(Op op, size_t pops, int32_t a = 0, int32_t b = 0, int32_t c = 0) {
        emit({op, 0, static_cast<uint16_t>(pops), a, b, c});
    }
    void emitPush(Value literal);
    void emitPop(size_t count);
    // Drops the top value, by not pushing it at all where that is possible.
    void emitDiscard();

    // `instruction` has the flags that say when it jumps. A jump backwards counts as a step.
    void emitJump(Instruction instruction, Label& target);
    void emitJump(Label& target) { emitJump({Op::Jump, Instruction::kJumpsAlways}, target); }
    void place(Label& label);
    // What comes next may be reached from elsewhere, so emitDiscard() leaves what came before alone.
    void seal() { sealed_ = position(); }

    uint32_t position() const { return code_.instructions.size(); }
    uint32_t depth() const { return depth_; }
    // For a place that is reached only by jumps.
    void setDepth(uint32_t depth);

protected:
    Code& code_;

private:
    uint32_t depth_ = 0;
    uint32_t sealed_ = 0;
};

}  // namespace feather::core
