// What the format strings of `format`, `scan` and `binary` have in common.
#pragma once

#include <optional>

#include "value/result.h"
#include "value/unicode.h"

namespace feather::core {

// How many bits of an integer a conversion takes.
enum class IntegerSize : uint8_t { Short, Int, Wide, Unlimited };

class SpecifierReader {
public:
    explicit SpecifierReader(std::string_view text) : text_(text) {}

    bool isAtEnd() const { return offset_ == text_.size(); }
    // NUL at the end.
    char peek() const { return isAtEnd() ? '\0' : text_[offset_]; }
    char32_t next() { return isAtEnd() ? 0 : nextCharacter(text_, offset_); }
    bool skip(char wanted) {
        if (isAtEnd() || text_[offset_] != wanted) return false;
        ++offset_;
        return true;
    }
    // The text before the next `stop`, or all that is left.
    std::string_view readUntil(char stop);

    // A decimal number, if one is here. Too large a number gives UINT64_MAX.
    std::optional<uint64_t> readCount();
    // The N of "N$", if that is here.
    std::optional<uint64_t> readPosition();
    // Reads any of h, l, ll, L, q, j, z and t.
    IntegerSize readSize();

private:
    std::string_view text_;
    size_t offset_ = 0;
};

// A format string either numbers all its arguments or none of them.
class ArgumentNumbering {
public:
    Status note(bool isNumbered);
    bool isNumbered() const { return isNumbered_.value_or(false); }

private:
    std::optional<bool> isNumbered_;
};

// An error whose -errorcode is TCL FORMAT `code`.
[[gnu::cold]] Failure specifierError(std::string_view message, std::string_view code);
[[gnu::cold]] Failure positionOutOfRangeError();

// The character in double quotes.
std::string quoteCharacter(char32_t character);

}  // namespace feather::core
