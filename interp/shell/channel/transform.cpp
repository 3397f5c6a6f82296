#include "shell/channel/transform.h"

#include <poll.h>

#include "shell/os/waiting.h"

namespace feather::shell {

Status Transform::push(Channel& channel, const Ref<Transform>& transform) {
    TRY(channel.flush());
    transform->base_ = &channel.device();
    transform->access_ = channel.access();
    transform->unread_ = channel.replaceDevice(transform);
    return {};
}

Status Transform::pop(Channel& channel) {
    const Ref<Transform> held(this);
    Status flushed = channel.access().writes ? channel.flush() : Status();
    Status finished = finish();
    if (&channel.device() == this) {
        channel.replaceDevice(base_, std::move(unread_));
        channel.setAccess(access_);
    }
    return flushed.ok() ? finished : flushed;
}

Status Transform::finish() {
    if (std::exchange(isFinished_, true)) return {};
    Status status = access_.reads ? finishInput() : Status();
    std::string last;
    if (status.ok() && access_.writes) status = finishOutput(last);
    if (status.ok()) status = writeBaseFully(last);
    backlogWatch_ = {};
    Status released = dispose();
    return status.ok() ? released : status;
}

Status Transform::close() {
    checkStack();
    Status finished = finish();
    TRY(base_->close());
    return finished;
}

Status Transform::closeHalf(Direction /*direction*/) {
    return error("half-close not applicable to stack of transformations");
}

bool Transform::isReady(Direction direction) const {
    return (direction == Direction::Read && !unread_.empty()) || base_->isReady(direction);
}

Result<size_t> Transform::readBase(std::string& bytes, size_t count) {
    checkStack();
    if (unread_.empty()) return base_->read(bytes, count);
    count = std::min(count, unread_.size());
    bytes.append(unread_, 0, count);
    unread_.erase(0, count);
    return count;
}

Result<size_t> Transform::write(std::string_view bytes) {
    const std::string data(bytes);  // a script below may write to the channel
    if (!TRY(writeBacklog())) return kWouldBlock;
    std::string filtered;
    TRY(filterOutput(data, filtered));
    if (!isFinished_) TRY(writeBase(filtered));
    return bytes.size();
}

Status Transform::writeBase(std::string_view bytes) {
    backlog_ += bytes;
    if (TRY(writeBacklog()) || backlogWatch_.isActive()) return {};
    auto watch = makeRef<Watch>();
    watch->descriptor = descriptor(Direction::Write);
    watch->isForWriting = true;
    watch->action = [this] {
        const Ref<Transform> held(this);
        if (const Result<bool> isDone = writeBacklog(); !isDone.ok() || *isDone) backlogWatch_ = {};
    };
    backlogWatch_ = ScopedWatch(std::move(watch));
    return {};
}

Status Transform::writeBaseFully(std::string_view bytes) {
    backlog_ += bytes;
    while (!TRY(writeBacklog()) && descriptor(Direction::Write) >= 0)
        awaitReady(descriptor(Direction::Write), POLLOUT);
    return {};
}

// Says whether the device below has taken it all.
Result<bool> Transform::writeBacklog() {
    checkStack();
    const std::string waiting = std::exchange(backlog_, {});
    for (size_t written = 0; written < waiting.size();) {
        const size_t count = TRY(base_->write(std::string_view(waiting).substr(written)));
        if (count == kWouldBlock) {
            backlog_.insert(0, waiting, written);
            return false;
        }
        written += count;
    }
    return true;
}

Device& lowestDevice(const Channel& channel) {
    Device* device = &channel.device();
    while (const auto* transform = dynamic_cast<Transform*>(device)) device = &transform->base();
    return *device;
}

}  // namespace feather::shell
