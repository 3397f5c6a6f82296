#include "shell/channel/file_device.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/sysmacros.h>

#include "shell/os/file_status.h"
#include "shell/os/terminal.h"
#include "shell/os/waiting.h"

namespace feather::shell {
namespace {

Result<size_t> toTransferCount(ssize_t count) {
    if (count >= 0) return count;
    if (errno == EAGAIN) return kWouldBlock;
    return posixError(errno);
}

}  // namespace

Result<size_t> FileDevice::read(std::string& bytes, size_t count) {
    if (isBlocking_ && isTimeLimited()) awaitReady(file_.number(), POLLIN);
    char buffer[65536];  // resizing `bytes` would touch every page of it, however little comes
    const size_t oldSize = bytes.size();
    const bool isBulk = count > sizeof buffer;  // only what is expected is asked for in such amounts
    if (isBulk) bytes.resize(oldSize + count);
    const ssize_t got =
        interruptibly([&] { return ::read(file_.number(), isBulk ? &bytes[oldSize] : buffer, count); });
    Result<size_t> answer = toTransferCount(got);
    if (isBulk) bytes.resize(oldSize + std::max<ssize_t>(got, 0));
    if (!isBulk && got > 0) bytes.append(buffer, got);
    return answer;
}

size_t FileDevice::expectedInput() const {
    FileStatus status;
    if (fstat(file_.number(), &status) != 0) return 0;
    if (S_ISREG(status.st_mode))
        return std::max<off_t>(status.st_size - lseek(file_.number(), 0, SEEK_CUR), 0);
    // Linux numbers /dev/zero, /dev/full, /dev/random and /dev/urandom so.
    const bool isMemoryDevice = S_ISCHR(status.st_mode) && major(status.st_rdev) == 1;
    const unsigned number = minor(status.st_rdev);
    return isMemoryDevice && (number == 5 || (number >= 7 && number <= 9)) ? kEndless : 0;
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
    isBlocking_ = isBlocking;
    return {};
}

std::string_view FileDevice::optionNames(bool isForSetting) const {
    if (isatty(file_.number()) != 0) return isForSetting ? "-inputmode" : "-inputmode -winsize";
    return isForSetting ? "" : "-stat";
}

Outcome FileDevice::setOption(const Value& name, const Value& value) {
    if (!abbreviates(name, "-inputmode") || isatty(file_.number()) == 0) return Value::none();
    TRY(setInputMode(file_.number(), value));
    return {};
}

Outcome FileDevice::option(const Value& name) {
    if (abbreviates(name, "-inputmode") && isatty(file_.number()) != 0) return inputModeOf(file_.number());
    if (abbreviates(name, "-winsize") && isatty(file_.number()) != 0) return windowSizeOf(file_.number());
    if (!abbreviates(name, "-stat")) return Value::none();
    FileStatus status;
    if (fstat(file_.number(), &status) != 0) return posixError(errno, "couldn't read file channel status");
    return describeStatus(status);
}

}  // namespace feather::shell
