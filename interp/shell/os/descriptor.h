// File descriptors that close themselves, and names as system calls take them.
#pragma once

#include <unistd.h>

#include "shell/os/posix_error.h"

namespace feather::shell {

class Descriptor {
public:
    Descriptor() = default;
    explicit Descriptor(int number) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(other.release()) {}
    Descriptor& operator=(Descriptor other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor() {
        if (isOpen()) ::close(number_);
    }

    bool isOpen() const { return number_ >= 0; }
    int number() const { return number_; }
    int release() { return std::exchange(number_, -1); }

private:
    int number_ = -1;
};

struct Pipe {
    Descriptor reader;
    Descriptor writer;
};

// No descriptor made here is inherited by a child process. Errors have the reason alone for a message.
Result<Descriptor> openDescriptor(const Value& path, int flags, int permissions = 0666);
Result<Descriptor> duplicateDescriptor(int number);
Result<Pipe> makePipe();
Status writeFully(int descriptor, std::string_view bytes);
// All that a file holds.
Result<std::string> readBytesOf(const Value& path);
// Writes a new file beside `path`, and then renames it.
Status replaceFile(const Value& path, std::string_view bytes);

// `path` as a C string, which lasts as its text does. A name with a NUL in it becomes the empty one, which
// no file has, rather than the name of another file.
const char* nativePath(const Value& path);

// Where temporary files go.
std::string temporaryFolder();

}  // namespace feather::shell
