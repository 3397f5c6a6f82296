// Tcl's syntaxes for regular expressions, as re_syntax(n) describes them.
#pragma once

#include "commands/regexp/tree.h"
#include "value/result.h"

namespace feather::core::regexp {

enum class Flavor : uint8_t { Advanced, Extended, Basic, Literal };

// A pattern may change these with its own prefix.
struct Options {
    bool operator==(const Options&) const = default;

    Flavor flavor = Flavor::Advanced;
    bool ignoresCase = false;
    bool isExpanded = false;
    bool stopsAtNewline = false;
    bool anchorsAtNewline = false;
};

// What `regexp -about` tells of, in its order.
enum class Trait : uint8_t {
    Backreference,
    Lookahead,
    Bounds,
    LiteralBrace,
    EscapedAlnum,
    StrayParenthesis,
    BackslashInBracket,
    NonPosix,
    Unspecified,
    Unportable,
    Locale,
    EmptyMatch,
    Impossible,
    Shortest,
};

struct Pattern {
    bool has(Trait trait) const { return (traits >> static_cast<int>(trait) & 1) != 0; }
    void note(Trait trait) { traits |= 1U << static_cast<int>(trait); }

    Tree tree;
    const Node* root = nullptr;
    size_t groupCount = 0;
    bool ignoresCase = false;
    uint32_t traits = 0;
};

Status parsePattern(std::string_view source, Options options, Pattern& pattern);

}  // namespace feather::core::regexp
