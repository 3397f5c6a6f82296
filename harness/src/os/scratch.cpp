#include "os/scratch.h"

#include <fmt/core.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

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

}  // namespace

ScratchFolder::ScratchFolder() {
    const std::filesystem::path parent = scratchParent();
    std::string name = parent / kScratchTemplate;
    if (::mkdtemp(name.data()) == nullptr) {
        throw Error(
            fmt::format("{}: cannot make a scratch folder: {}", parent.string(), std::strerror(errno)));
    }
    path_ = std::filesystem::canonical(name);
}

ScratchFolder::~ScratchFolder() {
    std::error_code failure;
    std::filesystem::remove_all(path_, failure);
    if (!failure) return;
    restoreAccess(path_);
    std::filesystem::remove_all(path_, failure);
}

bool isScratchFolder(const std::filesystem::path& path) {
    const std::string name = path.filename();
    std::error_code absent;
    return name.size() == kScratchTemplate.size() &&
           name.starts_with(kScratchTemplate.substr(0, kScratchTemplate.find('X'))) &&
           std::filesystem::equivalent(path.parent_path(), scratchParent(), absent);
}

}  // namespace tclconform
