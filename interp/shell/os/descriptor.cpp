#include "shell/os/descriptor.h"

#include <fcntl.h>

namespace feather::shell {

Result<Descriptor> openDescriptor(const Value& path, int flags, int permissions) {
    const int number =
        uninterrupted([&] { return ::open(nativePath(path), flags | O_CLOEXEC, permissions); });
    if (number < 0) return posixError(errno);
    return Descriptor(number);
}

Result<Descriptor> duplicateDescriptor(int number) {
    const int copy = fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (copy < 0) return posixError(errno);
    return Descriptor(copy);
}

Result<Pipe> makePipe() {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) return posixError(errno, "couldn't create pipe");
    return Pipe{Descriptor(ends[0]), Descriptor(ends[1])};
}

Status writeFully(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = uninterrupted([&] { return ::write(descriptor, bytes.data(), bytes.size()); });
        if (count < 0) return posixError(errno);
        bytes.remove_prefix(count);
    }
    return {};
}

Result<std::string> readBytesOf(const Value& path) {
    const Descriptor file = TRY(openDescriptor(path, O_RDONLY));
    std::string bytes;
    while (true) {
        char buffer[16384];
        const ssize_t count = uninterrupted([&] { return ::read(file.number(), buffer, sizeof buffer); });
        if (count < 0) return posixError(errno);
        if (count == 0) return bytes;
        checkValueSize(bytes.append(buffer, count).size());
    }
}

Status replaceFile(const Value& path, std::string_view bytes) {
    const Value draft = cat(path, '.', getpid(), ".new");
    const Descriptor file = TRY(openDescriptor(draft, O_WRONLY | O_CREAT | O_TRUNC));
    Status status = writeFully(file.number(), bytes);
    if (status.ok() && std::rename(nativePath(draft), nativePath(path)) != 0) status = posixError(errno);
    if (!status.ok()) unlink(nativePath(draft));
    return status;
}

const char* nativePath(const Value& path) {
    const std::string_view text = path.str();
    return text.find('\0') == std::string_view::npos ? text.data() : "";
}

std::string temporaryFolder() {
    const char* chosen = std::getenv("TMPDIR");
    return chosen != nullptr && access(chosen, W_OK | X_OK) == 0 ? chosen : "/tmp";
}

}  // namespace feather::shell
