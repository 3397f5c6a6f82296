// What the fuzz targets share. Each feeds its input to a parser and checks what must hold of any parse.
#pragma once

#include <cstdio>
#include <cstdlib>

#include "syntax/script.h"

namespace feather::core {

inline void require(bool holds, const char* claim) {
    if (holds) return;
    std::fprintf(stderr, "it is not true that %s\n", claim);
    std::abort();
}

// Each token lies inside its parent, after its elder sibling.
inline void requireWellNested(const Tokens& tokens, SourceRange whole) {
    const auto requireInOrder = [](Token::Siblings siblings, SourceRange parent) {
        uint32_t position = parent.start;
        for (const Token& token : siblings) {
            require(token.range.start >= position, "tokens are in source order");
            position = token.range.end();
        }
        require(position <= parent.end(), "a token lies inside its parent");
    };
    requireInOrder({tokens.data(), tokens.data() + tokens.size()}, whole);
    for (const Token& token : tokens) requireInOrder(token.children(), token.range);
}

}  // namespace feather::core
