// Indices into lists and strings: 3, end, end-1, 2+1.
#pragma once

#include "value/result.h"

namespace feather::core {

Result<int64_t> parseIndex(const Value& index, int64_t end);

// The position that `index` names when "end" means `end`. It may lie outside the sequence on either
// side; what lies very far outside is clamped, so that adding a length to it cannot overflow.
inline Result<int64_t> toIndex(const Value& index, int64_t end) {
    if (index.isSmallInt()) return index.smallInt();
    return parseIndex(index, end);
}

// What `lindex list index...` gives.
Outcome listElementAt(const Value& list, Args indices);

// What `lset` does to its variable's value. On failure `list` still has the same elements.
Status setListElement(Value& list, Args indices, Value element);

}  // namespace feather::core
