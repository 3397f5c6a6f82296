#include <fcntl.h>
#include <malloc.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <exception>
#include <string>

#include "cli/command.h"
#include "cli/terminal.h"
#include "support/interrupt.h"

namespace {

// Each file needs a few megabytes for a moment. Handing them back to the system each time costs a page
// fault for every few cases of the next.
void keepFreedMemory() {
#ifdef __GLIBC__
    constexpr int kKeptBytes = 32 << 20;
    mallopt(M_MMAP_THRESHOLD, kKeptBytes);
    mallopt(M_TRIM_THRESHOLD, kKeptBytes);
    mallopt(M_TOP_PAD, kKeptBytes);
#endif
}

// A file that took the number of a closed stream would be mistaken for it, here and in children. What is put
// in its place cannot be written, so that output still fails.
void fillClosedStreams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(stream, F_GETFD) < 0) ::open("/dev/null", O_RDONLY);
    }
}

}  // namespace

int main(int argc, char** argv) {
    namespace tc = tclconform;
    fillClosedStreams();
    keepFreedMemory();
    tc::catchInterrupts();
    tc::ExitStatus status = tc::ExitStatus::Failure;
    try {
        status = tc::dispatch(argc, argv);
    } catch (const std::exception& error) {
        if (!tc::interruptRequested()) tc::printError(error.what());
    }
    if (std::fflush(stdout) != 0) {
        tc::printError(std::string("standard output: cannot write: ") + std::strerror(errno));
        status = tc::ExitStatus::Failure;
    }
    tc::dieIfInterrupted();
    return static_cast<int>(status);
}
