// The switches of `regexp` and `regsub`.
#pragma once

#include "commands/regexp/parser.h"
#include "value/keyword.h"

namespace feather::core::regexp {

struct Switches {
    // The character at which the search of `text` starts; it may lie beyond the end.
    Result<size_t> startIn(const Value& text) const;

    Options options;
    bool all = false;
    bool about = false;
    bool command = false;
    bool indices = false;
    bool isInline = false;
    const Value* start = nullptr;
    Args operands;  // the words after the switches
};

// `names` are the switches that the command knows. Of its last `operandCount` words, the first is an
// operand even if it starts with a dash, unless it looks like a switch.
Result<Switches> parseSwitches(Args args, Keywords names, size_t operandCount);

}  // namespace feather::core::regexp
