// Copies of folders, below a scratch folder that mirrors the whole file system: /a/b is at PREFIX/a/b.
// Whatever stands beside the folders or their parents is there as a link, so that "../library" is still
// found.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <vector>

#include "os/file_change.h"
#include "os/scratch.h"

namespace tclconform {

class TreeCopy {
public:
    // Throws Error if the folders are too large to be a project.
    explicit TreeCopy(std::vector<std::filesystem::path> folders);

    const std::filesystem::path& prefix() const { return scratch_.path(); }

    std::vector<FileChange> changes() const;

    // Makes it a true copy again, and says whether that worked.
    bool mend();

private:
    // Any write moves the time of a file's last change, and no program can set that.
    struct Stamp {
        unsigned mode = 0;
        std::int64_t size = 0;
        std::int64_t modified = 0;
        std::int64_t changed = 0;
        bool operator==(const Stamp&) const = default;
    };
    using Stamps = std::map<std::filesystem::path, Stamp>;  // by real path

    static Stamp stampOf(const std::filesystem::path& path);
    std::filesystem::path copyOf(const std::filesystem::path& real) const;
    void mirrorParents();
    void copy(const std::filesystem::path& real);
    void addStamps(const std::filesystem::path& real, Stamps& stamps) const;
    Stamps presentStamps() const;

    ScratchFolder scratch_;
    std::vector<std::filesystem::path> folders_;
    Stamps stamps_;
    std::uintmax_t bytes_ = 0;
};

}  // namespace tclconform
