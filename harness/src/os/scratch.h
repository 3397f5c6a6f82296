#pragma once

#include <filesystem>

namespace tclconform {

// A fresh private folder under TMPDIR, removed with all that is in it when the object dies.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

// Whether it is one of those, made by this process or by another.
bool isScratchFolder(const std::filesystem::path& path);

}  // namespace tclconform
