#include "value/index.h"

#include <algorithm>

#include "value/arithmetic.h"
#include "value/list_text.h"
#include "value/number.h"
#include "value/sequence.h"
#include "value/text.h"

namespace feather::core {

namespace {

constexpr int64_t kFarthestIndex = int64_t{1} << 62;

bool isIntegerOfAnySize(const Value& value) {
    const NumberKind kind = numberKind(value);
    return kind == NumberKind::Int || kind == NumberKind::Big;
}

int64_t clampIndex(const Value& integer) {
    if (numberKind(integer) == NumberKind::Int) {
        return std::clamp(knownInt(integer), -kFarthestIndex, kFarthestIndex);
    }
    return applyBinary(BinaryOperator::Less, integer, 0)->equals(1) ? -kFarthestIndex : kFarthestIndex;
}

// `base` plus or minus the integer in `term`, which begins with its operator.
std::optional<int64_t> addIndexTerm(const Value& base, std::string_view term) {
    if (term.size() < 2 || (term[0] != '+' && term[0] != '-') || isSpace(term[1])) return std::nullopt;
    const Value amount = makeElement(term.substr(1));
    if (!isIntegerOfAnySize(base) || !isIntegerOfAnySize(amount)) return std::nullopt;
    const bool adds = term[0] == '+';
    if (base.isSmallInt() && amount.isSmallInt()) {
        return clampIndex(adds ? base.smallInt() + amount.smallInt() : base.smallInt() - amount.smallInt());
    }
    const Outcome sum = applyBinary(adds ? BinaryOperator::Add : BinaryOperator::Subtract, base, amount);
    return sum.ok() ? std::optional(clampIndex(*sum)) : std::nullopt;
}

std::optional<Index> tryReadIndex(const Value& index) {
    if (index.isSmallInt()) return Index{index.smallInt()};
    TextBuffer buffer;
    std::string_view text = index.str(buffer);
    if (text.starts_with("end")) {
        const std::optional<int64_t> offset = text.size() == 3 ? 0 : addIndexTerm(0, text.substr(3));
        return offset ? std::optional(Index{*offset, true}) : std::nullopt;
    }
    if (isIntegerOfAnySize(index)) return Index{clampIndex(index)};

    while (!text.empty() && isSpace(text[0])) text.remove_prefix(1);
    const size_t sign = text.find_first_of("+-", 1);
    if (sign == std::string_view::npos || isSpace(text[sign - 1])) return std::nullopt;
    const std::optional<int64_t> sum = addIndexTerm(makeElement(text.substr(0, sign)), text.substr(sign));
    return sum ? std::optional(Index{*sum}) : std::nullopt;
}

// Replaces a lone argument that is a list of indices, rather than an index, by its elements.
List expandIndexList(Args& indices) {
    if (indices.size() != 1 || (indices[0].rep<ListRep>() == nullptr && tryReadIndex(indices[0]))) return {};
    Result<List> path = toList(indices[0]);
    if (path.ok()) indices = path->items();
    return path.take();
}

// A position at which `lset` may store: that of an element, or the one after the last.
Result<size_t> toSettablePosition(const Value& index, size_t size) {
    const auto position = static_cast<size_t>(TRY(toIndex(index, static_cast<int64_t>(size) - 1)));
    if (position > size) return indexOutOfRange(index);
    return position;
}

Status checkSettable(Value current, Args indices) {
    for (const Value& index : indices) {
        const List list = TRY(toList(current));
        const size_t position = TRY(toSettablePosition(index, list.size()));
        current = position < list.size() ? list[position] : Value();
    }
    return {};
}

Status checkRemovable(Value current, Args indices) {
    for (; !indices.empty(); indices = indices.subspan(1)) {
        const List list = TRY(toList(current));
        const auto position = static_cast<size_t>(TRY(toIndex(indices[0], std::ssize(list) - 1)));
        if (position >= list.size()) {
            for (const Value& later : indices) TRY(readIndex(later));
            return indexOutOfRange(indices[0]);
        }
        current = list[position];
    }
    return {};
}

Value takeElement(ListRep& items, size_t position) {
    Value taken = std::move(items[position]);
    items.replace(position, 1, {});
    return taken;
}

template <class Elements>
Outcome elementOrNothing(const Elements& elements, const Value& index) {
    const int64_t position = TRY(toIndex(index, std::ssize(elements) - 1));
    return position >= 0 && position < std::ssize(elements) ? elements[position] : Value();
}

}  // namespace

Result<Index> readIndex(const Value& index) {
    if (const std::optional<Index> parsed = tryReadIndex(index)) return *parsed;
    return error(cat("bad index \"", index, "\": must be integer?[+-]integer? or end?[+-]integer?"),
                 {"TCL", "VALUE", "INDEX"});
}

Result<int64_t> parseIndex(const Value& index, int64_t end) {
    return TRY(readIndex(index)).resolve(end);
}

Failure indexOutOfRange(const Value& index) {
    return error(cat("index \"", index, "\" out of range"), {"TCL", "VALUE", "INDEX", "OUTOFRANGE"});
}

Outcome listElementAt(const Value& list, Args indices) {
    const List path = expandIndexList(indices);
    Value current = list;
    for (const Value& index : indices) {
        if (const Ref<SequenceRep> sequence = current.rep<SequenceRep>()) {
            current = TRY(elementOrNothing(*sequence, index));
        } else {
            const List items = TRY(toList(current));
            current = TRY(elementOrNothing(items, index));
        }
    }
    return current;
}

Outcome removeListElement(Value& list, Args indices) {
    if (indices.empty()) {
        const int64_t size = TRY(listLength(list));
        if (size == 0) return indexOutOfRange("end");
        return takeElement(*TRY(editList(list)), size - 1);
    }
    TRY(checkRemovable(list, indices));
    Value* current = &list;
    for (;; indices = indices.subspan(1)) {
        ListRep& items = *TRY(editList(*current));
        const int64_t position = TRY(toIndex(indices[0], std::ssize(items) - 1));
        if (indices.size() == 1) return takeElement(items, position);
        current = &items[position];
    }
}

Status setListElement(Value& list, Args indices, Value element) {
    const List path = expandIndexList(indices);
    Value* current = &list;
    bool isPathChecked = false;
    for (; !indices.empty(); indices = indices.subspan(1)) {
        // Dropping a list's text and growing a list both show, so they wait until nothing can fail.
        if (!isPathChecked && current->hasText()) {
            TRY(checkSettable(*current, indices));
            isPathChecked = true;
        }
        ListRep& items = *TRY(editList(*current));
        const size_t position = TRY(toSettablePosition(indices[0], items.size()));
        if (position == items.size()) {
            if (!std::exchange(isPathChecked, true)) TRY(checkSettable(Value(), indices.subspan(1)));
            items.push(Value());
        }
        current = &items[position];
    }
    *current = std::move(element);
    return {};
}

}  // namespace feather::core
