// The arithmetic progressions of `lseq`: lists whose elements are computed rather than stored.
//
// toList() turns one into an ordinary list. Its length, an element, a range, its reversal and whether it
// has an integer are had without that, so a progression may be far longer than memory could hold.
#pragma once

#include <optional>
#include <variant>

#include "value/list.h"

namespace feather::core {

struct IntegerProgression {
    int64_t start;
    int64_t step;
};

struct RealProgression {
    double start;
    double step;
    double scale;  // a power of ten: each term is rounded to a multiple of its reciprocal
};

class SequenceRep final : public RepOf<SequenceRep> {
public:
    using Progression = std::variant<IntegerProgression, RealProgression>;

    // `size` terms of the progression, from term number `first` on, forwards or backwards.
    SequenceRep(Progression progression, int64_t size, int64_t first = 0, int64_t direction = 1)
        : progression_(progression), size_(size), first_(first), direction_(direction) {}

    int64_t size() const { return size_; }
    Value operator[](int64_t position) const;
    Value range(int64_t first, int64_t count) const;
    Value reversed() const;
    // Whether a term has this text. Nothing, if only a search can tell.
    std::optional<bool> contains(const Value& wanted) const;
    void appendTo(ListRep& list) const;
    void format(std::string& text) const override;
    size_t leastLength() const override { return size_; }

private:
    Progression progression_;
    int64_t size_;
    int64_t first_;
    int64_t direction_;
};

// The elements of a list, for a loop over them. A progression stays one.
class Elements {
public:
    Elements() = default;
    explicit Elements(List list) : list_(std::move(list)) {}
    explicit Elements(SequenceRep* sequence) : sequence_(sequence) {}

    size_t size() const { return sequence_ ? sequence_->size() : list_.size(); }
    // Past the end, the empty string.
    Value at(size_t index) const {
        if (index >= size()) return {};
        return sequence_ ? (*sequence_)[static_cast<int64_t>(index)] : list_[index];
    }
    // A new value that no one else holds, so that it keeps its form.
    Value toValue() const {
        if (sequence_) return Value(sequence_);
        return list_.empty() ? Value(makeRef<ListRep>()) : list_.toValue();
    }

private:
    List list_;
    Ref<SequenceRep> sequence_;
};

inline Result<Elements> toElements(const Value& list) {
    if (auto* sequence = list.rep<SequenceRep>()) return Elements(sequence);
    return Elements(TRY(toList(list)));
}

// What `lassign` leaves of a list.
inline Outcome elementsFrom(const Value& list, size_t first) {
    if (const auto* sequence = list.rep<SequenceRep>()) {
        const auto skipped = std::min(static_cast<int64_t>(first), sequence->size());
        return sequence->range(skipped, sequence->size() - skipped);
    }
    const List items = TRY(toList(list));
    return first < items.size() ? items.range(first, items.size() - first) : Value();
}

// What `llength` gives.
inline Result<int64_t> listLength(const Value& list) {
    if (const auto* rep = list.rep<ListRep>()) return rep->size();
    if (const auto* sequence = list.rep<SequenceRep>()) return sequence->size();
    return TRY(convertToList(list)).size();
}

}  // namespace feather::core
