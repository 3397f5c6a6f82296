#include "value/unicode.h"

#include <algorithm>
#include <cstring>

#include "value/alarm.h"
#include "value/number_text.h"

namespace feather::core {

namespace {

size_t substituteHexEscape(std::string_view source, size_t maxDigits, std::string& text) {
    const EscapedNumber number = readEscapedNumber(source.substr(2), 16, maxDigits, kMaxCharacter);
    appendUtf8(text, number.digits == 0 ? source[1] : number.value);
    return 2 + number.digits;
}

}  // namespace

void appendUtf8(std::string& text, char32_t character) {
    if (character < 0x80) {
        text += static_cast<char>(character);
        return;
    }
    std::array<char, 4> bytes{};
    const char* end = writeUtf8(bytes.data(), character > kMaxCharacter ? kReplacementCharacter : character);
    for (const char* byte = bytes.data(); byte != end; ++byte) text += *byte;  // quicker than a call
}

char32_t nextWideCharacter(std::string_view text, size_t& offset) {
    const auto lead = static_cast<unsigned char>(text[offset++]);
    const bool isOfThreeBytes = lead > 0xE0 && lead < 0xF0 && offset + 1 < text.size() &&
                                isContinuationByte(text[offset]) && isContinuationByte(text[offset + 1]);
    if (isOfThreeBytes) [[likely]] {
        offset += 2;
        return (lead & 0xFU) << 12 | (text[offset - 2] & 0x3FU) << 6 | (text[offset - 1] & 0x3FU);
    }
    char32_t character = lead;
    const auto takes = [&](size_t index) {
        if (offset + index >= text.size() || !isContinuationByte(text[offset + index])) return false;
        character = character << 6 | (text[offset + index] & 0x3F);
        return true;
    };
    // Each gives the character, unless it could have been written shorter.
    const auto finish = [&](size_t continuations, char32_t mask, char32_t least) -> char32_t {
        if ((character & mask) < least || (character & mask) > kMaxCharacter) return lead;
        offset += continuations;
        return character & mask;
    };
    if (lead < 0xC0 || lead >= 0xF8 || !takes(0)) return lead;
    if (lead < 0xE0) return finish(1, 0x7FF, 0x80);
    if (!takes(1)) return lead;
    if (lead < 0xF0) return finish(2, 0xFFFF, 0x800);
    return takes(2) ? finish(3, 0x1FFFFF, 0x10000) : lead;
}

char32_t previousCharacter(std::string_view text, size_t& offset) {
    size_t start = offset - 1;
    while (start > 0 && offset - start < 4 && isContinuationByte(text[start])) --start;
    size_t end = start;
    const char32_t character = nextCharacter(text, end);
    if (end != offset) return static_cast<unsigned char>(text[--offset]);
    offset = start;
    return character;
}

EscapedNumber readEscapedNumber(std::string_view source, char32_t base, size_t maxDigits, char32_t limit) {
    EscapedNumber number;
    for (const char byte : source.substr(0, maxDigits)) {
        const char32_t digit = digitValue(byte);
        if (digit >= base || number.value * base + digit > limit) break;
        number.value = number.value * base + digit;
        ++number.digits;
    }
    return number;
}

size_t substituteBackslash(std::string_view source, std::string& text) {
    if (source.size() < 2) {
        text += '\\';
        return 1;
    }
    switch (source[1]) {
        case 'a': text += '\a'; return 2;
        case 'b': text += '\b'; return 2;
        case 'f': text += '\f'; return 2;
        case 'n': text += '\n'; return 2;
        case 'r': text += '\r'; return 2;
        case 't': text += '\t'; return 2;
        case 'v': text += '\v'; return 2;
        case 'x': return substituteHexEscape(source, 2, text);
        case 'u': return substituteHexEscape(source, 4, text);
        case 'U': return substituteHexEscape(source, 8, text);
        case '\n': text += ' '; return std::min(source.find_first_not_of(" \t", 2), source.size());
        default: break;
    }
    if (const EscapedNumber octal = readEscapedNumber(source.substr(1), 8, 3, 0xFF); octal.digits > 0) {
        appendUtf8(text, octal.value);
        return 1 + octal.digits;
    }
    size_t offset = 1;
    appendUtf8(text, nextCharacter(source, offset));
    return offset;
}

size_t asciiPrefixLength(std::string_view text) {
    constexpr uint64_t kHighBits = 0x8080808080808080;
    size_t length = 0;
    for (uint64_t word = 0; text.size() - length >= sizeof word; length += sizeof word) {
        std::memcpy(&word, text.data() + length, sizeof word);
        if ((word & kHighBits) != 0) break;
    }
    while (length < text.size() && static_cast<unsigned char>(text[length]) < 0x80) ++length;
    return length;
}

size_t standardPrefixLength(std::string_view text) {
    size_t length = asciiPrefixLength(text);
    for (size_t next = length; next < text.size(); length = next) {
        const char32_t character = nextCharacter(text, next);
        if (character >= 0x80 && (next == length + 1 || isSurrogate(character))) break;
    }
    return length;
}

size_t countCharacters(std::string_view text) {
    size_t count = asciiPrefixLength(text);
    for (size_t offset = count; offset < text.size(); ++count) nextCharacter(text, offset);
    return count;
}

std::string_view leadingCharacters(std::string_view text, size_t count) {
    if (count >= text.size()) return text;
    size_t offset = 0;
    for (; count > 0 && offset < text.size(); --count) nextCharacter(text, offset);
    return text.substr(0, offset);
}

int compareText(std::string_view left, std::string_view right, bool ignoreCase) {
    constexpr size_t kLong = 256;
    if (std::min(left.size(), right.size()) > kLong) pollLimits();
    if (!ignoreCase) return left.compare(right);  // UTF-8 sorts as its code points do
    size_t leftOffset = 0;
    size_t rightOffset = 0;
    while (leftOffset < left.size() && rightOffset < right.size()) {
        const char32_t mine = toLower(nextCharacter(left, leftOffset));
        const char32_t theirs = toLower(nextCharacter(right, rightOffset));
        if (mine != theirs) return mine < theirs ? -1 : 1;
    }
    return static_cast<int>(leftOffset < left.size()) - static_cast<int>(rightOffset < right.size());
}

}  // namespace feather::core
