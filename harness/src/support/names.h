#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

namespace tclconform {

// The enumerator at the position that `name` has in `names`.
template <typename Enum, std::size_t Count>
std::optional<Enum> enumeratorNamed(const std::array<std::string_view, Count>& names, std::string_view name) {
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) return std::nullopt;
    return static_cast<Enum>(found - names.begin());
}

}  // namespace tclconform
