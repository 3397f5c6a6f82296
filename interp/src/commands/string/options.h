// The options of `string compare`, `equal`, `map` and `match`, which have their own rules and message.
#pragma once

#include "value/result.h"
#include "value/text.h"

namespace feather::core {

// Whether `word` is `option`, or at least two of its first characters.
inline bool namesOption(const Value& word, std::string_view option) {
    const std::string_view text = word.str();
    return text.size() > 1 && option.starts_with(text);
}

inline Failure badStringOption(const Value& word, std::string_view choices) {
    return error(cat("bad option \"", word, "\": must be ", choices),
                 {"TCL", "LOOKUP", "INDEX", "option", word});
}

// For the arguments `?-nocase? first second`.
inline Result<bool> hasNoCaseOption(Args args) {
    if (args.size() == 3) return false;
    if (!namesOption(args[1], "-nocase")) return badStringOption(args[1], "-nocase");
    return true;
}

}  // namespace feather::core
