// A suite runs in its own project's folders, and writes there. So that no engine sees what another wrote, and
// the user's files stay as they were, each process gets a private view of those folders:
//
//     const Project project({projectFolderOf(".")});
//     const ScratchFolder scratch;
//     PrivateTree tree(project, scratch.path());
//     Child child(command, tree.inside(workingFolder), streams, &tree);
//
// Where the kernel allows it, the view is an overlay in a mount namespace: it costs a millisecond, and every
// path stays what it was. Elsewhere, as in most containers, it is a copy under another path.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "os/overlay.h"
#include "os/tree_copy.h"

namespace tclconform {

// The top of the checkout that `folder` is in; else `folder` itself. Links are resolved.
std::filesystem::path projectFolderOf(const std::filesystem::path& folder);

// The folders to keep as they are. Threads may share one.
class Project {
public:
    enum class Method : std::uint8_t { Best, Copy };

    // Folders that are inside others are dropped, and so is "/".
    explicit Project(std::vector<std::filesystem::path> folders, Method method = Method::Best);

    const std::vector<std::filesystem::path>& folders() const { return folders_; }

    // Whether what is written at that path is private.
    bool covers(const std::filesystem::path& path) const;

private:
    friend class PrivateTree;

    std::vector<std::filesystem::path> folders_;
    bool overlaid_ = false;
    mutable std::mutex mutex_;
    mutable std::vector<std::unique_ptr<TreeCopy>> idleCopies_;  // mending one is cheaper than making one
};

// One view. Children may use it one after another, and each finds what the last one left.
class PrivateTree {
public:
    // `scratch` is a ScratchFolder; all of those stay shared with the child. Both must outlive the view.
    // Throws Error.
    PrivateTree(const Project& project, const std::filesystem::path& scratch);
    PrivateTree(const PrivateTree&) = delete;
    PrivateTree& operator=(const PrivateTree&) = delete;
    ~PrivateTree();

    // What paths in the view start with, and the real ones do not. It is empty for an overlay.
    std::string prefix() const;

    // Where the child finds that absolute path.
    std::filesystem::path inside(const std::filesystem::path& path) const { return prefix() + path.string(); }

    // The next child finds `contents` at the real path `file`, which the project must cover. What was there
    // is at `aside`, a path as the child sees it, if that is not empty.
    void replace(const std::filesystem::path& file, std::string contents, std::filesystem::path aside = {});

    // The files that differ from the user's, sorted. Call it when no child runs.
    std::vector<FileChange> changes() const;

    // For Child. `enter` runs between fork and exec.
    void prepare();
    bool enter() const;

private:
    struct Replacement {
        std::filesystem::path file;
        std::string contents;
        std::filesystem::path aside;
    };

    const Project& project_;
    std::optional<Overlay> overlay_;
    std::unique_ptr<TreeCopy> copy_;
    std::vector<Replacement> wanted_;
    std::vector<Replacement> due_;
};

}  // namespace tclconform
