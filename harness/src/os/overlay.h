// Folders under overlayfs, in a mount namespace of the child's own: it reads the real files, and its writes
// go to a layer in the scratch folder. A user other than root needs a user namespace for that.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "os/file_change.h"

namespace tclconform {

class Overlay {
public:
    // Tries it.
    static bool worksOn(const std::vector<std::filesystem::path>& folders);

    // The scratch folder holds the layers. It and its siblings stay shared with the child, even if they are
    // inside one of the folders.
    Overlay(const std::vector<std::filesystem::path>& folders, const std::filesystem::path& scratch);

    // Before each child.
    void prepare();

    // In the child, where only system calls are safe.
    bool enter() const;

    std::vector<FileChange> changes() const;

private:
    struct Layer {
        std::filesystem::path folder;
        std::filesystem::path upper;
        std::filesystem::path work = {};
    };

    bool enterNamespaces() const;

    std::vector<Layer> layers_;
    std::filesystem::path scratch_;
    bool coversScratch_ = false;
    std::string userMap_;
    std::string groupMap_;
    int uses_ = 0;
};

}  // namespace tclconform
