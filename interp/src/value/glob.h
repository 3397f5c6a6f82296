// The patterns of `string match`.
#pragma once

#include <string_view>

namespace feather::core {

bool matchesGlob(std::string_view text, std::string_view pattern, bool ignoreCase = false);

// Whether `pattern` matches nothing but itself.
inline bool isLiteralGlob(std::string_view pattern) {
    return pattern.find_first_of("*?[\\") == std::string_view::npos;
}

}  // namespace feather::core
