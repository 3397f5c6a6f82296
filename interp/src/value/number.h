// Numbers and booleans: reading them from values, with Tcl 9's syntax and messages, and writing them.
#pragma once

#include <optional>

#include "value/result.h"

namespace feather::core {

NumberKind parseAndCacheNumber(const Value& value);

// What kind of number `value` is; never Unknown. NaN is a Double, and a Big never fits 64 bits.
inline NumberKind numberKind(const Value& value) {
    if (value.isSmallInt()) return NumberKind::Int;
    if (value.isSmallDouble()) return NumberKind::Double;
    if (value.isObject() && value.object()->numberKind != NumberKind::Unknown)
        return value.object()->numberKind;
    return parseAndCacheNumber(value);
}

// For a value that numberKind() has found to be an Int, or a Double.
inline int64_t knownInt(const Value& value) {
    return value.isSmallInt() ? value.smallInt() : value.object()->integer;
}
inline double knownDouble(const Value& value) {
    return value.isSmallDouble() ? value.smallDouble() : value.object()->real;
}

Result<int64_t> convertToInt(const Value& value);
Result<bool> convertToBool(const Value& value);

inline Result<int64_t> toInt(const Value& value) {
    if (value.isSmallInt()) return value.smallInt();
    return convertToInt(value);
}
inline Result<bool> toBool(const Value& value) {
    if (value.isSmallInt()) return value.smallInt() != 0;
    return convertToBool(value);
}
// For the arguments that Tcl reads as a C int.
Result<int> toInt32(const Value& value);
// The lowest 64 bits of an integer of any size.
Result<int64_t> toWrappedInt(const Value& value);

// The nearest double to a value that numberKind() has found to be a number of any kind.
double nearestDouble(const Value& number);

// NaN is an error.
Result<double> convertToDouble(const Value& value);
inline Result<double> toDouble(const Value& value) {
    if (value.isSmallDouble()) return value.smallDouble();
    if (value.isSmallInt()) return static_cast<double>(value.smallInt());
    return convertToDouble(value);
}

inline bool isInteger(NumberKind kind) {
    return kind == NumberKind::Int || kind == NumberKind::Big;
}

// Whether Tcl's messages would say "a list" rather than quote the value.
bool looksLikeList(const Value& value);
// `expected NOUN but got "value"`.
[[gnu::cold]] Failure expectedError(std::string_view noun, const Value& value);
[[gnu::cold]] Failure integerOverflowError();
[[gnu::cold]] Failure notANumberError();

// The integer whose canonical text is exactly `text`, if there is one.
std::optional<int64_t> parseCanonicalInt(std::string_view text);

// The text that Tcl writes for `number`, followed by a NUL. It is the shortest that reads back as
// `number`, except for some powers of two; see double_text.cpp.
std::string_view formatDouble(double number, TextBuffer& buffer);

}  // namespace feather::core
