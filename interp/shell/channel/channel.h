// A channel: buffers and a text format over a Device. The channel commands, `source` and `exec` use it.
//
// Input is buffered as bytes and decoded only when a script takes it, so a change of encoding applies to
// all that is unread, and the position is always exact. Errors are as a Device gives them.
//
// A device may run a script, which may use or close the channel. So nothing that points into a buffer is
// kept across a call of the device.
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

class ChannelCopy;

class Channel final : public RefCounted {
public:
    static constexpr size_t kAll = SIZE_MAX;

    Channel(Value itsName, Ref<Device> device, Access access, std::string_view encoding);
    ~Channel() override;
    // Writes out what every channel still holds, before the process ends. Fails if some of it is lost,
    // other than to a reader that has gone.
    static Status flushAll();
    // The open channel of that name, whichever interpreters know it; or null.
    static Channel* named(std::string_view name);

    // Gives none at the end of the input, or if a whole line cannot be had without blocking.
    Outcome readLine();
    // Up to `count` characters. On an encoding error, the text before it is the failure's -data option.
    Outcome read(size_t count);
    // The same, but it waits only if it has nothing to give.
    Outcome readSome(size_t count);
    bool isAtEnd() const { return isAtEnd_; }
    bool isBlocked() const { return isBlocked_; }
    // For when the format changes: bytes that were no whole character or line may be one now.
    void reconsiderInput() { isBlocked_ = false; }
    size_t bufferedInput() const { return input_.size() - inputStart_; }

    Status write(const Value& text, bool addNewline = false);
    Status flush();
    bool isFlushing() const { return backgroundFlush_.isActive(); }
    size_t bufferedOutput() const { return output_.size(); }

    Status seek(int64_t offset, int origin);
    // -1 if the device has no positions.
    Result<int64_t> tell();
    Status truncate(int64_t length);
    Status setBlocking(bool isBlocking);
    bool isBlocking() const { return isBlocking_; }

    // Output that the device cannot take yet is written by the event loop, which then closes it.
    Status close();
    Status closeHalf(Direction direction);
    bool isClosed() const { return isClosed_; }

    bool isCopying() const { return reader != nullptr || writer != nullptr; }
    Access access() const { return access_; }
    Device& device() const { return *device_; }
    // For transforms. Gives the input that was read ahead from the old device, and takes that of the new.
    std::string replaceDevice(Ref<Device> device, std::string unread = {});
    void setAccess(Access access) { access_ = access; }
    // The device hears of a watch that begins or ends, and may run a script that closes the channel.
    ScopedWatch watch(Direction direction, Action action);
    // Runs the actions of its watches, for a device that knows that it is ready.
    void notify(Direction direction);

    Value name;
    TextFormat format;
    Buffering buffering = Buffering::Full;
    size_t bufferSize = 4096;
    int registrations = 0;  // how many interpreters know it
    // The `fcopy` that has each direction to itself.
    ChannelCopy* reader = nullptr;
    ChannelCopy* writer = nullptr;

private:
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
    Status fillBuffer(size_t count);
    Outcome readBytes(size_t count);
    Outcome readText(size_t count, bool waitsForAll);
    Result<bool> isPlainFileAhead();
    Result<size_t> decodeSome(size_t count, std::string& text);
    bool translateReturn(std::string& text);
    void discardInput();

    Status encode(std::string_view text, bool isAscii);
    Status encodeLines(std::string_view text, bool isAscii);
    Status finishOutput();
    void continueFlushing();
    Status writeOut(size_t count);
    Status checkOpen() const;
    // It lasts until the end of the statement, whatever its script does.
    Ref<Device> heldDevice() const { return device_; }

    Ref<Device> device_;
    Access access_;
    std::string input_;
    size_t inputStart_ = 0;
    std::string output_;
    std::vector<Watch*> watches_;
    MemoryCharge outputCharge_;
    ScopedWatch backgroundFlush_;
    Failure backgroundFailure_;  // of a write that no script was waiting for
    bool isBlocking_ = true;
    bool isAtEnd_ = false;
    bool isBlocked_ = false;
    bool endedOnReturn_ = false;  // a line feed that comes next belongs to the last line end
    bool isWritingOut_ = false;
    bool isClosed_ = false;
};

}  // namespace feather::shell
