// The report of `dict info` and `array statistics`.
#pragma once

#include <span>
#include <string>

namespace feather::core {

// Describes a chained hash table, given the number of entries in each of its buckets.
std::string describeHashChains(std::span<const size_t> chainLengths);

}  // namespace feather::core
