#include "os/private_tree.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <utility>

#include "support/paths.h"
#include "support/text_file.h"

namespace tclconform {
namespace {

namespace fs = std::filesystem;

// A file that was only opened for writing, or was moved away and back, has not changed.
bool changesNothing(const FileChange& change) {
    std::error_code absent;
    const fs::file_status before = fs::symlink_status(change.path, absent);
    if (change.contents.empty()) return !fs::exists(before);
    const fs::file_status after = fs::symlink_status(change.contents, absent);
    if (before.type() != after.type()) return false;
    if (fs::is_symlink(before)) return fs::read_symlink(change.path) == fs::read_symlink(change.contents);
    return fs::is_regular_file(before) && fs::file_size(change.path) == fs::file_size(change.contents) &&
           readBytes(change.path) == readBytes(change.contents);
}

bool writeNewFile(const char* path, std::string_view contents) {
    const int file = ::open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);
    while (file >= 0 && !contents.empty()) {
        const ssize_t written = ::write(file, contents.data(), contents.size());
        if (written < 0) return false;
        contents.remove_prefix(static_cast<std::size_t>(written));
    }
    return file >= 0 && ::close(file) == 0;
}

}  // namespace

fs::path projectFolderOf(const fs::path& folder) {
    fs::path start = fs::weakly_canonical(fs::absolute(folder));
    std::error_code absent;
    for (fs::path at = start; at != at.root_path(); at = at.parent_path()) {
        for (const char* mark : {".git", ".fslckout", ".hg", ".svn"}) {
            if (fs::exists(at / mark, absent)) return at;
        }
    }
    return start;
}

Project::Project(std::vector<fs::path> folders, Method method) {
    for (fs::path& folder : folders) folder = fs::canonical(folder);
    std::sort(folders.begin(), folders.end());
    for (fs::path& folder : folders) {
        if (folder != folder.root_path() && !covers(folder)) folders_.push_back(std::move(folder));
    }
    overlaid_ = method == Method::Best && Overlay::worksOn(folders_);
}

bool Project::covers(const fs::path& path) const {
    std::error_code unresolvable;
    const fs::path real = fs::weakly_canonical(path, unresolvable);
    return std::any_of(folders_.begin(), folders_.end(),
                       [&](const fs::path& folder) { return isWithin(real, folder); });
}

PrivateTree::PrivateTree(const Project& project, const fs::path& scratch) : project_(project) {
    if (project.overlaid_) {
        overlay_.emplace(project.folders_, scratch);
        return;
    }
    if (const std::lock_guard lock(project.mutex_); !project.idleCopies_.empty()) {
        copy_ = std::move(project.idleCopies_.back());
        project.idleCopies_.pop_back();
    }
    if (!copy_ || !copy_->mend()) copy_ = std::make_unique<TreeCopy>(project.folders_);
}

PrivateTree::~PrivateTree() {
    const std::lock_guard lock(project_.mutex_);
    if (copy_) project_.idleCopies_.push_back(std::move(copy_));
}

std::string PrivateTree::prefix() const {
    return copy_ ? copy_->prefix().string() : "";
}

void PrivateTree::replace(const fs::path& file, std::string contents, fs::path aside) {
    const fs::path real = fs::weakly_canonical(file.parent_path()) / file.filename();
    wanted_.push_back({inside(real), std::move(contents), std::move(aside)});
}

std::vector<FileChange> PrivateTree::changes() const {
    std::vector<FileChange> found = copy_ ? copy_->changes() : overlay_->changes();
    std::erase_if(found, changesNothing);
    std::sort(found.begin(), found.end(),
              [](const FileChange& a, const FileChange& b) { return a.path < b.path; });
    return found;
}

void PrivateTree::prepare() {
    due_ = std::exchange(wanted_, {});
    if (overlay_) overlay_->prepare();
}

bool PrivateTree::enter() const {
    if (overlay_ && !overlay_->enter()) return false;
    return std::all_of(due_.begin(), due_.end(), [](const Replacement& each) {
        if (each.aside.empty() || ::rename(each.file.c_str(), each.aside.c_str()) != 0)
            ::unlink(each.file.c_str());
        return writeNewFile(each.file.c_str(), each.contents);
    });
}

}  // namespace tclconform
