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
    const Value& text = r.top[-1];
    const bool isTooLong =
        text.isObject() && !text.hasText() && text.leastLength() > static_cast<size_t>(instruction.a);
    const Value* distance =
        isTooLong ? nullptr : findIn(*reinterpret_cast<const DictRep*>(instruction.word()), text);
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

enum class Turn : uint8_t { Taken, NoneLeft, Declined };

// `lists` lie on the stack. If it declines halfway, the general path assigns the earlier variables again.
[[gnu::noinline]] inline Turn assignTurn(const Loop& loop, const Value* lists, size_t turn, Variable* slots) {
    bool hasItems = false;
    for (size_t i = 0; i < loop.size(); ++i) {
        const auto* list = lists[i].rep<ListRep>();
        hasItems |=
            turn * loop[i].size() < (list != nullptr ? list->size() : lists[i].rep<SequenceRep>()->size());
    }
    if (!hasItems) return Turn::NoneLeft;
    for (size_t i = 0; i < loop.size(); ++i) {
        const auto* list = lists[i].rep<ListRep>();
        const auto* sequence = lists[i].rep<SequenceRep>();
        const size_t size = list != nullptr ? list->size() : sequence->size();
        size_t next = turn * loop[i].size();
        for (const int32_t slot : loop[i]) {
            if (slots[slot].has(Variable::kSlowToWrite)) return Turn::Declined;
            slots[slot].value =
                next >= size ? Value() : (list != nullptr ? list->items()[next] : (*sequence)[next]);
            ++next;
        }
    }
    return Turn::Taken;
}

FEATHER_INLINE bool beginForeach(Registers& r, const Instruction& instruction) {
    auto* list = instruction.b >= 0 ? r.top[-1].rep<ListRep>() : nullptr;
    if (list == nullptr) return false;
    if (r.top[-1].isShared()) r.top[-1] = Value(Ref<Rep>(list));
    r.push(0);
    return true;
}

FEATHER_INLINE bool stepForeach(Registers& r, const Instruction& instruction) {
    if (r.isOutOfSteps(instruction)) return false;
    const auto turn = static_cast<size_t>(r.top[-1].smallInt());
    const Rep* first = r.top[-2].object()->rep;
    if (instruction.b >= 0 && first->is<ListRep>()) [[likely]] {
        const Args items = static_cast<const ListRep*>(first)->items();
        return turn >= items.size() ||
               (assignLoopVariable(r, instruction.b, items[turn]) && startTurn(r, instruction, turn + 1));
    }
    const Loop& loop = r.activation->code->loops[instruction.a];
    const Turn assigned = assignTurn(loop, r.top - 1 - loop.size(), turn, r.slots);
    return assigned == Turn::NoneLeft || (assigned == Turn::Taken && startTurn(r, instruction, turn + 1));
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
    return r.interp.successOptions.isNone();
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
