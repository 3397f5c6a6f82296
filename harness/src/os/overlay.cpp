#include "os/overlay.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "os/scratch.h"
#include "support/paths.h"
#include "support/text.h"

namespace tclconform {
namespace {

namespace fs = std::filesystem;

// Folders are named by descriptor, since the options have no quoting for commas and colons. "volatile"
// spares a flush of the whole file system when the child ends.
enum Slot : int { kLowerSlot = 200, kUpperSlot, kWorkSlot, kScratchSlot };
constexpr const char* kMountOptions =
    "lowerdir=/proc/self/fd/200,upperdir=/proc/self/fd/201,workdir=/proc/self/fd/202,volatile,userxattr";
constexpr const char* kScratchBySlot = "/proc/self/fd/203";

bool openInSlot(const fs::path& folder, Slot slot) {
    const int opened = ::open(folder.c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC);
    return opened >= 0 && ::dup3(opened, slot, O_CLOEXEC) == slot;
}

bool writeSetting(const char* path, std::string_view text) {
    const int file = ::open(path, O_WRONLY | O_CLOEXEC);
    return file >= 0 && ::write(file, text.data(), text.size()) >= 0 && ::close(file) == 0;
}

// An overlay would hide them.
bool hasMountsBelow(const fs::path& folder) {
    std::ifstream mounts("/proc/self/mounts");
    for (std::string device, point, rest; mounts >> device >> point && std::getline(mounts, rest);) {
        replaceAll(point, "\\040", " ");
        if (point != folder && isWithin(point, folder)) return true;
    }
    return false;
}

void addRemoved(const fs::path& path, std::vector<FileChange>& changes) {
    if (!fs::is_directory(fs::symlink_status(path))) return changes.push_back({path, {}});
    for (const fs::directory_entry& entry : fs::directory_iterator(path)) addRemoved(entry, changes);
}

// In the upper layer a device stands for what was removed, and an opaque folder for one that was made anew.
void addChanges(const fs::path& upper, const fs::path& real, bool opaque, std::vector<FileChange>& changes) {
    std::error_code absent;
    opaque = opaque || ::getxattr(upper.c_str(), "user.overlay.opaque", nullptr, 0) > 0;
    if (opaque) {
        for (const fs::directory_entry& entry : fs::directory_iterator(real, absent)) {
            if (!fs::exists(fs::symlink_status(upper / entry.path().filename()))) addRemoved(entry, changes);
        }
    }
    for (const fs::directory_entry& entry : fs::directory_iterator(upper, absent)) {
        const fs::path path = real / entry.path().filename();
        const fs::file_status status = entry.symlink_status();
        if (fs::is_directory(status)) {
            addChanges(entry, path, opaque, changes);
        } else if (fs::is_character_file(status)) {
            addRemoved(path, changes);
        } else {
            changes.push_back({path, entry});
        }
    }
}

}  // namespace

bool Overlay::worksOn(const std::vector<fs::path>& folders) {
    if (std::any_of(folders.begin(), folders.end(), hasMountsBelow)) return false;
    const ScratchFolder scratch;
    Overlay overlay(folders, scratch.path());
    overlay.prepare();
    // A user namespace cannot change what belongs to a user or a group that it does not know.
    const bool owned = std::all_of(folders.begin(), folders.end(), [](const fs::path& folder) {
        struct stat status {};
        return ::stat(folder.c_str(), &status) == 0 && status.st_uid == ::geteuid() &&
               status.st_gid == ::getegid();
    });
    const pid_t child = ::fork();
    if (child == 0) ::_exit((owned || ::unshare(CLONE_NEWNS) == 0) && overlay.enter() ? 0 : 1);
    int status = 1;
    while (child > 0 && ::waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return status == 0;
}

Overlay::Overlay(const std::vector<fs::path>& folders, const fs::path& scratch)
    : scratch_(scratch.parent_path()),
      userMap_(fmt::format("{0} {0} 1", ::geteuid())),
      groupMap_(fmt::format("{0} {0} 1", ::getegid())) {
    for (const fs::path& folder : folders) {
        layers_.push_back({folder, scratch / fmt::format("layer-{}", layers_.size())});
        fs::create_directory(layers_.back().upper);
        fs::permissions(layers_.back().upper, fs::status(folder).permissions() | fs::perms::owner_all);
        coversScratch_ = coversScratch_ || isWithin(scratch, folder);
    }
}

// The kernel refuses a work folder that a volatile mount has used.
void Overlay::prepare() {
    ++uses_;
    for (Layer& layer : layers_) {
        layer.work = fmt::format("{}-work-{}", layer.upper.string(), uses_);
        fs::create_directory(layer.work);
    }
}

bool Overlay::enterNamespaces() const {
    if (::unshare(CLONE_NEWNS) == 0) return true;
    return ::unshare(CLONE_NEWUSER | CLONE_NEWNS) == 0 && writeSetting("/proc/self/setgroups", "deny") &&
           writeSetting("/proc/self/uid_map", userMap_) && writeSetting("/proc/self/gid_map", groupMap_);
}

bool Overlay::enter() const {
    if (!enterNamespaces() || ::mount(nullptr, "/", nullptr, MS_REC | MS_SLAVE, nullptr) != 0) return false;
    for (const Layer& layer : layers_) {
        const bool mounted = openInSlot(layer.folder, kLowerSlot) && openInSlot(layer.upper, kUpperSlot) &&
                             openInSlot(layer.work, kWorkSlot) && openInSlot(scratch_, kScratchSlot) &&
                             ::mount("overlay", layer.folder.c_str(), "overlay", 0, kMountOptions) == 0;
        if (!mounted) return false;
        if (coversScratch_ && ::mount(kScratchBySlot, scratch_.c_str(), nullptr, MS_BIND, nullptr) != 0)
            return false;
    }
    return true;
}

std::vector<FileChange> Overlay::changes() const {
    std::vector<FileChange> found;
    for (const Layer& layer : layers_) addChanges(layer.upper, layer.folder, false, found);
    return found;
}

}  // namespace tclconform
