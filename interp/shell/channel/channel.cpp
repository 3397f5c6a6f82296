#include "shell/channel/channel.h"

#include <poll.h>

#include <algorithm>

#include "shell/channel/channel_copy.h"
#include "shell/channel/transform.h"
#include "shell/os/waiting.h"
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
    const char* chosen = std::getenv("TCL_FLUSH_NONBLOCKING_ON_EXIT");
    const bool waitsForAll = chosen != nullptr && std::string_view(chosen) != "0";
    Status status;
    const std::vector<Ref<Channel>> channels(everyChannel().rbegin(), everyChannel().rend());
    for (const Ref<Channel>& channel : channels) {
        // As in Tcl, a peer that does not read must not keep the process from ending.
        if (!channel->isBlocking_ && !channel->output_.empty() && !waitsForAll) {
            static_cast<void>(channel->finishOutput());
            channel->output_.clear();
        }
        // The mode is shared with the parent process, which expects to find it as it left it.
        if (!channel->isBlocking_ && (!channel->isClosed_ || !channel->output_.empty()))
            static_cast<void>(channel->setBlocking(true));
        if (!channel->access_.writes && channel->output_.empty()) continue;
        Status flushed = explained(channel->finishOutput(), "error writing", channel->name);
        // A transform may hold data back until its end, as one that compresses does.
        while (auto* transform = dynamic_cast<Transform*>(&channel->device())) {
            Status popped = explained(transform->pop(*channel), "error writing", channel->name);
            if (flushed.ok()) flushed = std::move(popped);
        }
        if (!flushed.ok() && !hasErrorNumber(flushed.abrupt(), EPIPE)) status = std::move(flushed);
    }
    return status;
}

Channel* Channel::named(std::string_view name) {
    for (Channel* channel : everyChannel()) {
        if (!channel->isClosed_ && channel->name.is(name)) return channel;
    }
    return nullptr;
}

Status Channel::checkOpen() const {
    if (isClosed_) return posixError(EBADF);
    return {};
}

Status Channel::write(const Value& text, bool addNewline) {
    TRY(checkOpen());
    if (backgroundFailure_) return std::exchange(backgroundFailure_, nullptr);
    if (bufferedInput() != 0 && TRY(tell()) >= 0) TRY(seek(0, SEEK_CUR));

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

    if (backgroundFlush_.isActive()) {
        outputCharge_ = MemoryCharge(output_.size());
        return {};
    }
    if (buffering == Buffering::None || (buffering == Buffering::Line && endsLine)) return flush();
    return output_.size() >= bufferSize ? writeOut(output_.size() - output_.size() % bufferSize) : Status();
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
    if (backgroundFailure_) return std::exchange(backgroundFailure_, nullptr);
    return writeOut(output_.size());
}

Status Channel::writeOut(size_t count) {
    if (isWritingOut_ || count == 0) return {};
    const Ref<Channel> held(this);
    struct Bracket {
        Channel& channel;
        size_t written = 0;
        ~Bracket() {
            channel.output_.erase(0, written);
            channel.isWritingOut_ = false;
        }
    };
    bool isStalled = false;
    {
        Bracket bracket{*this};
        isWritingOut_ = true;
        while (!isStalled && bracket.written < std::min(count, output_.size())) {
            const size_t length =
                std::min(count - bracket.written, device_->isScripted() ? bufferSize : count);
            Result<size_t> taken =
                heldDevice()->write(std::string_view(output_).substr(bracket.written, length));
            if (!taken.ok()) {
                output_.clear();
                return taken.takeFailure();
            }
            const int descriptor = device_->descriptor(Direction::Write);
            isStalled = *taken == kWouldBlock && (!isBlocking_ || descriptor < 0);
            if (*taken != kWouldBlock) {
                bracket.written += *taken;
            } else if (!isStalled) {
                awaitReady(descriptor, POLLOUT);  // another process has changed the descriptor's mode
            }
        }
    }
    if (isStalled && !backgroundFlush_.isActive())
        backgroundFlush_ = watch(Direction::Write, [this] { continueFlushing(); });
    return {};
}

void Channel::continueFlushing() {
    Status status = flush();
    if (!status.ok()) backgroundFailure_ = status.takeFailure();
    if (!output_.empty()) return;
    outputCharge_ = {};
    backgroundFlush_ = {};
    if (isClosed_) static_cast<void>(heldDevice()->close());
    if (!isClosed_ && !access_.writes) static_cast<void>(heldDevice()->closeHalf(Direction::Write));
}

Status Channel::finishOutput() {
    format.codec().finishEncoding(output_);
    return flush();
}

Status Channel::seek(int64_t offset, int origin) {
    TRY(checkOpen());
    TRY(flush());
    const auto readAhead = static_cast<int64_t>(origin == SEEK_CUR ? bufferedInput() : 0);
    if (__builtin_sub_overflow(offset, readAhead, &offset)) return posixError(EINVAL);
    TRY(heldDevice()->seek(offset, origin));
    discardInput();
    return {};
}

Result<int64_t> Channel::tell() {
    if (isClosed_) return -1;
    Result<int64_t> position = heldDevice()->seek(0, SEEK_CUR);
    if (position.ok()) return static_cast<int64_t>(*position - bufferedInput() + bufferedOutput());
    if (isPosixError(position.abrupt())) return -1;
    return position;
}

Status Channel::truncate(int64_t length) {
    if (!access_.writes) return posixError(EINVAL);
    TRY(bufferedInput() != 0 ? seek(0, SEEK_CUR) : flush());
    return heldDevice()->truncate(length);
}

Status Channel::setBlocking(bool isBlocking) {
    TRY(heldDevice()->setBlocking(isBlocking));
    isBlocking_ = isBlocking;
    return {};
}

Status Channel::close() {
    TRY(checkOpen());
    for (ChannelCopy* const* copy : {&reader, &writer}) {
        if (*copy != nullptr) abandonCopy(**copy);
    }
    if (isWritingOut_) output_.clear();
    Status flushed = access_.writes ? finishOutput() : Status();
    if (std::exchange(isClosed_, true) || !output_.empty()) return flushed;
    backgroundFlush_ = {};
    Status closed = heldDevice()->close();
    return flushed.ok() ? closed : flushed;
}

Status Channel::closeHalf(Direction direction) {
    TRY(checkOpen());
    if (direction == Direction::Write) TRY(finishOutput());
    if (direction == Direction::Read || output_.empty()) TRY(heldDevice()->closeHalf(direction));
    access_.set(direction, false);
    return {};
}

std::string Channel::replaceDevice(Ref<Device> device, std::string unread) {
    device_ = std::move(device);
    std::string readAhead = input_.substr(inputStart_);
    discardInput();
    input_ = std::move(unread);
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
        if (self->device_->confirmReady(direction)) action();
    };
    watch->onCancel = [this, direction, ended = watch.get()] {
        std::erase(watches_, ended);
        const auto isAlike = [&](const Watch* other) { return other->isForWriting == ended->isForWriting; };
        if (!isClosed_ && std::ranges::none_of(watches_, isAlike)) heldDevice()->setWatched(direction, false);
    };
    watches_.push_back(watch.get());
    ScopedWatch scoped(std::move(watch));
    heldDevice()->setWatched(direction, true);
    return scoped;
}

void Channel::notify(Direction direction) {
    const std::vector<Ref<Watch>> present(watches_.begin(), watches_.end());
    for (const Ref<Watch>& watch : present) {
        if (watch->onCancel && watch->isForWriting == (direction == Direction::Write)) watch->action();
    }
}

}  // namespace feather::shell
