// Fast paths for jumps, loops and caught outcomes.
#pragma once

#include "value/sequence.h"
#include "vm/machine/fast_values.h"

namespace feather::core::fast {

FEATHER_INLINE bool jump(Registers& r, const Instruction& instruction) {
    if (r.isOutOfSteps(instruction)) return false;
    r.next += instruction.c;
    return true;
}

FEATHER_INLINE bool branch(Registers& r, const Instruction& instruction) {
    if (r.isOutOfSteps(instruction) || !r.top[-1].isSmallInt()) return false;
    if (instruction.jumpsOn((--r.top)->smallInt() != 0)) r.next += instruction.c;
    return true;
}

FEATHER_INLINE bool switchOnText(Registers& r, const Instruction& instruction) {
    const Value* distance = reinterpret_cast<const DictRep*>(instruction.word())->find(r.top[-1]);
    if (distance != nullptr) r.next += distance->smallInt();
    r.drop(1);
    return true;
}

// If it declines halfway, the general path assigns the earlier variables again.
FEATHER_INLINE bool assignLoopVariable(Registers& r, int32_t slot, Value value) {
    Variable& variable = r.slots[slot];
    if (variable.has(Variable::kSlowToWrite)) return false;
    variable.value = std::move(value);
    return true;
}

FEATHER_INLINE bool startTurn(Registers& r, const Instruction& instruction, size_t counter) {
    new (r.top - 1) Value(counter);
    r.next += instruction.c;
    return true;
}

// For one list that has an item left for each variable.
FEATHER_INLINE bool stepForeach(Registers& r, const Instruction& instruction) {
    const Loop& loop = r.activation->code->loops[instruction.a];
    if (r.isOutOfSteps(instruction) || loop.size() != 1) return false;
    const PooledVector<int32_t>& slots = loop.front();
    const auto* list = r.top[-2].rep<ListRep>();
    const auto* sequence = list == nullptr ? r.top[-2].rep<SequenceRep>() : nullptr;
    const size_t size = list != nullptr ? list->size() : sequence->size();
    const int64_t turn = r.top[-1].smallInt();
    size_t next = turn * slots.size();
    if (next >= size) return true;
    if (next + slots.size() > size) return false;
    for (const int32_t slot : slots) {
        if (!assignLoopVariable(r, slot, list != nullptr ? list->items()[next] : (*sequence)[next]))
            return false;
        ++next;
    }
    return startTurn(r, instruction, turn + 1);
}

FEATHER_INLINE bool stepDictFor(Registers& r, const Instruction& instruction) {
    if (r.isOutOfSteps(instruction)) return false;
    const std::span<const DictEntry> entries = r.top[-2].rep<DictRep>()->entries();
    const auto position = static_cast<size_t>(r.top[-1].smallInt());
    if (position == entries.size()) return true;
    const DictEntry& entry = entries[position];
    return entry.key.exists() && assignLoopVariable(r, instruction.a, entry.key) &&
           assignLoopVariable(r, instruction.b, entry.value) && startTurn(r, instruction, position + 1);
}

FEATHER_INLINE bool beginCatch(Registers& r, const Instruction& /*instruction*/) {
    r.interp.endSuccessOptions();
    return true;
}

FEATHER_INLINE bool caughtResult(Registers& r, const Instruction& /*instruction*/) {
    const auto* caught = r.top[-1].rep<CaughtRep>();
    return r.replace(0, caught != nullptr ? caught->failure->value : r.top[-1]);
}

FEATHER_INLINE bool caughtCode(Registers& r, const Instruction& /*instruction*/) {
    r.interp.endSuccessOptions();
    const auto* caught = r.top[-1].rep<CaughtRep>();
    return r.replace(1, caught != nullptr ? caught->failure->status() : kOk);
}

FEATHER_INLINE bool rethrow(Registers& r, const Instruction& /*instruction*/) {
    return r.top[-1].rep<CaughtRep>() == nullptr;
}

}  // namespace feather::core::fast
