// Where an engine runs a file: in a private view of the user's project, or, for the bundled corpus and for
// generated files, in an empty folder. Either way it has a TMPDIR of its own.
#pragma once

#include <filesystem>
#include <optional>

#include "os/environment.h"
#include "os/private_tree.h"
#include "os/scratch.h"

namespace tclconform {

class Workplace {
public:
    // Without a project nothing is private. Without a `start` the engine starts in an empty folder.
    Workplace(const Project* project, const std::filesystem::path& start);

    // These two give paths as the engine sees them.
    const std::filesystem::path& start() const { return start_; }
    std::filesystem::path inside(const std::filesystem::path& path) const;

    // What the engine's paths start with, and the user's do not.
    std::string prefix() const { return tree_ ? tree_->prefix() : ""; }

    const std::filesystem::path& scratch() const { return scratch_.path(); }
    Environment environment() const;
    PrivateTree* tree() { return tree_ ? &*tree_ : nullptr; }

private:
    ScratchFolder scratch_;
    std::optional<PrivateTree> tree_;
    std::filesystem::path start_;
};

}  // namespace tclconform
