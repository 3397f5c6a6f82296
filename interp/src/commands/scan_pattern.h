// The format string of `scan`, checked and parsed into steps. It is cached on the value.
#pragma once

#include "commands/specifier.h"
#include "commands/string/character_class.h"

namespace feather::core {

inline bool isScanSpace(char32_t character) {
    return isInClass(character, CharacterClass::Space);
}

struct ScanStep {
    enum class Kind : uint8_t { Space, Literal, Position, Character, Word, Set, Integer, Real };
    struct Range {
        char32_t first;
        char32_t last;
    };
    static constexpr size_t kDiscarded = SIZE_MAX;

    Kind kind = Kind::Space;
    char32_t character = 0;    // a Literal, or the letter of a conversion
    size_t slot = kDiscarded;  // which result it gives
    size_t width = 0;          // 0 if unlimited
    IntegerSize size = IntegerSize::Int;
    bool isNegated = false;
    PooledVector<Range> ranges;

    bool isInSet(char32_t candidate) const;
};

struct ScanPattern final : RepOf<ScanPattern> {
    PooledVector<ScanStep> steps;
    size_t slotCount = 0;
    size_t variableCount = 0;  // that it was checked against
};

// With no variables, the results will be a list.
Result<Ref<ScanPattern>> toScanPattern(const Value& format, size_t variableCount);

}  // namespace feather::core
