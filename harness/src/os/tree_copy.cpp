#include "os/tree_copy.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <set>

#include "support/error.h"
#include "support/interrupt.h"
#include "support/paths.h"

namespace tclconform {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t kMostCopiedBytes = std::uintmax_t{4} << 30;
constexpr std::size_t kMostCopiedFiles = 200'000;

std::int64_t nanoseconds(const timespec& time) {
    return time.tv_sec * 1'000'000'000 + time.tv_nsec;
}

// A checkout's history is large, and git never rewrites a file of it.
bool isHistory(const fs::path& path) {
    return path.filename() == "objects" && path.parent_path().filename() == ".git";
}

}  // namespace

TreeCopy::TreeCopy(std::vector<fs::path> folders) : folders_(std::move(folders)) {
    mirrorParents();
    for (const fs::path& folder : folders_) copy(folder);
}

TreeCopy::Stamp TreeCopy::stampOf(const fs::path& path) {
    struct stat status {};
    if (::lstat(path.c_str(), &status) != 0) return {};
    if (S_ISDIR(status.st_mode)) return {status.st_mode};
    return {status.st_mode, status.st_size, nanoseconds(status.st_mtim), nanoseconds(status.st_ctim)};
}

fs::path TreeCopy::copyOf(const fs::path& real) const {
    return prefix() / real.relative_path();
}

void TreeCopy::mirrorParents() {
    std::set<fs::path> parents;
    for (fs::path at : folders_) {
        while (at != at.root_path()) parents.insert(at = at.parent_path());
    }
    for (const fs::path& folder : folders_) fs::create_directories(copyOf(folder));
    std::error_code taken;
    for (const fs::path& parent : parents) {
        for (const fs::directory_entry& entry : fs::directory_iterator(parent, taken))
            fs::create_symlink(entry, copyOf(entry), taken);
    }
}

// What cannot be read is left out, as it is no use to the engine either.
void TreeCopy::copy(const fs::path& real) {
    throwIfInterrupted();
    std::error_code failure;
    const fs::file_status status = fs::symlink_status(real, failure);
    const fs::path target = copyOf(real);
    if (fs::is_symlink(status)) {
        const fs::path link = fs::read_symlink(real);
        fs::create_symlink(link.is_absolute() ? copyOf(link) : link, target);
    } else if (fs::is_regular_file(status)) {
        bytes_ += fs::file_size(real);
        if (!fs::copy_file(real, target, failure) && failure != std::errc::permission_denied)
            throw Error(fmt::format("{}: cannot copy: {}", real.string(), failure.message()));
        fs::last_write_time(target, fs::last_write_time(real), failure);
    } else if (fs::is_directory(status) && !isHistory(real)) {
        fs::create_directory(target);
        for (const fs::directory_entry& entry : fs::directory_iterator(real, failure)) {
            if (!isInScratchFolder(entry)) copy(entry);
        }
        fs::permissions(target, status.permissions() | fs::perms::owner_all);
    } else if (fs::exists(status)) {
        fs::create_symlink(real, target);
    }
    if (const Stamp stamp = stampOf(target); stamp.mode != 0) stamps_[real] = stamp;
    if (bytes_ > kMostCopiedBytes || stamps_.size() > kMostCopiedFiles) {
        const auto holder = std::find_if(folders_.begin(), folders_.end(),
                                         [&](const fs::path& folder) { return isWithin(real, folder); });
        throw Error(
            fmt::format("{}: too large to copy for each engine, and this system allows no overlay. Start in "
                        "the project's own folder, or let the suite write there with --in-place.",
                        holder->string()));
    }
}

void TreeCopy::addStamps(const fs::path& real, Stamps& stamps) const {
    const Stamp stamp = stampOf(copyOf(real));
    if (stamp.mode != 0) stamps.emplace(real, stamp);
    if (!S_ISDIR(stamp.mode)) return;
    std::error_code unreadable;
    for (const fs::directory_entry& entry : fs::directory_iterator(copyOf(real), unreadable))
        addStamps(real / entry.path().filename(), stamps);
}

TreeCopy::Stamps TreeCopy::presentStamps() const {
    Stamps stamps;
    for (const fs::path& folder : folders_) addStamps(folder, stamps);
    return stamps;
}

std::vector<FileChange> TreeCopy::changes() const {
    const Stamps present = presentStamps();
    std::vector<FileChange> found;
    for (const auto& [path, stamp] : present) {
        const auto before = stamps_.find(path);
        if (!S_ISDIR(stamp.mode) && (before == stamps_.end() || before->second != stamp))
            found.push_back({path, copyOf(path)});
    }
    for (const auto& [path, stamp] : stamps_) {
        if (!S_ISDIR(stamp.mode) && !present.contains(path)) found.push_back({path, {}});
    }
    return found;
}

bool TreeCopy::mend() {
    bytes_ = 0;
    const Stamps present = presentStamps();
    std::vector<fs::path> lost;
    for (const auto& [path, stamp] : stamps_) {
        const auto now = present.find(path);
        const bool intact = now != present.end() && now->second == stamp;
        if (!intact && (lost.empty() || !isWithin(path, lost.back()))) lost.push_back(path);
    }
    try {
        for (const auto& [path, stamp] : present) {
            if (!stamps_.contains(path)) fs::remove_all(copyOf(path));
        }
        for (const fs::path& path : lost) {
            fs::remove_all(copyOf(path));
            copy(path);
        }
    } catch (const fs::filesystem_error&) {
        return false;
    }
    return true;
}

}  // namespace tclconform
