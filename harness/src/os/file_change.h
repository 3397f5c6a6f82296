#pragma once

#include <filesystem>

namespace tclconform {

// A file or a link that a child made, changed or removed in its private view.
struct FileChange {
    std::filesystem::path path;      // the real one
    std::filesystem::path contents;  // where the harness can read it; empty if it was removed
};

}  // namespace tclconform
