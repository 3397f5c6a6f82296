#include "shell/channel/channel.h"

#include <poll.h>

#include <algorithm>

#include "value/bytes.h"

namespace feather::shell {
namespace {

std::vector<Channel*>& everyChannel() {
    static auto* const channels = new std::vector<Channel*>;
    return *channels;
}

}  // namespace

Channel::Channel(Value itsName, Ref<Device> device, Access access, std::string_view encoding)
    : name(std::move(itsName)), device_(std::move(device)), access_(access) {
    if (!format.setEncoding(encoding).ok()) format.makeBinary();
    everyChannel().push_back(this);
}

Channel::~Channel() {
    std::erase(everyChannel(), this);
}

Status Channel::flushAll() {
    Status status;
    const std::vector<Ref<Channel>> channels(everyChannel().rbegin(), everyChannel().rend());
    for (const Ref<Channel>& channel : channels) {
        // The mode is shared with the parent process, which expects to find it as it left it.
        if (!channel->isBlocking_) static_cast<void>(channel->setBlocking(true));
        if (!channel->access_.writes || channel->isInDevice_) continue;
        Status flushed = explained(channel->finishOutput(), "error writing", channel->name);
        if (!flushed.ok() && !hasErrorNumber(flushed.abrupt(), EPIPE)) status = std::move(flushed);
    }
    return status;
}

bool Channel::isNameInUse(std::string_view name) {
    return std::any_of(everyChannel().begin(), everyChannel().end(),
                       [&](const Channel* channel) { return !channel->isClosed_ && channel->name.is(name); });
}

Status Channel::checkIdle() const {
    if (isInDevice_) return posixError(EBUSY);
    if (isClosed_) return posixError(EBADF);
    return {};
}

Status Channel::write(const Value& text, bool addNewline) {
    TRY(checkIdle());
    if (bufferedInput() != 0 && tell() >= 0) TRY(seek(0, SEEK_CUR));

    bool endsLine = addNewline;
    const auto* bytes = text.rep<BytesRep>();
    if (bytes != nullptr && format.keepsBytes() && format.output == Translation::Lf) {
        output_ += bytes->bytes;
        endsLine = endsLine || (buffering == Buffering::Line && bytes->bytes.find('\n') != std::string::npos);
    } else {
        TextBuffer buffer;
        const std::string_view characters = text.str(buffer);
        TRY(encodeLines(characters, text.isSmallNumber() || text.isAscii()));
        endsLine = endsLine || (buffering == Buffering::Line && characters.find('\n') != std::string::npos);
    }
    if (addNewline) TRY(encodeLines("\n", true));

    const bool isDue = output_.size() >= bufferSize || buffering == Buffering::None ||
                       (buffering == Buffering::Line && endsLine);
    return isDue && !backgroundFlush_.isActive() ? flush() : Status();
}

Status Channel::encodeLines(std::string_view text, bool isAscii) {
    while (format.output != Translation::Lf) {
        const size_t lineEnd = text.find('\n');
        if (lineEnd == std::string_view::npos) break;
        TRY(encode(text.substr(0, lineEnd), isAscii));
        TRY(encode(format.output == Translation::Cr ? "\r" : "\r\n", true));
        text.remove_prefix(lineEnd + 1);
    }
    return encode(text, isAscii);
}

Status Channel::encode(std::string_view text, bool isAscii) {
    if (isAscii && format.keepsAscii()) {
        output_ += text;
    } else if (format.codec().encode(text, format.profile, output_).failed) {
        return posixError(EILSEQ);
    }
    return {};
}

Status Channel::flush() {
    if (isInDevice_) return posixError(EBUSY);
    size_t written = 0;
    while (written < output_.size()) {
        Result<size_t> count = DeviceCall(*this)->write(std::string_view(output_).substr(written));
        if (!count.ok()) {
            output_.clear();
            return count.takeFailure();
        }
        if (*count != kWouldBlock) {
            written += *count;
        } else if (pollfd request{device_->descriptor(Direction::Write), POLLOUT, 0};
                   isBlocking_ && request.fd >= 0) {
            poll(&request, 1, -1);  // another process has changed the descriptor's mode
        } else {
            break;
        }
    }
    output_.erase(0, written);
    if (!output_.empty() && !backgroundFlush_.isActive()) {
        backgroundFlush_ = watch(Direction::Write, [this] { continueFlushing(); });
    }
    return {};
}

void Channel::continueFlushing() {
    static_cast<void>(flush());
    if (!output_.empty()) return;
    backgroundFlush_ = {};
    if (isClosed_) static_cast<void>(DeviceCall(*this)->close());
    if (!isClosed_ && !access_.writes) static_cast<void>(DeviceCall(*this)->closeHalf(Direction::Write));
}

Status Channel::finishOutput() {
    format.codec().finishEncoding(output_);
    return flush();
}

Status Channel::seek(int64_t offset, int origin) {
    TRY(checkIdle());
    TRY(flush());
    const auto readAhead = static_cast<int64_t>(origin == SEEK_CUR ? bufferedInput() : 0);
    if (__builtin_sub_overflow(offset, readAhead, &offset)) return posixError(EINVAL);
    TRY(DeviceCall(*this)->seek(offset, origin));
    discardInput();
    return {};
}

int64_t Channel::tell() {
    if (!checkIdle().ok()) return -1;
    const Result<int64_t> position = DeviceCall(*this)->seek(0, SEEK_CUR);
    return position.ok() ? static_cast<int64_t>(*position - bufferedInput() + bufferedOutput()) : -1;
}

Status Channel::truncate(int64_t length) {
    if (!access_.writes) return posixError(EINVAL);
    TRY(seek(0, SEEK_CUR));
    return DeviceCall(*this)->truncate(length);
}

Status Channel::setBlocking(bool isBlocking) {
    if (isInDevice_) return posixError(EBUSY);
    TRY(DeviceCall(*this)->setBlocking(isBlocking));
    isBlocking_ = isBlocking;
    return {};
}

Status Channel::close() {
    TRY(checkIdle());
    Status flushed = access_.writes ? finishOutput() : Status();
    isClosed_ = true;
    if (!output_.empty()) return flushed;
    backgroundFlush_ = {};
    for (const Direction direction : {Direction::Read, Direction::Write})
        DeviceCall(*this)->setWatched(direction, false);
    Status closed = DeviceCall(*this)->close();
    return flushed.ok() ? closed : flushed;
}

Status Channel::closeHalf(Direction direction) {
    TRY(checkIdle());
    if (direction == Direction::Write) TRY(finishOutput());
    if (direction == Direction::Read || output_.empty()) TRY(DeviceCall(*this)->closeHalf(direction));
    access_.set(direction, false);
    return {};
}

std::string Channel::replaceDevice(Ref<Device> device) {
    device_ = std::move(device);
    std::string readAhead = input_.substr(inputStart_);
    discardInput();
    return readAhead;
}

ScopedWatch Channel::watch(Direction direction, Action action) {
    auto watch = makeRef<Watch>();
    watch->descriptor = device_->descriptor(direction);
    watch->isForWriting = direction == Direction::Write;
    watch->isReadyAnyway = [this, direction] {
        const bool hasInput = direction == Direction::Read && bufferedInput() != 0 && !isBlocked_;
        return hasInput || device_->isReady(direction);
    };
    watch->action = [self = Ref<Channel>(this), direction, action = std::move(action)] {
        self->device_->noteHandled(direction);
        action();
    };
    return ScopedWatch(std::move(watch));
}

}  // namespace feather::shell
