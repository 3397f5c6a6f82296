#include "value/list.h"

#include <algorithm>
#include <cstring>
#include <memory>

#include "value/alarm.h"
#include "value/big_int.h"
#include "value/dict.h"
#include "value/list_text.h"
#include "value/sequence.h"
#include "value/text.h"

namespace feather::core {

namespace {

// A Value holds no pointer to itself, so its bytes can simply be moved.
void relocate(Value* from, size_t count, Value* to) {
    if (count != 0) std::memmove(static_cast<void*>(to), static_cast<void*>(from), count * sizeof(Value));
}

// Copying and freeing long lists is most of the work of many commands, so both loops are unrolled.
void copyItems(Args items, Value* to) {
#pragma GCC unroll 4
    for (const Value& item : items) new (to++) Value(item);
}

void destroyItems(std::span<Value> items) {
#pragma GCC unroll 4
    for (Value& item : items) item.~Value();
}

// Whether `item` is sure to borrow from no list. A lender that held one of its borrowers would never be
// freed.
bool borrowsNothing(const Value& item, int depth = 2) {
    constexpr size_t kMostChecked = 32;
    if (!item.isObject() || item.object()->rep == nullptr) return true;
    const auto* list = item.rep<ListRep>();
    const auto* dict = item.rep<DictRep>();
    if (depth == 0 || (dict == nullptr && (list == nullptr || list->isBorrowed()))) return false;
    const Args parts = dict != nullptr ? dict->keysAndValues() : list->items();
    return parts.size() <= kMostChecked && std::all_of(parts.begin(), parts.end(), [&](const Value& part) {
               return borrowsNothing(part, depth - 1);
           });
}

std::string_view trimForConcat(std::string_view text) {
    while (!text.empty() && isSpace(text.front())) text.remove_prefix(1);
    size_t length = text.size();
    while (length > 0 && isSpace(text[length - 1])) --length;
    const bool endsInEscapedSpace = length > 0 && length < text.size() && text[length - 1] == '\\';
    return text.substr(0, endsInEscapedSpace ? length + 1 : length);
}

}  // namespace

ListRep::ListRep(size_t capacity) {
    if (capacity != 0) allocate(capacity, 0);
}

ListRep::ListRep(Args items, size_t spare) : ListRep(items.size() + spare) {
    copyItems(items, items_);
    size_ = items.size();
}

ListRep::ListRep(Ref<ListRep> lender, Args range)
    : items_(const_cast<Value*>(range.data())), size_(range.size()), lender_(std::move(lender)) {}

ListRep::~ListRep() {
    if (!lender_) destroyItems(mutableItems());
    freeStorage();
}

void ListRep::freeStorage() {
    if (storage_ != nullptr) Heap::release(storage_, (storageEnd_ - storage_) * sizeof(Value));
}

void ListRep::allocate(size_t capacity, size_t roomInFront) {
    checkValueSize(capacity, sizeof(Value), Scratch::None);
    auto* storage = static_cast<Value*>(Heap::allocate(capacity * sizeof(Value)));
    relocate(items_, size_, storage + roomInFront);
    freeStorage();
    storage_ = storage;
    storageEnd_ = storage + capacity;
    items_ = storage + roomInFront;
}

void ListRep::reserve(size_t count) {
    if (count <= static_cast<size_t>(storageEnd_ - items_)) return;
    const size_t capacity =
        grownCapacity(std::max<size_t>(size_, 3) * sizeof(Value), count * sizeof(Value)) / sizeof(Value);
    if (items_ != storage_ || storage_ == nullptr) {
        allocate(capacity, 0);
        return;
    }
    checkValueSize(capacity, sizeof(Value), Scratch::None);
    items_ = storage_ = static_cast<Value*>(
        Heap::grow(storage_, (storageEnd_ - storage_) * sizeof(Value), capacity * sizeof(Value)));
    storageEnd_ = storage_ + capacity;
}

void ListRep::append(Args items) {
    reserve(size_ + items.size());
    copyItems(items, items_ + size_);
    size_ += items.size();
}

void ListRep::replace(size_t first, size_t count, Args items) {
    const size_t tail = size_ - first - count;
    const ptrdiff_t growth = static_cast<ptrdiff_t>(items.size()) - static_cast<ptrdiff_t>(count);
    const bool movesHead = first < tail;
    if (!movesHead) {
        reserve(size_ + growth);
    } else if (growth > items_ - storage_) {
        const size_t roomInFront = growth + size_ / 2;
        allocate(roomInFront + size_ + size_ / 4, roomInFront);
    }

    std::destroy_n(items_ + first, count);
    if (movesHead) {
        relocate(items_, first, items_ - growth);
        items_ -= growth;
    } else {
        relocate(items_ + first + count, tail, items_ + first + items.size());
    }
    std::uninitialized_copy(items.begin(), items.end(), items_ + first);
    size_ += growth;
}

void ListRep::own() {
    if (lender_->isShared()) {
        lender_ = makeRef<ListRep>(items(), 1);
        items_ = lender_->items_;
    }
    ListRep& lender = *lender_;
    std::destroy(lender.items_, items_);
    std::destroy(items_ + size_, lender.items_ + lender.size_);
    lender.size_ = 0;
    storage_ = std::exchange(lender.storage_, nullptr);
    storageEnd_ = lender.storageEnd_;
    lender_ = nullptr;
}

Ref<ListRep> ListRep::extendedAt(End end, Args items) const {
    const bool isFront = end == End::Front;
    const auto hasRoom = [&](const ListRep& lender) {
        const bool isAtEnd =
            isFront ? items_ == lender.items_ : items_ + size_ == lender.items_ + lender.size_;
        const size_t room = isFront ? items_ - lender.storage_ : lender.storageEnd_ - (items_ + size_);
        return lender.isOnlyLender_ && isAtEnd && room >= items.size() &&
               std::all_of(items.begin(), items.end(),
                           [](const Value& item) { return borrowsNothing(item); });
    };
    Ref<ListRep> lender = lender_;
    Value* first = items_;
    if (!lender || !hasRoom(*lender)) {
        const size_t spare = std::min(size_ / 2, (valueByteLimit / sizeof(Value) - size_) / 4);
        lender = makeRef<ListRep>();
        lender->isOnlyLender_ = true;
        lender->allocate(size_ + items.size() + 2 * spare, spare + (isFront ? items.size() : 0));
        lender->append(this->items());
        first = lender->items_;
    }
    if (isFront) lender->items_ = first -= items.size();
    std::uninitialized_copy(items.begin(), items.end(), isFront ? first : first + size_);
    lender->size_ += items.size();
    return makeRef<ListRep>(std::move(lender), Args(first, size_ + items.size()));
}

Value List::extendedAt(ListRep::End end, Args items) const {
    return rep_ ? Value(rep_->extendedAt(end, items)) : makeList(items);
}

void ListRep::format(std::string& text) const {
    formatList(items(), text);
}

Value List::range(size_t first, size_t count) const {
    constexpr size_t kWorthBorrowing = 16;
    const Args wanted = items_.subspan(first, count);
    if (count < kWorthBorrowing || count < rep_->owner().size() / 2) return makeList(wanted);
    return Value(makeRef<ListRep>(const_cast<ListRep*>(&rep_->owner()), wanted));
}

Result<List> convertToList(const Value& value) {
    if (!value.isObject()) {
        const bool isLetter = value.isCharacter() && (value.character() | 0x20) - 'a' < 26;
        if (value.isSmallNumber() || isLetter) return List(makeRef<ListRep>(Args(&value, 1)).get());
        if (value.isEmpty()) return List();
    }
    // Parsing a big number again would cost far more than this.
    if (value.rep<BigRep>() != nullptr && (!value.hasText() || value.object()->textIsFromRep))
        return List(makeRef<ListRep>(Args(&value, 1)).get());
    const auto rep = makeRef<ListRep>();
    if (const auto* dict = value.rep<DictRep>();
        dict != nullptr && (!value.hasText() || value.object()->textIsFromRep)) {
        rep->reserve(dict->size() * 2);
        for (const DictEntry& entry : *dict) {
            rep->push(entry.key);
            rep->push(entry.value);
        }
        value.cacheEquivalent(rep);
    } else if (const auto* sequence = value.rep<SequenceRep>()) {
        sequence->appendTo(*rep);
        value.cacheEquivalent(rep);
    } else {
        TRY(parseList(value.str(), "list", *rep));
        value.cache(rep);
    }
    return List(rep.get());
}

Result<ListRep*> makeListEditable(Value& value) {
    auto* rep = value.rep<ListRep>();
    if (rep == nullptr) {
        const List list = TRY(toList(value));
        rep = value.rep<ListRep>();
        if (rep == nullptr) value = Value(Ref<ListRep>(rep = new ListRep(list.items(), 3)));
    }
    if (value.isShared() || rep->isShared()) value = Value(Ref<ListRep>(rep = new ListRep(rep->items(), 1)));
    if (rep->isBorrowed()) rep->own();
    value.forgetText();
    return rep;
}

Value makeList(Args items) {
    return items.empty() ? Value() : Value(makeRef<ListRep>(items));
}

Value concat(Args parts) {
    const auto isListOrNothing = [](const Value& part) {
        return isCanonicalList(part) || part.isSmallNumber() || part.isEmpty();
    };
    if (std::all_of(parts.begin(), parts.end(), isListOrNothing)) {
        size_t total = 0;
        for (const Value& part : parts)
            total += part.rep<ListRep>() != nullptr ? part.rep<ListRep>()->size() : 1;
        ListBuilder joined(total);
        bool keepsQuoting = true;  // a leading # is quoted only in a list's first element
        for (const Value& part : parts) {
            const List list = toList(part).take();
            if (joined.size() != 0 && !list.empty() && !list[0].isSmallNumber() &&
                !isCanonicalList(list[0]) && list[0].str().starts_with('#')) {
                keepsQuoting = false;
            }
            joined.append(list);
        }
        if (keepsQuoting) return joined.finish();
    }

    TextBuffer buffer;
    size_t length = 0;
    for (const Value& part : parts) {
        pollLimits();
        const size_t trimmed = trimForConcat(part.str(buffer)).size();
        length += trimmed + (trimmed != 0 && length != 0 ? 1 : 0);
    }
    if (length == 0) return {};
    char* start = nullptr;
    Value joined = Value::uninitialized(length, start);
    char* next = start;
    for (const Value& part : parts) {
        pollLimits();
        const std::string_view text = trimForConcat(part.str(buffer));
        if (!text.empty() && next != start) *next++ = ' ';
        next = std::copy(text.begin(), text.end(), next);
    }
    return joined;
}

}  // namespace feather::core
