#include "os/scratch.h"

#include <fmt/core.h>

#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <mutex>

#include "support/error.h"

namespace tclconform {
namespace {

constexpr std::string_view kScratchTemplate = "tclconform-XXXXXX";

std::filesystem::path scratchParent() {
    const char* configured = std::getenv("TMPDIR");
    return configured != nullptr && *configured != '\0' ? configured : "/tmp";
}

// A case may have taken away the right to list or change a folder that it made.
void restoreAccess(const std::filesystem::path& folder) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    fs::permissions(folder, fs::perms::owner_all, fs::perm_options::add, ignored);
    for (fs::directory_iterator entry(folder, ignored); entry != fs::directory_iterator();
         entry.increment(ignored)) {
        if (fs::is_directory(entry->symlink_status(ignored))) restoreAccess(entry->path());
    }
}

void removeFolder(const std::filesystem::path& folder) {
    std::error_code failure;
    std::filesystem::remove_all(folder, failure);
    if (!failure) return;
    restoreAccess(folder);
    std::filesystem::remove_all(folder, failure);
}

std::shared_ptr<const std::filesystem::path> processFolder() {
    static std::mutex mutex;
    static std::weak_ptr<const std::filesystem::path> present;
    const std::lock_guard lock(mutex);
    if (auto folder = present.lock()) return folder;
    std::string name = scratchParent() / kScratchTemplate;
    if (::mkdtemp(name.data()) == nullptr) {
        throw Error(fmt::format("{}: cannot make a scratch folder: {}", scratchParent().string(),
                                std::strerror(errno)));
    }
    const auto removing = [](const std::filesystem::path* folder) {
        removeFolder(*folder);
        delete folder;
    };
    std::shared_ptr<const std::filesystem::path> folder(new auto(std::filesystem::canonical(name)), removing);
    present = folder;
    return folder;
}

}  // namespace

// The names are of one length, so that none is the start of another.
ScratchFolder::ScratchFolder() : parent_(processFolder()) {
    static std::atomic<unsigned> count = 0;
    path_ = *parent_ / fmt::format("{:08x}", ++count);
    std::filesystem::create_directory(path_);
}

ScratchFolder::~ScratchFolder() {
    removeFolder(path_);
}

bool isInScratchFolder(const std::filesystem::path& path) {
    const std::string_view prefix = kScratchTemplate.substr(0, kScratchTemplate.find('X'));
    if (path.native().find(prefix) == std::string::npos) return false;
    std::error_code absent;
    for (std::filesystem::path at = path; at.has_relative_path(); at = at.parent_path()) {
        const std::string name = at.filename();
        if (name.size() == kScratchTemplate.size() && name.starts_with(prefix) &&
            std::filesystem::equivalent(at.parent_path(), scratchParent(), absent))
            return true;
    }
    return false;
}

}  // namespace tclconform
