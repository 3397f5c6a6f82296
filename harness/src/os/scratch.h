#pragma once

#include <filesystem>
#include <memory>

namespace tclconform {

// A fresh private folder, removed with all that is in it when the object dies. Those of one process stand
// together in one folder under TMPDIR.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    const std::filesystem::path& path() const { return path_; }

private:
    std::shared_ptr<const std::filesystem::path> parent_;
    std::filesystem::path path_;
};

// Whether it is such a folder under TMPDIR, of this process or of another, or is in one.
bool isInScratchFolder(const std::filesystem::path& path);

}  // namespace tclconform
