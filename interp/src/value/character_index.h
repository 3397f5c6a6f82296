// What a command that builds text can tell about it, to spare a later one the counting.
#pragma once

#include <optional>

#include "value/value.h"

namespace feather::core {

// Whether each byte of the text is part of a whole character. Only then do counts of characters add up.
bool isWellFormed(const Value& text);

// For new text that is well formed.
inline void noteCharacterCount(const Value& text, size_t count) {
    if (!text.isObject()) return;
    Object& object = *text.object();
    object.charset = count == object.length ? Object::Charset::Ascii : Object::Charset::Counted;
    if (count != object.length) object.characters = {static_cast<uint32_t>(count), 0};
}

// For well-formed text: the character at `position` starts at `offset`, so a search may start there.
inline void noteCharacterPlace(const Value& text, size_t position, size_t offset) {
    if (!text.isObject() || !text.object()->hasLongText()) return;
    text.object()->longText.lastPosition = position;
    text.object()->longText.lastOffset = offset;
}

// How many characters `text` has; nothing if it is not well formed.
std::optional<size_t> countIfWellFormed(std::string_view text);

}  // namespace feather::core
