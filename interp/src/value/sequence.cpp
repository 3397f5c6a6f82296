#include "value/sequence.h"

#include <cmath>

#include "value/number.h"
#include "value/number_text.h"
#include "value/text.h"

namespace feather::core {

Value SequenceRep::operator[](int64_t position) const {
    const int64_t term = first_ + position * direction_;
    if (const auto* integers = std::get_if<IntegerProgression>(&progression_)) {
        return integers->start + static_cast<uint64_t>(integers->step) * term;
    }
    const auto& reals = std::get<RealProgression>(progression_);
    const double exact = term == 0 ? reals.start : reals.start + static_cast<double>(term) * reals.step;
    const double rounded = std::round(exact * reals.scale) / reals.scale;
    return std::isfinite(rounded) ? rounded : exact;
}

Value SequenceRep::range(int64_t first, int64_t count) const {
    if (count == 0) return {};
    return Value(makeRef<SequenceRep>(progression_, count, first_ + first * direction_, direction_));
}

Value SequenceRep::reversed() const {
    return Value(makeRef<SequenceRep>(progression_, size_, first_ + (size_ - 1) * direction_, -direction_));
}

std::optional<bool> SequenceRep::contains(const Value& wanted) const {
    const auto* integers = std::get_if<IntegerProgression>(&progression_);
    if (integers == nullptr) return std::nullopt;
    TextBuffer buffer;
    const std::optional<int64_t> number = parseCanonicalInt(wanted.str(buffer));
    if (!number) return false;
    const __int128_t distance = __int128_t{*number} - knownInt((*this)[0]);
    const __int128_t step = __int128_t{integers->step} * direction_;
    if (step == 0) return distance == 0;
    return distance % step == 0 && distance / step >= 0 && distance / step < size_;
}

void SequenceRep::appendTo(ListRep& list) const {
    checkValueSize(size_, sizeof(Value), Scratch::None);
    list.reserve(list.size() + size_);
    for (int64_t position = 0; position < size_; ++position) list.push((*this)[position]);
}

void SequenceRep::format(std::string& text) const {
    checkValueSize(size_, sizeof(Value), Scratch::None);
    for (int64_t position = 0; position < size_; ++position) {
        if (position > 0) text += ' ';
        appendPiece(text, (*this)[position]);
        checkValueSize(text.size());
    }
}

}  // namespace feather::core
