// What a channel reads and writes: a file, a pipe, a pipeline of processes, or a script's handler.
// A device moves bytes; buffering, encodings and line ends are the Channel's business.
#pragma once

#include "shell/os/descriptor.h"

namespace feather::shell {

enum class Direction : uint8_t { Read, Write };

// In place of a count of bytes, from a device that does not block.
inline constexpr size_t kWouldBlock = SIZE_MAX;

// An error of the operating system has the reason alone for its message.
class Device : public RefCounted {
public:
    // Appends about `count` bytes at most, and says how many: 0 at the end of the input.
    virtual Result<size_t> read(std::string& bytes, size_t count) = 0;
    virtual Result<size_t> write(std::string_view bytes) = 0;
    virtual Status close() = 0;
    virtual Status closeHalf(Direction /*direction*/) { return posixError(EINVAL); }
    // `origin` is SEEK_SET or one of its kin. Gives the new position.
    virtual Result<int64_t> seek(int64_t /*offset*/, int /*origin*/) { return posixError(EINVAL); }
    virtual Status truncate(int64_t /*length*/) { return posixError(EINVAL); }
    virtual Status setBlocking(bool isBlocking) = 0;

    // -1 if there is none.
    virtual int descriptor(Direction /*direction*/) const { return -1; }
    // Whether it is ready in a way that its descriptor does not show.
    virtual bool isReady(Direction /*direction*/) const { return false; }
    // The event loop has begun or ceased to watch it, or has handled its being ready.
    virtual void setWatched(Direction /*direction*/, bool /*isWatched*/) {}
    virtual void noteHandled(Direction /*direction*/) {}

    // Options of its own, for `fconfigure`. The last two give none for a name that they do not know.
    virtual Outcome options() { return {}; }
    virtual Outcome option(const Value& /*name*/) { return Value::none(); }
    virtual Outcome setOption(const Value& /*name*/, const Value& /*value*/) { return Value::none(); }
    // The name of an option that can only be read, and that options() leaves out.
    virtual std::string_view hiddenOption() const { return {}; }
};

}  // namespace feather::shell
