// Parks text in a temporary file, under keys that come in any order, and gives it back by key. So a file of a
// million lines can be written sorted, and headed by its totals, in little memory.
#pragma once

#include <map>
#include <mutex>
#include <string>

#include "support/atomic_file.h"

namespace tclconform {

class Spool {
public:
    Spool();

    // From any thread.
    void add(const std::string& key, std::string_view text);

    // All that was added, by key and then in the order of adding, less its first `skipped` bytes.
    void copyAll(AtomicFile& destination, std::size_t skipped) const;
    void copy(const std::string& key, AtomicFile& destination) const;

private:
    struct Extent {
        std::size_t offset;
        std::size_t size;
    };

    explicit Spool(const std::filesystem::path& path);
    void copy(Extent extent, AtomicFile& destination) const;

    Descriptor file_;
    std::mutex mutex_;
    std::size_t size_ = 0;
    std::multimap<std::string, Extent> extents_;
};

}  // namespace tclconform
