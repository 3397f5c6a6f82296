// A channel: buffers and a text format over a Device. The channel commands, `source` and `exec` use it.
//
// Input is buffered as bytes and decoded only when a script takes it, so a change of encoding applies to
// all that is unread, and the position is always exact. Errors are as a Device gives them.
#pragma once

#include <optional>

#include "shell/channel/device.h"
#include "shell/channel/text_format.h"
#include "shell/event/event_loop.h"

namespace feather::shell {

enum class Buffering : uint8_t { Full, Line, None };

struct Access {
    bool reads = false;
    bool writes = false;

    bool allows(Direction direction) const { return direction == Direction::Read ? reads : writes; }
    void set(Direction direction, bool isAllowed) {
        (direction == Direction::Read ? reads : writes) = isAllowed;
    }
};

class Channel final : public RefCounted {
public:
    static constexpr size_t kAll = SIZE_MAX;

    Channel(Value itsName, Ref<Device> device, Access access, std::string_view encoding);
    ~Channel() override;
    // Writes out what every channel still holds, before the process ends. Fails if some of it is lost,
    // other than to a reader that has gone.
    static Status flushAll();
    static bool isNameInUse(std::string_view name);

    // Gives none at the end of the input, or if a whole line cannot be had without blocking.
    Outcome readLine();
    // Up to `count` characters. On an encoding error, the text before it is the failure's -data option.
    Outcome read(size_t count);
    bool isAtEnd() const { return isAtEnd_; }
    bool isBlocked() const { return isBlocked_; }
    size_t bufferedInput() const { return input_.size() - inputStart_; }

    Status write(const Value& text, bool addNewline = false);
    Status flush();
    size_t bufferedOutput() const { return output_.size(); }

    Status seek(int64_t offset, int origin);
    // -1 if the device has no positions.
    int64_t tell();
    Status truncate(int64_t length);
    Status setBlocking(bool isBlocking);
    bool isBlocking() const { return isBlocking_; }

    // Output that the device cannot take yet is written by the event loop, which then closes it.
    Status close();
    Status closeHalf(Direction direction);
    bool isClosed() const { return isClosed_; }

    Access access() const { return access_; }
    Device& device() const { return *device_; }
    // For transforms. Gives the input that was read ahead from the old device.
    std::string replaceDevice(Ref<Device> device);
    ScopedWatch watch(Direction direction, Action action);

    Value name;
    TextFormat format;
    Buffering buffering = Buffering::Full;
    size_t bufferSize = 4096;
    int registrations = 0;  // how many interpreters know it
    bool isCopying = false;

private:
    class DeviceCall;
    struct LineEnd {
        size_t offset;
        size_t length;
    };

    Status beginReading();
    std::string_view unread() const;
    void consume(size_t count);
    Result<bool> readMore(size_t count);
    void skipLineFeedAfterReturn();
    std::optional<LineEnd> findLineEnd(size_t from) const;
    Outcome takeLine(LineEnd end);
    Outcome readBytes(size_t count);
    Result<size_t> decodeSome(size_t count, std::string& text);
    bool translateReturn(std::string& text);
    void discardInput();

    Status encode(std::string_view text, bool isAscii);
    Status encodeLines(std::string_view text, bool isAscii);
    Status finishOutput();
    void continueFlushing();
    Status checkIdle() const;

    Ref<Device> device_;
    Access access_;
    std::string input_;
    size_t inputStart_ = 0;
    std::string output_;
    ScopedWatch backgroundFlush_;
    bool isBlocking_ = true;
    bool isAtEnd_ = false;
    bool isBlocked_ = false;
    bool endedOnReturn_ = false;  // a line feed that comes next belongs to the last line end
    bool isInDevice_ = false;
    bool isClosed_ = false;
};

// The bracket around a call of the device, which may run a script that must leave the buffers alone.
class Channel::DeviceCall {
public:
    explicit DeviceCall(Channel& channel) : channel_(&channel) { channel.isInDevice_ = true; }
    DeviceCall(const DeviceCall&) = delete;
    DeviceCall& operator=(const DeviceCall&) = delete;
    ~DeviceCall() { channel_->isInDevice_ = false; }

    Device* operator->() const { return device_.get(); }

private:
    Ref<Channel> channel_;
    Ref<Device> device_ = channel_->device_;
};

}  // namespace feather::shell
