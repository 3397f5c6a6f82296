#include "value/unicode_data.h"

#include <algorithm>

#include "value/unicode.h"

namespace feather::core {
namespace {

struct CaseRun {
    char32_t first;
    char32_t last;
    char32_t step;
    int32_t distance;
};

#include "value/unicode_data.inc"

constexpr char32_t kIndexedCharacters = 0x20000;
constexpr char32_t kIndexStep = 32;

// For each step through the first two planes, the last run that starts no later.
template <const auto& kRuns>
constexpr auto kRunIndex = [] {
    std::array<uint16_t, kIndexedCharacters / kIndexStep> index{};
    uint16_t run = 0;
    for (size_t step = 0; step < index.size(); ++step) {
        while (run + 1U < std::size(kRuns) && kRuns[run + 1].first <= step * kIndexStep) ++run;
        index[step] = run;
    }
    return index;
}();

template <const auto& kRuns>
constexpr const auto& runAt(char32_t character) {
    size_t run = kRunIndex<kRuns>[std::min<char32_t>(character, kIndexedCharacters - 1) / kIndexStep];
    while (run + 1 < std::size(kRuns) && kRuns[run + 1].first <= character) ++run;
    return kRuns[run];
}

constexpr char32_t inOtherCase(char32_t character, const CaseRun& run) {
    const bool isMoved =
        character >= run.first && character <= run.last && ((character - run.first) & (run.step - 1)) == 0;
    return isMoved ? character + run.distance : character;
}

// Among the characters of one and two bytes, runs are so short that walking them would be most of the work.
template <const auto& kRuns>
char32_t inCaseOf(char32_t character) {
    static constexpr auto kFirst = [] {
        std::array<char16_t, 0x800> table{};
        for (char32_t each = 0; each < table.size(); ++each)
            table[each] = static_cast<char16_t>(inOtherCase(each, runAt<kRuns>(each)));
        return table;
    }();
    return character < kFirst.size() ? kFirst[character] : inOtherCase(character, runAt<kRuns>(character));
}

}  // namespace

constinit const std::array<char, 0x10000> kFirstPlaneKinds = [] {
    std::array<char, 0x10000> table{};
    char* const kinds = table.data();  // compilers count the steps of a constant, and calls are many
    const KindRun* run = kKindRuns;
    for (char32_t each = 0; each < 0x10000; ++each) {
        if (run[1].first == each) ++run;
        kinds[each] = run->kind;
    }
    return table;
}();

CharacterKind kindOfAstralCharacter(char32_t character) {
    return static_cast<CharacterKind>(runAt<kKindRuns>(character).kind);
}

std::span<const KindRun> kindRuns() {
    return kKindRuns;
}

char32_t toLower(char32_t character) {
    if (character < 0x80) return character - 'A' < 26 ? character | 0x20 : character;
    return inCaseOf<kLowerRuns>(character);
}

char32_t toUpper(char32_t character) {
    if (character < 0x80) return character - 'a' < 26 ? character & ~0x20U : character;
    return inCaseOf<kUpperRuns>(character);
}

char32_t toTitle(char32_t character) {
    return character < 0x80 ? toUpper(character) : inOtherCase(character, runAt<kTitleRuns>(character));
}

}  // namespace feather::core
