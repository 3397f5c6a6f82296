#include "support/digest.h"

#include <fmt/core.h>
#include <xxhash.h>

namespace tclconform {

std::uint64_t stableHash(std::string_view bytes) {
    return XXH3_64bits(bytes.data(), bytes.size());
}

std::string digestOf(std::string_view bytes) {
    return fmt::format("{:016x}", stableHash(bytes));
}

}  // namespace tclconform
