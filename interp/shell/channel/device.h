// What a channel reads and writes: a file, a pipe, a socket, a pipeline of processes, or a script's handler.
// A device moves bytes; buffering, encodings and line ends are the Channel's business.
#pragma once

#include "shell/os/descriptor.h"

namespace feather::shell {

enum class Direction : uint8_t { Read, Write };

// In place of a count of bytes, from a device that does not block.
inline constexpr size_t kWouldBlock = SIZE_MAX;
inline constexpr size_t kEndless = SIZE_MAX;

// Whether `word` is `option`, or enough of it.
inline bool abbreviates(const Value& word, std::string_view option) {
    return word.str().size() > 1 && option.starts_with(word.str());
}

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

    // How much is left to read, if that is known: 0 if not, and kEndless for a device such as /dev/zero.
    virtual size_t expectedInput() const { return 0; }
    // Whether a script sees each transfer. They then have the size of the channel's buffer, as in Tcl.
    virtual bool isScripted() const { return false; }
    // Whether its lines end in CR LF unless a script says otherwise.
    virtual bool prefersCrLf() const { return false; }

    // -1 if there is none.
    virtual int descriptor(Direction /*direction*/) const { return -1; }
    // Whether it is ready in a way that its descriptor does not show.
    virtual bool isReady(Direction /*direction*/) const { return false; }
    // It seems ready, and a handler is about to run. False for a false alarm.
    virtual bool confirmReady(Direction /*direction*/) { return true; }
    // The event loop has begun or ceased to watch it.
    virtual void setWatched(Direction /*direction*/, bool /*isWatched*/) {}

    // Options of its own, for `fconfigure`. The next two give none for a name that they do not know.
    virtual Outcome options() { return {}; }
    virtual Outcome option(const Value& /*name*/) { return Value::none(); }
    virtual Outcome setOption(const Value& /*name*/, const Value& /*value*/) { return Value::none(); }
    // The names that the error for an unknown one lists, as a Tcl list.
    virtual std::string_view optionNames(bool /*isForSetting*/) const { return {}; }
};

}  // namespace feather::shell
