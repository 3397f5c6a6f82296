#include "commands/specifier.h"

#include <charconv>

namespace feather::core {

std::string_view SpecifierReader::readUntil(char stop) {
    const size_t start = offset_;
    while (!isAtEnd() && text_[offset_] != stop) ++offset_;
    return text_.substr(start, offset_ - start);
}

std::optional<uint64_t> SpecifierReader::readCount() {
    if (peek() < '0' || peek() > '9') return std::nullopt;
    uint64_t count = UINT64_MAX;
    offset_ = std::from_chars(text_.data() + offset_, text_.data() + text_.size(), count).ptr - text_.data();
    return count;
}

std::optional<uint64_t> SpecifierReader::readPosition() {
    const size_t start = offset_;
    const std::optional<uint64_t> position = readCount();
    if (position && skip('$')) return position;
    offset_ = start;
    return std::nullopt;
}

IntegerSize SpecifierReader::readSize() {
    if (skip('h')) return IntegerSize::Short;
    if (skip('l')) return skip('l') ? IntegerSize::Unlimited : IntegerSize::Wide;
    if (skip('L')) return IntegerSize::Unlimited;
    return skip('q') || skip('j') || skip('z') || skip('t') ? IntegerSize::Wide : IntegerSize::Int;
}

Status ArgumentNumbering::note(bool isNumbered) {
    if (isNumbered_.value_or(isNumbered) != isNumbered) {
        return specifierError(R"(cannot mix "%" and "%n$" conversion specifiers)", "MIXEDSPECTYPES");
    }
    isNumbered_ = isNumbered;
    return {};
}

Failure specifierError(std::string_view message, std::string_view code) {
    return error(message, {"TCL", "FORMAT", code});
}

Failure positionOutOfRangeError() {
    return specifierError("\"%n$\" argument index out of range", "INDEXRANGE");
}

std::string quoteCharacter(char32_t character) {
    std::string text = "\"";
    appendUtf8(text, character);
    return text + '"';
}

}  // namespace feather::core
