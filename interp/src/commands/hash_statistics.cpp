#include "commands/hash_statistics.h"

#include <algorithm>
#include <charconv>

#include "value/text.h"

namespace feather::core {

std::string describeHashChains(std::span<const size_t> chainLengths) {
    constexpr size_t kLongChain = 10;
    std::array<size_t, kLongChain + 1> histogram{};
    size_t entries = 0;
    size_t steps = 0;  // to find each entry once
    for (const size_t length : chainLengths) {
        ++histogram[std::min(length, kLongChain)];
        entries += length;
        steps += length * (length + 1) / 2;
    }

    std::string report = cat(entries, " entries in table, ", chainLengths.size(), " buckets\n");
    for (size_t length = 0; length <= kLongChain; ++length) {
        report += cat("number of buckets with ", length, length == kLongChain ? " or more" : "",
                      " entries: ", histogram[length], '\n');
    }
    const double average = entries == 0 ? 0 : static_cast<double>(steps) / static_cast<double>(entries);
    TextBuffer digits;
    char* end = std::to_chars(digits.begin(), digits.end(), average, std::chars_format::fixed, 1).ptr;
    return cat(report, "average search distance for entry: ", std::string_view(digits.begin(), end));
}

}  // namespace feather::core
