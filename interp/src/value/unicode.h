// Text as a sequence of code points.
#pragma once

#include "value/value.h"

namespace feather::core {

void appendUtf8(std::string& text, char32_t character);

// Reads the character at `offset` and moves past it. A byte that starts no valid sequence stands for
// the code point of the same number.
char32_t nextCharacter(std::string_view text, size_t& offset);

// Substitutes the backslash sequence that starts `source`, appending its meaning to `text`.
// Gives the number of bytes that it took.
size_t substituteBackslash(std::string_view source, std::string& text);

// These take constant time, after one pass over the text, also when it grows by appending.
size_t characterCount(const Value& text);
// `count` characters from `first` on, which must lie inside the text.
Value characterRange(const Value& text, size_t first, size_t count);

// Orders by code point: negative, zero or positive.
int compareText(std::string_view left, std::string_view right, bool ignoreCase = false);

char32_t toLower(char32_t character);
char32_t toUpper(char32_t character);
char32_t toTitle(char32_t character);

}  // namespace feather::core
