// Finding one run of bytes in another. Both give npos if it is not there; the needle is not empty.
#pragma once

#include <string_view>

namespace feather::core {

// The first place from `from` on, in time linear in the haystack.
size_t findBytes(std::string_view haystack, std::string_view needle, size_t from = 0);

size_t findLastBytes(std::string_view haystack, std::string_view needle);

}  // namespace feather::core
