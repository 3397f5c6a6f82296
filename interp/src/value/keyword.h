// Choosing among a command's options or subcommands.
#pragma once

#include "value/result.h"

namespace feather::core {

using Keywords = std::span<const std::string_view>;

enum class Abbreviation : bool { Allowed, Refused };

// The index of the keyword that `word` names or is a unique prefix of. Otherwise Tcl's error:
// `bad NOUN "word": must be a, b, or c`.
Result<size_t> toKeyword(const Value& word, Keywords keywords, std::string_view noun = "option",
                         Abbreviation abbreviation = Abbreviation::Allowed);

// The same, for an enum whose values stand in the order of the keywords.
template <class Enum>
Result<Enum> toEnum(const Value& word, Keywords keywords, std::string_view noun = "option",
                    Abbreviation abbreviation = Abbreviation::Allowed) {
    return static_cast<Enum>(TRY(toKeyword(word, keywords, noun, abbreviation)));
}

// "a", "a or b", "a, b, or c".
std::string listAlternatives(Keywords keywords);

}  // namespace feather::core
