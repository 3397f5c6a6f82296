// What one place in a pattern accepts: a literal, a dot, a class or a bracket expression.
#pragma once

#include <bitset>
#include <vector>

#include "commands/string/character_class.h"

namespace feather::core::regexp {

using AsciiSet = std::bitset<128>;

class CharacterSet {
public:
    struct Range {
        char32_t first;
        char32_t last;
    };

    // With `ignoreCase`, the other cases of each character come too.
    void add(Range range, bool ignoreCase = false);
    void add(CharacterClass characterClass);
    // The last step, if any.
    void negate();

    bool contains(char32_t character) const;
    const AsciiSet& asciiMembers() const { return ascii_; }
    bool mayHaveWideMembers() const { return isNegated_ || !wideRanges_.empty() || !wideClasses_.empty(); }

    // The members beyond ASCII are these, or, if the set is negated, all others.
    const std::vector<Range>& wideRanges() const { return wideRanges_; }
    const std::vector<CharacterClass>& wideClasses() const { return wideClasses_; }
    bool isNegated() const { return isNegated_; }

private:
    AsciiSet ascii_;
    std::vector<Range> wideRanges_;
    std::vector<CharacterClass> wideClasses_;
    bool isNegated_ = false;
};

}  // namespace feather::core::regexp
