// Small changes to long strings. An unshared one is changed where it is, by moving its shorter end into
// room that its storage keeps on either side, so a change near an end takes amortised constant time.
// A byte string stays one if it can. If memory runs out, the value is as it was.
#pragma once

#include "value/bytes.h"

namespace feather::core {

// Shorter strings are as quick to copy.
inline constexpr size_t kEditableLength = 128;

inline bool isWorthEditing(const Value& text) {
    if (const auto* raw = text.rep<BytesRep>()) return raw->bytes.size() >= kEditableLength;
    return text.hasText() && text.object()->length >= kEditableLength;
}

// Puts `insertion` in place of the characters from `first` up to `end`.
void spliceCharacters(Value& text, size_t first, size_t end, const Value& insertion);
void keepCharacters(Value& text, size_t first, size_t count);

// The same as joinTexts(), for `parts` that the caller has no more use for. `replaced`, if not null, is
// about to be overwritten with the result, so a part that only it shares may be changed too.
Value joinInPlace(std::span<Value> parts, Value* replaced);

}  // namespace feather::core
