// The classes of characters that `string is`, `string trim` and regular expressions know.
#pragma once

#include <cstdint>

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

bool isInClass(char32_t character, CharacterClass characterClass);

}  // namespace feather::core
