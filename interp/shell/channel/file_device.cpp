#include "shell/channel/file_device.h"

#include <fcntl.h>

#include "shell/os/file_status.h"

namespace feather::shell {
namespace {

Result<size_t> toTransferCount(ssize_t count) {
    if (count >= 0) return count;
    if (errno == EAGAIN) return kWouldBlock;
    return posixError(errno);
}

}  // namespace

Result<size_t> FileDevice::read(std::string& bytes, size_t count) {
    char buffer[65536];  // resizing `bytes` would touch every page of it, however little comes
    const ssize_t got =
        uninterrupted([&] { return ::read(file_.number(), buffer, std::min(count, sizeof buffer)); });
    if (got > 0) bytes.append(buffer, got);
    return toTransferCount(got);
}

Result<size_t> FileDevice::write(std::string_view bytes) {
    return toTransferCount(
        uninterrupted([&] { return ::write(file_.number(), bytes.data(), bytes.size()); }));
}

Status FileDevice::close() {
    if (::close(file_.release()) != 0 && errno != EINTR) return posixError(errno);
    return {};
}

Result<int64_t> FileDevice::seek(int64_t offset, int origin) {
    const off_t position = lseek(file_.number(), offset, origin);
    if (position < 0) return posixError(errno);
    return position;
}

Status FileDevice::truncate(int64_t length) {
    if (ftruncate(file_.number(), length) != 0) return posixError(errno);
    return {};
}

Status FileDevice::setBlocking(bool isBlocking) {
    const int flags = fcntl(file_.number(), F_GETFL);
    if (fcntl(file_.number(), F_SETFL, isBlocking ? flags & ~O_NONBLOCK : flags | O_NONBLOCK) != 0) {
        return posixError(errno, "error setting blocking mode");
    }
    return {};
}

Outcome FileDevice::option(const Value& name) {
    if (name.str().size() < 2 || !hiddenOption().starts_with(name.str())) return Value::none();
    FileStatus status;
    if (fstat(file_.number(), &status) != 0) return posixError(errno, "couldn't read file channel status");
    return describeStatus(status);
}

}  // namespace feather::shell
