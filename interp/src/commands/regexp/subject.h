// What a search looks at, and what it finds. Offsets are in bytes.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace feather::core::regexp {

// Tcl searches the text from an offset on as if nothing came before, except that ^ may not match there.
struct Subject {
    std::string_view text;
    bool startsLine = true;
    bool isAscii = false;
};

struct Span {
    static constexpr size_t kUnset = SIZE_MAX;

    bool isSet() const { return start != kUnset; }

    size_t start = kUnset;
    size_t end = kUnset;
};

// The whole match, and then each group.
using Spans = std::span<Span>;

}  // namespace feather::core::regexp
