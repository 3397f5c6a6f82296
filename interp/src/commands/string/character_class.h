// The classes of characters that `string is`, `string trim` and regular expressions know.
#pragma once

#include <cstdint>
#include <string_view>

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

bool isInClass(char32_t character, CharacterClass characterClass);

}  // namespace feather::core
