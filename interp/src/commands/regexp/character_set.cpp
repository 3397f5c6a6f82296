#include "commands/regexp/character_set.h"

#include <algorithm>

#include "value/alarm.h"
#include "value/unicode.h"

namespace feather::core::regexp {

void CharacterSet::add(Range range, bool ignoreCase) {
    for (char32_t member = range.first; member <= range.last && member < 0x80; ++member) ascii_.set(member);
    if (range.last >= 0x80) wideRanges_.push_back({std::max<char32_t>(range.first, 0x80), range.last});
    if (!ignoreCase) return;

    pollLimits();
    constexpr char32_t kLastWithCase = 0x1FFFF;
    for (char32_t member = range.first; member <= std::min(range.last, kLastWithCase); ++member) {
        for (const char32_t other : {toLower(member), toUpper(member), toTitle(member)}) {
            if ((other < range.first || other > range.last) && !contains(other)) add({other, other});
        }
    }
}

void CharacterSet::add(CharacterClass characterClass) {
    for (char32_t member = 0; member < 0x80; ++member) {
        if (isInClass(member, characterClass)) ascii_.set(member);
    }
    const bool isAllAscii =
        characterClass == CharacterClass::Ascii || characterClass == CharacterClass::HexDigit;
    if (!isAllAscii) wideClasses_.push_back(characterClass);
}

void CharacterSet::negate() {
    ascii_.flip();
    isNegated_ = true;
}

bool CharacterSet::contains(char32_t character) const {
    if (character < 0x80) return ascii_[character];
    constexpr size_t kLargeSet = 64;
    if (wideRanges_.size() > kLargeSet) pollLimits();
    const auto isInRange = [=](Range range) { return range.first <= character && character <= range.last; };
    const auto isOfClass = [=](CharacterClass listed) { return isInClass(character, listed); };
    return isNegated_ != (std::any_of(wideRanges_.begin(), wideRanges_.end(), isInRange) ||
                          std::any_of(wideClasses_.begin(), wideClasses_.end(), isOfClass));
}

}  // namespace feather::core::regexp
