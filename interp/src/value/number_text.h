// The syntax of numbers. number.h reads whole values with it; the expression parser, `scan` and
// `string is` read the number at the start of a longer text.
#pragma once

#include <optional>

#include "value/value.h"

namespace feather::core {

struct NumberSyntax {
    bool allowsReals = true;
    bool allowsUnderscores = true;
    // 0 lets a prefix (0x, 0o, 0b, 0d) choose. Any other radix is fixed, though 16 admits 0x and 2 admits 0b.
    int radix = 0;
};

struct ScannedNumber {
    NumberKind kind = NumberKind::NotNumeric;
    size_t length = 0;
    int64_t integer = 0;  // of an Int
    double real = 0;      // of a Double
    // An Int or a Big as it was written; the digits may have underscores among them.
    bool isNegative = false;
    int radix = 10;
    std::string_view digits;

    // A new value of this number, without text.
    Value toValue() const;
};

// The longest number, with an optional sign, that starts `text`. White space is not skipped.
ScannedNumber scanNumber(std::string_view text, NumberSyntax syntax = {});

// The number that is all of `text`, apart from white space around it.
ScannedNumber scanWholeNumber(std::string_view text);

// The meaning of true, false, yes, no, on, off, or an abbreviation of one, in either case.
std::optional<bool> parseBooleanWord(std::string_view text);

// NaN(7b) shows these bits of the double, in hexadecimal.
inline constexpr uint64_t kNanPayloadMask = (uint64_t{1} << 51) - 1;
inline constexpr int kNanPayloadDigits = 13;

inline constexpr std::string_view kHexDigits = "0123456789abcdef";

// The value of a digit in any radix up to 16; for other characters, kNotADigit.
inline constexpr int kNotADigit = 16;
constexpr int digitValue(char character) {
    if (character >= '0' && character <= '9') return character - '0';
    const int lower = character | 0x20;
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : kNotADigit;
}

}  // namespace feather::core
