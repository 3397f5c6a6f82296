#include "support/spool.h"

#include <fcntl.h>

#include <algorithm>
#include <utility>

namespace tclconform {

Spool::Spool() : Spool(std::filesystem::temp_directory_path() / uniqueName("tclconform-")) {}

Spool::Spool(const std::filesystem::path& path) : file_(path, O_RDWR | O_CREAT | O_EXCL) {
    std::filesystem::remove(path);
}

void Spool::add(const std::string& key, std::string_view text) {
    if (text.empty()) return;
    const std::lock_guard lock(mutex_);
    file_.write(text);
    extents_.emplace(key, Extent{size_, text.size()});
    size_ += text.size();
}

void Spool::copyAll(AtomicFile& destination, std::size_t skipped) const {
    for (const auto& [key, extent] : extents_) {
        copy(Extent{extent.offset + skipped, extent.size - skipped}, destination);
        skipped = 0;
    }
}

void Spool::copy(const std::string& key, AtomicFile& destination) const {
    for (auto [each, end] = extents_.equal_range(key); each != end; ++each) copy(each->second, destination);
}

void Spool::copy(Extent extent, AtomicFile& destination) const {
    constexpr std::size_t kBlockSize = 1 << 18;
    std::string block;
    for (std::size_t done = 0; done < extent.size; done += kBlockSize) {
        block.clear();
        file_.readInto(block, extent.offset + done, std::min(kBlockSize, extent.size - done));
        destination.write(block);
    }
}

}  // namespace tclconform
