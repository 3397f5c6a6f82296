#include "engine/session.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/wait.h>

#include <cstring>

#include "support/interrupt.h"

namespace tclconform {
namespace {

constexpr int kStreamFlags = O_RDWR | O_CREAT | O_APPEND;
constexpr std::chrono::milliseconds kWatchInterval(20);

Ending endingOf(int waitStatus) {
    if (WIFEXITED(waitStatus)) {
        const int status = WEXITSTATUS(waitStatus);
        return {Status::Crash, fmt::format("the process exited with status {}", status), status};
    }
    const char* name = ::sigabbrev_np(WTERMSIG(waitStatus));
    return {Status::Crash, name != nullptr
                               ? fmt::format("the process was killed by SIG{}", name)
                               : fmt::format("the process was killed by signal {}", WTERMSIG(waitStatus))};
}

std::string contentsOf(const Descriptor& file) {
    std::string contents;
    file.readInto(contents, 0, file.size());
    return contents;
}

}  // namespace

Session::Session()
    : records_(path("records"), kStreamFlags),
      output_(path("stdout"), kStreamFlags),
      errorOutput_(path("stderr"), kStreamFlags) {}

std::string Session::write(std::string_view name, std::string_view contents) const {
    Descriptor(path(name), O_WRONLY | O_CREAT).write(contents);
    return path(name);
}

Ending Session::run(const CommandLine& command, const Limits& limits, const std::filesystem::path& input,
                    bool passRecords) {
    std::filesystem::create_directory(workingFolder());
    return runIn(nullptr, workingFolder(), command, limits, input, passRecords);
}

Ending Session::runIn(PrivateTree* tree, const std::filesystem::path& folder, const CommandLine& command,
                      const Limits& limits, const std::filesystem::path& input, bool passRecords) {
    throwIfInterrupted();
    const Descriptor inputFile(input, O_RDONLY);
    Child child(
        command, folder,
        {inputFile.number(), output_.number(), errorOutput_.number(), passRecords ? records_.number() : -1},
        tree);
    const std::optional<Ending> forced = watch(child, limits);
    const int status = child.stop();
    return forced ? *forced : endingOf(status);
}

std::optional<Ending> Session::watch(const Child& child, const Limits& limits) const {
    using Clock = std::chrono::steady_clock;
    Clock::time_point lastProgress = Clock::now();
    std::size_t recorded = 0;
    std::size_t printedBefore = 0;
    while (!child.exitsWithin(kWatchInterval)) {
        throwIfInterrupted();
        const Clock::time_point now = Clock::now();
        const std::size_t printed = output_.size() + errorOutput_.size();
        if (const std::size_t size = records_.size(); size != recorded) {
            recorded = size;
            printedBefore = printed;
            lastProgress = now;
        }
        if (printed > printedBefore + limits.outputBytes)
            return Ending{Status::Limit, limits.outputExceeded()};
        if (recorded + printed > limits.fileBytes()) {
            const std::size_t mebibytes = limits.fileBytes() / kMebibyte;
            return Ending{Status::Limit, fmt::format("the file produced more than {} MiB", mebibytes), -1,
                          true};
        }
        if (child.residentBytes() > limits.memoryBytes) {
            return Ending{Status::Limit,
                          fmt::format("more than {} MiB of memory", limits.memoryBytes / kMebibyte)};
        }
        if (std::chrono::duration<double>(now - lastProgress).count() > limits.timeoutSeconds) {
            return Ending{Status::Timeout, fmt::format("no answer within {} s", limits.timeoutSeconds)};
        }
    }
    return std::nullopt;
}

std::string Session::records() const {
    return contentsOf(records_);
}

std::string Session::output() const {
    return contentsOf(output_);
}

std::string Session::errorOutput() const {
    return contentsOf(errorOutput_);
}

}  // namespace tclconform
