#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

#include "support/descriptor.h"

namespace tclconform {

// A file that appears whole or not at all: it is written beside its destination, and renamed by `commit`.
// Missing folders are made, a symbolic link is followed, and a device or a pipe is written directly.
class AtomicFile {
public:
    explicit AtomicFile(const std::filesystem::path& destination);
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;
    ~AtomicFile();

    void write(std::string_view bytes) { file_->write(bytes); }
    void commit();

private:
    std::filesystem::path destination_;
    std::filesystem::path draft_;
    std::optional<Descriptor> file_;
};

void writeFileAtomically(const std::filesystem::path& destination, std::string_view contents);

// Throws Error if writing `output` would replace `other`. Either may be empty, or not exist yet.
void refuseSameFile(const std::filesystem::path& output, const std::filesystem::path& other);

// The same, and also if it cannot be written. For use before work that would otherwise be lost.
void checkOutputFile(const std::filesystem::path& output, const std::filesystem::path& other);

// A file name that no other process or thread comes up with.
std::string uniqueName(std::string_view prefix);

}  // namespace tclconform
