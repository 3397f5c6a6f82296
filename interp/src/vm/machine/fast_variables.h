// Fast paths for variables and links. Each does the common case and gives true, or changes nothing
// that a script could see and gives false.
#pragma once

#include "scope/link.h"
#include "value/index.h"
#include "value/list.h"
#include "vm/level.h"
#include "vm/machine/registers.h"

namespace feather::core::fast {

// Null unless the variable has a value, and no one watches it.
FEATHER_INLINE Value* updatable(Variable& variable) {
    return isPlain(variable, Variable::kSlowToUpdate) && variable.value.exists() ? &variable.value : nullptr;
}

FEATHER_INLINE bool isPlainArray(const Variable& variable) {
    return (variable.flags & (Variable::kArray | Variable::kTraces)) == Variable::kArray;
}

// Out of line, as are other loops: they would take the dispatch loop's registers.
[[gnu::noinline]] inline Variable* elementOf(const Variable& array, const Value& key) {
    return findElement(array, key);
}

[[gnu::noinline]] inline Variable* ensureElement(const Variable& array, const Value& key) {
    VariableTable& elements = array.array().elements;
    const uint32_t hash = hashValue(key);
    Variable* element = elements.find(key, hash);
    return element != nullptr ? element : &elements.add({{}, hash}, &key);
}

// The same as updatable(), for the element whose key is the instruction's first operand.
FEATHER_INLINE Value* updatableElement(Registers& r, const Instruction& instruction) {
    const Variable& array = r.variable(instruction.a);
    Variable* element = isPlainArray(array) ? elementOf(array, r.top[-instruction.pops]) : nullptr;
    return element != nullptr && !element->has(Variable::kTraces) && element->value.exists() ? &element->value
                                                                                             : nullptr;
}

FEATHER_INLINE bool load(Registers& r, const Instruction& instruction) {
    const Variable* variable = r.plainVariable(instruction.a, Variable::kSlowToRead);
    if (variable == nullptr || variable->value.isNone()) [[unlikely]] {
        return false;
    }
    r.push(variable->value);
    return true;
}

FEATHER_INLINE bool store(Registers& r, const Instruction& instruction) {
    Variable* variable = r.plainVariable(instruction.a, Variable::kSlowToWrite);
    if (variable == nullptr) [[unlikely]] {
        return false;
    }
    variable->value = instruction.has(Instruction::kPushes) ? r.top[-1] : r.pop();
    return true;
}

FEATHER_INLINE bool incrementValue(Registers& r, const Instruction& instruction, Value* value,
                                   bool hasAmount) {
    if (value == nullptr || !value->isSmallInt() || (hasAmount && !r.top[-1].isSmallInt())) [[unlikely]] {
        return false;
    }
    new (value) Value(value->smallInt() + (hasAmount ? r.top[-1].smallInt() : instruction.c));
    r.drop(instruction.pops);
    return r.yield(instruction, *value);
}

FEATHER_INLINE bool appendValues(Registers& r, const Instruction& instruction, Value* value, size_t count) {
    if (value == nullptr) return false;
    value->appendAll({r.top - count, count});
    r.drop(instruction.pops);
    return r.yield(instruction, *value);
}

// Null unless the value is a list that can be changed in place as it is.
FEATHER_INLINE ListRep* editableList(Value* value) {
    auto* list = value != nullptr ? value->rep<ListRep>() : nullptr;
    if (list == nullptr || value->isShared() || list->isShared() || list->isBorrowed()) return nullptr;
    return value->hasText() ? nullptr : list;
}

// Makes an empty value a list that is ready for items; null for any other.
[[gnu::noinline]] inline ListRep* startList(Value* value) {
    constexpr size_t kFirstCapacity = 4;
    if (value == nullptr || !value->isIdenticalTo(Value())) return nullptr;
    *value = Value(makeRef<ListRep>(kFirstCapacity));
    return value->rep<ListRep>();
}

FEATHER_INLINE bool appendItems(Registers& r, const Instruction& instruction, Value* value, size_t count) {
    ListRep* list = editableList(value);
    if (list == nullptr) [[unlikely]] {
        list = startList(value);
        if (list == nullptr) return false;
    }
    if (instruction.pops == 1) [[likely]] {
        list->push(r.pop());
    } else {
        for (Value* item = r.top - count; item != r.top; ++item) list->push(std::move(*item));
        r.drop(instruction.pops);
    }
    return r.yield(instruction, *value);
}

// The same as updatable(), but one that is not set, and has no default, is given `initial`.
FEATHER_INLINE Value* updatableOrNew(Registers& r, int32_t operand, Value initial) {
    Variable* variable = r.plainVariable(operand, Variable::kSlowToUpdate);
    if (variable == nullptr) [[unlikely]] {
        return nullptr;
    }
    if (variable->value.isNone()) [[unlikely]] {
        if (variable->has(Variable::kElement)) return nullptr;
        variable->value = std::move(initial);
    }
    return &variable->value;
}

FEATHER_INLINE bool increment(Registers& r, const Instruction& instruction) {
    if (instruction.pops == 0) [[likely]] {
        return incrementValue(r, instruction, updatableOrNew(r, instruction.a, 0), false);
    }
    return r.top[-1].isSmallInt() &&
           incrementValue(r, instruction, updatableOrNew(r, instruction.a, 0), true);
}

FEATHER_INLINE bool append(Registers& r, const Instruction& instruction) {
    return appendValues(r, instruction, updatableOrNew(r, instruction.a, {}), instruction.pops);
}

FEATHER_INLINE bool listAppend(Registers& r, const Instruction& instruction) {
    return appendItems(r, instruction, updatableOrNew(r, instruction.a, {}), instruction.pops);
}

FEATHER_INLINE bool exists(Registers& r, const Instruction& instruction) {
    const Variable& variable = r.variable(instruction.a);
    return !variable.has(Variable::kSlowToRead) && !isDisposable(variable) &&
           r.replace(0, variable.isDefined());
}

FEATHER_INLINE bool unset(Registers& r, const Instruction& instruction) {
    if (instruction.a < 0 || r.slots[instruction.a].flags != 0 ||
        (r.slots[instruction.a].value.isNone() && instruction.c == 0))
        return false;
    r.slots[instruction.a].value = Value::none();
    return r.yield(instruction, Value());
}

FEATHER_INLINE bool loadElement(Registers& r, const Instruction& instruction) {
    const Value* value = updatableElement(r, instruction);
    return value != nullptr && r.replace(1, *value);
}

FEATHER_INLINE bool storeElement(Registers& r, const Instruction& instruction) {
    const Variable& array = r.variable(instruction.a);
    if (!isPlainArray(array) || !array.array().searches.empty()) return false;
    Variable* element = ensureElement(array, r.top[-2]);
    if (element->has(Variable::kHasExtras)) return false;
    element->value = r.pop();
    r.drop(1);
    return r.yield(instruction, element->value);
}

FEATHER_INLINE bool incrementElement(Registers& r, const Instruction& instruction) {
    return incrementValue(r, instruction, updatableElement(r, instruction), instruction.pops == 2);
}

FEATHER_INLINE bool appendElement(Registers& r, const Instruction& instruction) {
    return appendValues(r, instruction, updatableElement(r, instruction), instruction.pops - 1);
}

FEATHER_INLINE bool listAppendElement(Registers& r, const Instruction& instruction) {
    return appendItems(r, instruction, updatableElement(r, instruction), instruction.pops - 1);
}

FEATHER_INLINE bool existsElement(Registers& r, const Instruction& instruction) {
    const Variable& array = r.variable(instruction.a);
    if (!isPlainArray(array) || !array.array().searches.empty()) return false;
    const Variable* element = elementOf(array, r.top[-1]);
    if (element != nullptr && (element->has(Variable::kHasExtras) || element->value.isNone())) return false;
    return r.replace(1, element != nullptr);
}

FEATHER_INLINE bool accessByName(Registers& r, const Instruction& instruction) {
    Variable* variable = findSimpleRecord(r.top[-instruction.pops], *r.interp.scope);
    Value* value = variable != nullptr ? updatable(variable->followLinks()) : nullptr;
    if (value == nullptr) return false;
    switch (static_cast<Access>(instruction.b)) {
        case Access::Increment: return incrementValue(r, instruction, value, instruction.pops == 2);
        case Access::Append: return appendValues(r, instruction, value, instruction.pops - 1);
        case Access::ListAppend: return appendItems(r, instruction, value, instruction.pops - 1);
        case Access::Store: *value = r.pop(); break;
        case Access::Load: break;
        default: return false;
    }
    r.drop(1);
    return r.yield(instruction, *value);
}

FEATHER_INLINE bool unsetElement(Registers& r, const Instruction& instruction) {
    const Variable& array = r.variable(instruction.a);
    if (!isPlainArray(array) || !array.array().searches.empty()) return false;
    Variable* element = elementOf(array, r.top[-1]);
    if (element == nullptr && instruction.c != 0) return r.replace(1, Value());
    if (element == nullptr || element->has(Variable::kHasExtras) || element->value.isNone()) return false;
    element->value = Value::none();
    discardIfUnused(r.interp, *element);
    r.drop(1);
    return r.yield(instruction, Value());
}

FEATHER_INLINE Value* itemAt(ListRep* list, const Value& index) {
    if (list == nullptr) return nullptr;
    const auto position = static_cast<size_t>(usualIndex(index, std::ssize(*list) - 1).value_or(-1));
    return position < list->size() ? &(*list)[position] : nullptr;
}

FEATHER_INLINE bool listSet(Registers& r, const Instruction& instruction) {
    Value* value = updatable(r.variable(instruction.a));
    Value* item = itemAt(editableList(value), r.top[-instruction.pops]);
    if (instruction.pops == 3) item = itemAt(editableList(item), r.top[-2]);
    if (item == nullptr) return false;
    *item = r.pop();
    r.drop(instruction.pops - 1);
    return r.yield(instruction, *value);
}

FEATHER_INLINE bool isFresh(const Variable& slot) {
    return slot.flags == 0 && slot.value.isNone();
}

FEATHER_INLINE bool upvar(Registers& r, const Instruction& instruction) {
    Variable& local = r.slots[instruction.a];
    Frame* frame = findFrame(
        r.interp, {instruction.c != 0 ? Level::Kind::Absolute : Level::Kind::Relative, instruction.b});
    Variable* target = frame != nullptr && isFresh(local) ? findSimpleRecord(r.top[-1], *frame) : nullptr;
    if (target == nullptr || &target->followLinks() == &local) return false;
    linkFreshRecord(local, target->followLinks());
    r.drop(1);
    return true;
}

FEATHER_INLINE bool linkToSite(Registers& r, const Instruction& instruction, const Namespace& context,
                               bool declares) {
    const VariableSite& site = r.activation->code->variableSites[instruction.b];
    Variable& local = r.slots[instruction.a];
    if (!isFresh(local) || !isCurrent(site, r.interp, context.id)) return false;
    Variable& target = site.record->followLinks();
    if (declares) declareVariable(target);
    linkFreshRecord(local, target);
    return true;
}

FEATHER_INLINE bool linkGlobal(Registers& r, const Instruction& instruction) {
    return linkToSite(r, instruction, r.interp.globalNamespace(), false);
}

FEATHER_INLINE bool linkVariable(Registers& r, const Instruction& instruction) {
    return linkToSite(r, instruction, r.interp.currentNamespace(), true);
}

}  // namespace feather::core::fast
