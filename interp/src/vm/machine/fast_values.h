// Fast paths for the operand stack, lists, strings and dicts.
#pragma once

#include "value/bytes.h"
#include "value/dict.h"
#include "value/editing.h"
#include "value/unicode.h"
#include "vm/machine/fast_variables.h"

namespace feather::core::fast {

FEATHER_INLINE bool decline(Registers& r, const Instruction& instruction) {
    r.isOutOfSteps(instruction);
    return false;
}

FEATHER_INLINE bool push(Registers& r, const Instruction& instruction) {
    r.push(instruction.literal());
    return true;
}

FEATHER_INLINE bool drop(Registers& r, const Instruction& instruction) {
    r.drop(instruction.pops);
    return true;
}

// Long text is extended in place if it is unshared, or is about to be replaced, as in `set x "$x..."`.
FEATHER_INLINE bool join(Registers& r, const Instruction& instruction) {
    const std::span<Value> parts(r.top - instruction.pops, instruction.pops);
    for (const Value& part : parts) {
        if (!isWorthEditing(part)) continue;
        return r.replace(parts.size(),
                         joinInPlace(parts, r.activation->valueStoredNext(r.next, parts.data())));
    }
    return r.replace(parts.size(), joinTexts(parts));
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
    list.append(items->items());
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
    if (instruction.pops == 2) [[likely]] {
        return item != nullptr && r.replace(2, *item);
    }
    if (item != nullptr) item = itemAt(item->rep<ListRep>(), operands[2]);
    return item != nullptr && r.replace(3, *item);
}

FEATHER_INLINE bool listItem(Registers& r, const Instruction& instruction) {
    const Value* item = itemAt(r.top[-1 - instruction.b].rep<ListRep>(), instruction.a);
    return item != nullptr && r.replace(0, *item);
}

// The characters of a value that is known to have one byte for each; otherwise a null view.
FEATHER_INLINE std::string_view narrowCharacters(const Value& text) {
    if (!text.isObject()) return {};
    const Object& object = *text.object();
    if (object.charset == Object::Charset::Ascii) return {object.text, object.length};
    const auto* raw = text.rep<BytesRep>();
    return raw != nullptr ? raw->bytes : std::string_view();
}

FEATHER_INLINE bool stringLength(Registers& r, const Instruction& /*instruction*/) {
    const Value& text = r.top[-1];
    if (const std::string_view narrow = narrowCharacters(text); narrow.data() != nullptr)
        return r.replace(1, narrow.size());
    return r.replace(1, characterCount(text));
}

// None unless the index is usual, and lies in the text.
[[gnu::noinline]] inline Value characterAt(const Value& text, const Value& index) {
    const auto count = static_cast<int64_t>(characterCount(text));
    const int64_t position = usualIndex(index, count - 1).value_or(-1);
    return position >= 0 && position < count ? characterRange(text, position, 1) : Value::none();
}

FEATHER_INLINE bool stringIndex(Registers& r, const Instruction& /*instruction*/) {
    const std::string_view text = narrowCharacters(r.top[-2]);
    if (text.data() == nullptr) [[unlikely]] {
        Value character = characterAt(r.top[-2], r.top[-1]);
        return character.exists() && r.replace(2, std::move(character));
    }
    const auto position = static_cast<size_t>(usualIndex(r.top[-1], std::ssize(text) - 1).value_or(-1));
    return position < text.size() &&
           r.replace(2, Value::ofCharacter(static_cast<unsigned char>(text[position])));
}

FEATHER_INLINE bool stringCompare(Registers& r, const Instruction& /*instruction*/) {
    return r.replace(2, std::clamp(compareValues(r.top[-2], r.top[-1]), -1, 1));
}

[[gnu::noinline]] inline const Value* findIn(const DictRep& dict, const Value& key) {
    return dict.find(key);
}

FEATHER_INLINE bool dictGet(Registers& r, const Instruction& /*instruction*/) {
    const auto* dict = r.top[-2].rep<DictRep>();
    const Value* value = dict != nullptr ? findIn(*dict, r.top[-1]) : nullptr;
    return value != nullptr && r.replace(2, *value);
}

FEATHER_INLINE bool dictExists(Registers& r, const Instruction& /*instruction*/) {
    const auto* dict = r.top[-2].rep<DictRep>();
    return dict != nullptr && r.replace(2, findIn(*dict, r.top[-1]) != nullptr);
}

}  // namespace feather::core::fast
