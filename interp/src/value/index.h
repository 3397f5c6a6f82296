// Indices into lists and strings: 3, end, end-1, 2+1.
#pragma once

#include <optional>

#include "value/result.h"

namespace feather::core {

// An index that has been read but not yet applied to a sequence.
struct Index {
    int64_t offset = 0;
    bool isFromEnd = false;

    int64_t resolve(int64_t end) const {
        int64_t position = offset;
        return isFromEnd && __builtin_add_overflow(end, offset, &position) ? INT64_MAX : position;
    }
};

Result<Index> readIndex(const Value& index);
Result<int64_t> parseIndex(const Value& index, int64_t end);

// A shortcut through toIndex() for an integer, "end", and "end-" with one digit.
FEATHER_INLINE std::optional<int64_t> usualIndex(const Value& index, int64_t end) {
    if (index.isSmallInt()) [[likely]] {
        return index.smallInt();
    }
    const std::string_view text = index.hasText() ? index.str() : "";
    if (!text.starts_with("end")) return std::nullopt;
    if (text.size() == 3) return end;
    if (text.size() == 5 && text[3] == '-' && text[4] >= '0' && text[4] <= '9') return end - (text[4] - '0');
    return std::nullopt;
}

// The position that `index` names when "end" means `end`. It may lie outside the sequence on either
// side; what lies very far outside is clamped, so that adding a length to it cannot overflow.
inline Result<int64_t> toIndex(const Value& index, int64_t end) {
    if (const std::optional<int64_t> position = usualIndex(index, end)) return *position;
    return parseIndex(index, end);
}

// `index "INDEX" out of range`
[[gnu::cold]] Failure indexOutOfRange(const Value& index);

// What `lindex list index...` gives. Here and for `lset`, a lone index may be a list of indices.
Outcome listElementAt(const Value& list, Args indices);

// What `lset` does to its variable's value. On failure `list` is as it was.
Status setListElement(Value& list, Args indices, Value element);

// What `lpop` does to its variable's value, and gives. Each index is one index; none means "end".
Outcome removeListElement(Value& list, Args indices);

}  // namespace feather::core
