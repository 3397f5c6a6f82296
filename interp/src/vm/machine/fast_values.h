// Fast paths for the operand stack, lists, strings and dicts.
#pragma once

#include "value/dict.h"
#include "vm/machine/fast_variables.h"

namespace feather::core::fast {

FEATHER_INLINE bool decline(Registers& /*r*/, const Instruction& /*instruction*/) {
    return false;
}

FEATHER_INLINE bool push(Registers& r, const Instruction& instruction) {
    const Value& literal = *new (r.top++) Value(Value::fromWord(instruction.word()));
    if (literal.isObject()) ++literal.object()->references;
    return true;
}

FEATHER_INLINE bool drop(Registers& r, const Instruction& instruction) {
    r.drop(instruction.pops);
    return true;
}

FEATHER_INLINE bool join(Registers& r, const Instruction& instruction) {
    return r.replace(instruction.pops, joinTexts({r.top - instruction.pops, instruction.pops}));
}

// `a` is how many more items to make room for.
FEATHER_INLINE bool buildList(Registers& r, const Instruction& instruction) {
    Ref<ListRep> list = makeRef<ListRep>(size_t{instruction.pops} + instruction.a);
    r.top -= instruction.pops;
    for (size_t i = 0; i < instruction.pops; ++i) list->push(std::move(r.top[i]));
    r.push(Value(std::move(list)));
    return true;
}

// The list that buildList() made.
FEATHER_INLINE ListRep& listUnderConstruction(const Value& list) {
    return *static_cast<ListRep*>(list.object()->rep);
}

FEATHER_INLINE bool collect(Registers& r, const Instruction& instruction) {
    ListRep& list = listUnderConstruction(r.top[-1 - instruction.a]);
    list.push(r.pop());
    return true;
}

FEATHER_INLINE bool expand(Registers& r, const Instruction& /*instruction*/) {
    const auto* items = r.top[-1].rep<ListRep>();
    if (items == nullptr) return false;
    ListRep& list = listUnderConstruction(r.top[-2]);
    for (const Value& item : items->items()) list.push(item);
    r.drop(1);
    return true;
}

FEATHER_INLINE bool listLength(Registers& r, const Instruction& /*instruction*/) {
    const auto* list = r.top[-1].rep<ListRep>();
    return list != nullptr && r.replace(1, list->size());
}

FEATHER_INLINE bool listIndex(Registers& r, const Instruction& instruction) {
    const Value* operands = r.top - instruction.pops;
    const Value* item = itemAt(operands[0].rep<ListRep>(), operands[1]);
    if (instruction.pops == 3 && item != nullptr) item = itemAt(item->rep<ListRep>(), operands[2]);
    return item != nullptr && r.replace(instruction.pops, *item);
}

FEATHER_INLINE bool listItem(Registers& r, const Instruction& instruction) {
    const Value* item = itemAt(r.top[-1 - instruction.b].rep<ListRep>(), instruction.a);
    return item != nullptr && r.replace(0, *item);
}

FEATHER_INLINE const Object* knownAscii(const Value& text) {
    return text.isObject() && text.object()->charset == Object::Charset::Ascii ? text.object() : nullptr;
}

FEATHER_INLINE bool stringLength(Registers& r, const Instruction& /*instruction*/) {
    const Object* text = knownAscii(r.top[-1]);
    return text != nullptr && r.replace(1, text->length);
}

FEATHER_INLINE bool stringIndex(Registers& r, const Instruction& /*instruction*/) {
    const Object* text = knownAscii(r.top[-2]);
    const Value& index = r.top[-1];
    if (text == nullptr || !index.isSmallInt() || static_cast<uint64_t>(index.smallInt()) >= text->length)
        return false;
    return r.replace(2, Value::ofAscii(text->text[index.smallInt()]));
}

FEATHER_INLINE bool dictGet(Registers& r, const Instruction& /*instruction*/) {
    const auto* dict = r.top[-2].rep<DictRep>();
    const Value* value = dict != nullptr ? dict->find(r.top[-1]) : nullptr;
    return value != nullptr && r.replace(2, *value);
}

FEATHER_INLINE bool dictExists(Registers& r, const Instruction& /*instruction*/) {
    const auto* dict = r.top[-2].rep<DictRep>();
    return dict != nullptr && r.replace(2, dict->find(r.top[-1]) != nullptr);
}

}  // namespace feather::core::fast
