#include "vm/compiler/emitter.h"

#include <algorithm>

namespace feather::core {

namespace {

bool canSkipResult(Op op) {
    return (op >= Op::Store && op <= Op::ListAppend) ||
           (op >= Op::StoreElement && op <= Op::ListAppendElement) ||
           (op >= Op::Evaluate && op <= Op::CallBuiltin) || op == Op::AccessByName || op == Op::ListSet;
}

}  // namespace

void Emitter::emit(Instruction instruction) {
    FEATHER_ASSERT(depth_ >= instruction.pops);
    if (kIsChecked) code_.stackDepths.push_back(depth_);
    code_.instructions.push_back(instruction);
    setDepth(depth_ - instruction.pops + (instruction.has(Instruction::kPushes) ? 1 : 0));
}

void Emitter::setDepth(uint32_t depth) {
    depth_ = depth;
    code_.stackSize = std::max(code_.stackSize, depth);
}

void Emitter::emitPush(Value literal) {
    emit(Instruction{Op::Push, Instruction::kPushes}.withWord(literal.word()));
    if (!literal.isObject()) return;
    literal.object()->isLiteral = true;
    code_.literals.push_back(std::move(literal));
}

void Emitter::emitPop(size_t count) {
    for (; count > 0; count -= std::min(count, Instruction::kMaxPops)) {
        emitEffect(Op::Pop, std::min(count, Instruction::kMaxPops));
    }
}

void Emitter::emitDiscard() {
    if (position() > sealed_ && code_.instructions.back().op == Op::Push) {
        code_.instructions.pop_back();
        if (kIsChecked) code_.stackDepths.pop_back();
        --depth_;
    } else if (position() > sealed_ && canSkipResult(code_.instructions.back().op) &&
               code_.instructions.back().has(Instruction::kPushes)) {
        code_.instructions.back().flags &= ~Instruction::kPushes;
        --depth_;
    } else {
        emitPop(1);
    }
    seal();
}

void Emitter::emitJump(Instruction instruction, Label& target) {
    const auto here = static_cast<int32_t>(position());
    if (target.position == Label::kNone) {
        instruction.c = std::exchange(target.lastJump, here);
    } else {
        instruction.c = target.position - here - 1;
        instruction.flags |= Instruction::kStep;
    }
    emit(instruction);
}

void Emitter::place(Label& label) {
    label.position = static_cast<int32_t>(position());
    for (int32_t jump = label.lastJump; jump != Label::kNone;) {
        jump = std::exchange(code_.instructions[jump].c, label.position - jump - 1);
    }
    seal();
}

}  // namespace feather::core
