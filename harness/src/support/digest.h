#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace tclconform {

// XXH3, which is the same on every machine: stored digests and the split into shards depend on it.
std::uint64_t stableHash(std::string_view bytes);

// The same, as sixteen hexadecimal digits.
std::string digestOf(std::string_view bytes);

}  // namespace tclconform
