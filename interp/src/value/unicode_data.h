// What Unicode says of each character, in the version that the reference has: 16.0. Classes, cases and
// regular expressions all go by this one table, whatever versions the system's libraries have.
#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace feather::core {

// The groups of general categories that Tcl tells apart, by their letters in unicode_data.inc.
enum class CharacterKind : char {
    Upper = 'U',
    Lower = 'L',
    OtherLetter = 'A',
    Digit = 'D',
    Connector = 'C',
    OtherPunctuation = 'P',
    OtherVisible = 'G',
    Separator = 'S',
    Control = 'X',
    Unassigned = 'N',
};

inline constexpr int kUnicodeVersion = 16;

// Characters of one kind, up to the start of the next run.
struct KindRun {
    char32_t first;
    char kind;
};

extern const std::array<char, 0x10000> kFirstPlaneKinds;
CharacterKind kindOfAstralCharacter(char32_t character);

inline CharacterKind kindOfCharacter(char32_t character) {
    return character < kFirstPlaneKinds.size() ? static_cast<CharacterKind>(kFirstPlaneKinds[character])
                                               : kindOfAstralCharacter(character);
}

std::span<const KindRun> kindRuns();

}  // namespace feather::core
