// One conversion of the `format` command: writing a value as its specifier asks.
#pragma once

#include "commands/specifier.h"

namespace feather::core {

struct FormatField {
    bool isLeftAligned = false;  // -
    bool isAlternate = false;    // #
    bool padsWithZeros = false;  // 0
    char positiveSign = '\0';    // + or a space
    size_t width = 0;
    std::optional<size_t> precision;
    IntegerSize size = IntegerSize::Int;
    char32_t conversion = 0;
};

Status appendFormatted(std::string& text, const FormatField& field, const Value& value);

}  // namespace feather::core
