#pragma once

#include <algorithm>
#include <filesystem>

namespace tclconform {

// Whether `path` is `folder` or below it, going by the names alone.
inline bool isWithin(const std::filesystem::path& path, const std::filesystem::path& folder) {
    return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first == folder.end();
}

}  // namespace tclconform
