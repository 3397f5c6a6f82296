// The classes of characters that `string is`, `string trim` and regular expressions know.
#pragma once

#include <cstdint>
#include <string_view>

#include "value/unicode_data.h"

namespace feather::core {

enum class CharacterClass : uint8_t {
    Alnum,
    Alpha,
    Ascii,
    Control,
    Digit,
    Graph,
    Lower,
    Print,
    Punct,
    Space,
    Upper,
    Word,
    HexDigit,
};

// The white space beyond ASCII that Unicode does not count among its separators.
inline constexpr std::u32string_view kFormatSpaces = U"\x85\x180E\x200B\x2060\xFEFF";

inline bool isInClass(char32_t character, CharacterClass characterClass) {
    using Kind = CharacterKind;
    const bool isAscii = character < 0x80;
    const bool isAsciiLetter = (character | 0x20) - 'a' < 26;
    const bool isAsciiDigit = character - '0' < 10;
    const auto is = [character](auto... kinds) {
        const Kind kind = kindOfCharacter(character);
        return ((kind == kinds) || ...);
    };
    const auto isLetterOr = [&](auto... kinds) {
        return is(Kind::Upper, Kind::Lower, Kind::OtherLetter, kinds...);
    };
    switch (characterClass) {
        case CharacterClass::Alnum: return isAscii ? isAsciiLetter || isAsciiDigit : isLetterOr(Kind::Digit);
        case CharacterClass::Alpha: return isAscii ? isAsciiLetter : isLetterOr();
        case CharacterClass::Ascii: return isAscii;
        case CharacterClass::Control: return is(Kind::Control);
        case CharacterClass::Digit: return isAscii ? isAsciiDigit : is(Kind::Digit);
        case CharacterClass::Graph: return !is(Kind::Separator, Kind::Control, Kind::Unassigned);
        case CharacterClass::Lower: return isAscii ? character - 'a' < 26 : is(Kind::Lower);
        case CharacterClass::Print: return !is(Kind::Control, Kind::Unassigned);
        case CharacterClass::Punct: return is(Kind::Connector, Kind::OtherPunctuation);
        case CharacterClass::Space:
            if (isAscii) return character == ' ' || character - '\t' <= '\r' - '\t';
            return is(Kind::Separator) || kFormatSpaces.find(character) != std::u32string_view::npos;
        case CharacterClass::Upper: return isAscii ? character - 'A' < 26 : is(Kind::Upper);
        case CharacterClass::Word:
            return isAscii ? isAsciiLetter || isAsciiDigit || character == '_'
                           : isLetterOr(Kind::Digit, Kind::Connector);
        case CharacterClass::HexDigit: return isAsciiDigit || (character | 0x20) - 'a' < 6;
    }
    return false;
}

}  // namespace feather::core
