// Text as a sequence of code points. A byte that starts no valid sequence stands for the code point of
// the same number, so every function here accepts any bytes.
#pragma once

#include "value/value.h"

namespace feather::core {

inline constexpr char32_t kMaxCharacter = 0x10FFFF;
inline constexpr char32_t kReplacementCharacter = 0xFFFD;

constexpr bool isSurrogate(char32_t character) {
    return character >= 0xD800 && character <= 0xDFFF;
}

constexpr bool isContinuationByte(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

constexpr size_t utf8Length(char32_t character) {
    return character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
}

void appendUtf8(std::string& text, char32_t character);

// Writes a character of at most kMaxCharacter, and gives the end of its bytes.
FEATHER_INLINE char* writeUtf8(char* out, char32_t character) {
    const auto continuation = [&](int shift) {
        return static_cast<char>(0x80 | (character >> shift & 0x3F));
    };
    if (character < 0x80) {
        *out++ = static_cast<char>(character);
        return out;
    }
    if (character < 0x800) {
        *out++ = static_cast<char>(0xC0 | character >> 6);
    } else if (character < 0x10000) {
        *out++ = static_cast<char>(0xE0 | character >> 12);
        *out++ = continuation(6);
    } else {
        *out++ = static_cast<char>(0xF0 | character >> 18);
        *out++ = continuation(12);
        *out++ = continuation(6);
    }
    *out++ = continuation(0);
    return out;
}

char32_t nextWideCharacter(std::string_view text, size_t& offset);

// Reads the character at `offset` and moves past it.
FEATHER_INLINE char32_t nextCharacter(std::string_view text, size_t& offset) {
    const auto byte = static_cast<unsigned char>(text[offset]);
    if (byte < 0x80) {
        ++offset;
        return byte;
    }
    // The alphabets of Europe and the Middle East take two bytes.
    if (byte < 0xC2 || byte >= 0xE0 || offset + 1 == text.size() || !isContinuationByte(text[offset + 1])) {
        size_t next = offset;  // so that the caller's can stay in a register
        const char32_t character = nextWideCharacter(text, next);
        offset = next;
        return character;
    }
    offset += 2;
    return (byte & 0x1FU) << 6 | (text[offset - 1] & 0x3FU);
}

// Reads the character that ends at `offset` and moves to its start.
char32_t previousCharacter(std::string_view text, size_t& offset);

struct EscapedNumber {
    char32_t value = 0;
    size_t digits = 0;
};

// Reads the digits of an escape sequence, for as long as the number stays within `limit`.
EscapedNumber readEscapedNumber(std::string_view source, char32_t base, size_t maxDigits, char32_t limit);

// Substitutes the backslash sequence that starts `source`, appending its meaning to `text`.
// Gives the number of bytes that it took.
size_t substituteBackslash(std::string_view source, std::string& text);

// How many bytes come before the first that is not ASCII.
size_t asciiPrefixLength(std::string_view text);
// How many come before the first that standard UTF-8 does not allow, as it does not allow surrogates.
size_t standardPrefixLength(std::string_view text);
size_t countCharacters(std::string_view text);
// The first `count` characters, or all if there are fewer.
std::string_view leadingCharacters(std::string_view text, size_t count);

// These take constant time, after one pass over the text, also when it grows by appending.
size_t characterCount(const Value& text);
// `count` characters from `first` on, which must lie inside the text.
Value characterRange(const Value& text, size_t first, size_t count);
// Where the character at `position` starts; `position` may be as large as the count.
size_t byteOffsetOf(const Value& text, size_t position);
// The inverse, in logarithmic time.
size_t positionOfByte(const Value& text, size_t offset);
// The same characters with no stray bytes, for code that does not check; almost always `text` itself.
Value withoutStrayBytes(const Value& text);

// Orders by code point: negative, zero or positive.
int compareText(std::string_view left, std::string_view right, bool ignoreCase = false);

char32_t toLower(char32_t character);
char32_t toUpper(char32_t character);
char32_t toTitle(char32_t character);

}  // namespace feather::core
