// Reads a text from left to right by formats of `clock scan`. Case never matters.
#pragma once

#include "shell/clock/date_fields.h"

namespace feather::shell {

class DateReader {
public:
    explicit DateReader(std::string_view text) : rest_(text) { skipSpaces(); }

    // Each of these either takes something from the front of the text, or changes nothing.
    bool read(std::string_view format);
    // The index of the one name that the word at the front spells or begins, with at least `shortest`
    // letters.
    std::optional<int64_t> readName(Keywords names, size_t shortest);
    std::optional<int64_t> readNumber(size_t fewestDigits, size_t mostDigits);
    std::optional<int64_t> readSignedNumber();
    bool skipSpaces();

    std::string_view rest() const { return rest_; }

    DateFields fields;

private:
    bool readParts(std::string_view format);
    bool readGroup(char letter, std::string_view formatAfter);
    bool readCharacter(char character);
    std::optional<int64_t> readZone();

    std::string_view rest_;
};

}  // namespace feather::shell
