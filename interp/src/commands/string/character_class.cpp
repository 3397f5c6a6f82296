#include "commands/string/character_class.h"

#include <utf8proc.h>

namespace feather::core {

namespace {

// A set of Unicode's general categories.
constexpr uint32_t categories(utf8proc_category_t first, utf8proc_category_t last) {
    return (2U << last) - (1U << first);
}

constexpr uint32_t kLetters = categories(UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LO);
constexpr uint32_t kDigits = 1U << UTF8PROC_CATEGORY_ND;
constexpr uint32_t kSeparators = categories(UTF8PROC_CATEGORY_ZS, UTF8PROC_CATEGORY_ZP);
constexpr uint32_t kVisible = categories(UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_SO);

bool isInCategories(char32_t character, uint32_t set) {
    return (set >> utf8proc_category(static_cast<int32_t>(character)) & 1) != 0;
}

bool isSpaceCharacter(char32_t character) {
    if (character < 0x80) return character == ' ' || character - '\t' <= '\r' - '\t';
    return isInCategories(character, kSeparators) ||
           kFormatSpaces.find(character) != std::u32string_view::npos;
}

}  // namespace

bool isInClass(char32_t character, CharacterClass characterClass) {
    const bool isAscii = character < 0x80;
    const bool isAsciiLetter = (character | 0x20) - 'a' < 26;
    const bool isAsciiDigit = character - '0' < 10;
    const auto is = [character](uint32_t set) { return isInCategories(character, set); };
    switch (characterClass) {
        case CharacterClass::Alnum: return isAscii ? isAsciiLetter || isAsciiDigit : is(kLetters | kDigits);
        case CharacterClass::Alpha: return isAscii ? isAsciiLetter : is(kLetters);
        case CharacterClass::Ascii: return isAscii;
        case CharacterClass::Control: return is(categories(UTF8PROC_CATEGORY_CC, UTF8PROC_CATEGORY_CF));
        case CharacterClass::Digit: return isAscii ? isAsciiDigit : is(kDigits);
        case CharacterClass::Graph: return is(kVisible);
        case CharacterClass::Lower: return is(1U << UTF8PROC_CATEGORY_LL);
        case CharacterClass::Print: return is(kVisible | kSeparators);
        case CharacterClass::Punct: return is(categories(UTF8PROC_CATEGORY_PC, UTF8PROC_CATEGORY_PO));
        case CharacterClass::Space: return isSpaceCharacter(character);
        case CharacterClass::Upper: return is(1U << UTF8PROC_CATEGORY_LU);
        case CharacterClass::Word: return is(kLetters | kDigits | 1U << UTF8PROC_CATEGORY_PC);
        case CharacterClass::HexDigit: return isAsciiDigit || (character | 0x20) - 'a' < 6;
    }
    return false;
}

}  // namespace feather::core
