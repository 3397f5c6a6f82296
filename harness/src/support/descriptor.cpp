#include "support/descriptor.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "support/error.h"

namespace tclconform {

Descriptor::Descriptor(const std::filesystem::path& path, int flags, const std::filesystem::path& shownAs)
    : name_(shownAs.empty() ? path : shownAs), number_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {
    if (number_ < 0) fail((flags & O_ACCMODE) == O_RDONLY ? "read" : "write");
}

Descriptor::~Descriptor() {
    ::close(number_);
}

std::size_t Descriptor::size() const {
    struct stat status {};
    if (::fstat(number_, &status) != 0) fail("read");
    return static_cast<std::size_t>(status.st_size);
}

void Descriptor::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t written = ::write(number_, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) fail("write");
        if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
}

std::size_t Descriptor::readInto(std::string& buffer, std::size_t offset, std::size_t count) const {
    const std::size_t start = buffer.size();
    buffer.resize(start + count);
    const ssize_t read = ::pread(number_, buffer.data() + start, count, static_cast<off_t>(offset));
    if (read < 0) fail("read");
    buffer.resize(start + static_cast<std::size_t>(read));
    return static_cast<std::size_t>(read);
}

void Descriptor::fail(std::string_view action) const {
    throw Error(fmt::format("{}: cannot {}: {}", name_, action, std::strerror(errno)));
}

}  // namespace tclconform
