// Lists: their storage, and the ways to read, build and change one. list_text.h has their syntax.
#pragma once

#include <initializer_list>

#include "value/result.h"

namespace feather::core {

// The elements of a list. A long range of another list borrows that list's storage, and there may be
// room at both ends, so a list also serves as a queue.
class ListRep final : public RepOf<ListRep> {
public:
    explicit ListRep(size_t capacity = 0);
    explicit ListRep(Args items, size_t spare = 0);
    ListRep(Ref<ListRep> lender, Args range);
    ~ListRep() override;

    size_t size() const { return size_; }
    Args items() const { return {items_, size_}; }
    void format(std::string& text) const override;
    size_t leastLength() const override { return size_ == 0 ? 0 : 2 * size_ - 1; }

    // The rest is for a list that came from editList().
    Value& operator[](size_t index) { return items_[index]; }
    std::span<Value> mutableItems() { return {items_, size_}; }
    FEATHER_INLINE void push(Value item) {
        if (items_ + size_ == storageEnd_) reserve(size_ + 1);
        new (items_ + size_++) Value(std::move(item));
    }
    // Replaces `count` items from `first` on. `items` must not point into this list.
    void replace(size_t first, size_t count, Args items);
    void append(Args items);
    void reserve(size_t count);

    bool isBorrowed() const { return static_cast<bool>(lender_); }
    const ListRep& owner() const { return lender_ ? *lender_ : *this; }
    // Stops borrowing: takes the lender's storage if no one else uses it, or else copies.
    void own();

    enum class End : bool { Front, Back };
    // A new list that has `items` at one end. Where it can, it shares storage with this one, so that a list
    // which is extended again and again takes constant time for each item, even though it is shared.
    Ref<ListRep> extendedAt(End end, Args items) const;

private:
    void allocate(size_t capacity, size_t roomInFront);
    void freeStorage();

    Value* items_ = nullptr;
    size_t size_ = 0;
    Value* storage_ = nullptr;
    Value* storageEnd_ = nullptr;
    Ref<ListRep> lender_;
    bool isOnlyLender_ = false;  // no value has it as its form, so it may grow into its spare room
};

// A view of a value's elements. It stays valid whatever happens to the value, and converts to Args.
class List {
public:
    List() = default;
    explicit List(ListRep* rep) : rep_(rep), items_(rep->items()) {}

    size_t size() const { return items_.size(); }
    bool empty() const { return items_.empty(); }
    const Value& operator[](size_t index) const { return items_[index]; }
    const Value* data() const { return items_.data(); }
    const Value* begin() const { return items_.data(); }
    const Value* end() const { return items_.data() + items_.size(); }
    Args items() const { return items_; }

    // `count` elements from `first` on, in constant time when they are most of a long list.
    Value range(size_t first, size_t count) const;
    Value extendedAt(ListRep::End end, Args items) const;
    // The elements, to be replaced in place; none if anything else can see them.
    std::span<Value> exclusiveItems() const {
        return rep_ && !rep_->isShared() && !rep_->isBorrowed() ? rep_->mutableItems() : std::span<Value>();
    }
    // A new value of the same elements, which has no text and cannot lose this form.
    Value toValue() const { return rep_ ? Value(rep_) : Value(); }

private:
    Ref<ListRep> rep_;
    Args items_;
};

Result<List> convertToList(const Value& value);

inline Result<List> toList(const Value& value) {
    if (auto* rep = value.rep<ListRep>()) return List(rep);
    return convertToList(value);
}

Result<ListRep*> makeListEditable(Value& value);

// Makes `value` an unshared list without text, and gives its elements for changing in place.
FEATHER_INLINE Result<ListRep*> editList(Value& value) {
    auto* rep = value.rep<ListRep>();
    if (rep == nullptr || value.isShared() || rep->isShared() || rep->isBorrowed())
        return makeListEditable(value);
    value.forgetText();
    return rep;
}

Value makeList(Args items);

inline Value makeList(std::initializer_list<Value> items) {
    return makeList(Args(items.begin(), items.size()));
}

class ListBuilder {
public:
    explicit ListBuilder(size_t capacity = 0) : rep_(makeRef<ListRep>(capacity)) {}

    void push(Value item) { rep_->push(std::move(item)); }
    void append(Args items) { rep_->append(items); }
    size_t size() const { return rep_->size(); }
    Args items() const { return rep_->items(); }
    // The builder may not be used afterwards.
    Value finish() { return Value(std::move(rep_)); }

private:
    Ref<ListRep> rep_;
};

// Whether evaluating `value` is sure to be the same as invoking its elements.
inline bool isCanonicalList(const Value& value) {
    return value.rep<ListRep>() != nullptr && (!value.hasText() || value.object()->textIsFromRep);
}

// Joins as the `concat` command does.
Value concat(Args parts);

}  // namespace feather::core
