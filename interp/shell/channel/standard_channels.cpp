#include "shell/channel/standard_channels.h"

#include <fcntl.h>
#include <sys/socket.h>

#include "shell/socket/socket_device.h"

namespace feather::shell {
namespace {

constexpr const char* kStandardNames[] = {"stdin", "stdout", "stderr"};

struct StandardSlot {
    Channel* channel = nullptr;  // holds a reference, which outlasts every destructor of the process
    bool wasOpened = false;
};

constinit StandardSlot standardSlots[std::size(kStandardNames)];

void occupy(StandardSlot& slot, Channel& channel) {
    channel.retain();
    if (Channel* old = std::exchange(slot.channel, &channel)) old->release();
}

// As when inetd or systemd starts the program.
bool isNetworkSocket(int number) {
    sockaddr_storage address{};
    socklen_t size = sizeof address;
    return getsockname(number, reinterpret_cast<sockaddr*>(&address), &size) == 0 &&
           (address.ss_family == AF_INET || address.ss_family == AF_INET6);
}

void openStandard(int number) {
    standardSlots[number].wasOpened = true;
    if (fcntl(number, F_GETFD) < 0) return;
    const Access access{.reads = number == STDIN_FILENO, .writes = number != STDIN_FILENO};
    const Ref<FileDevice> device = isNetworkSocket(number)
                                       ? Ref<FileDevice>(makeRef<Connection>(Descriptor(number)))
                                       : makeRef<FileDevice>(Descriptor(number));
    const auto channel = makeRef<Channel>(kStandardNames[number], device, access, "utf-8");
    channel->buffering = number == STDERR_FILENO ? Buffering::None : Buffering::Line;
    if (number == STDERR_FILENO) channel->format.profile = Profile::Replace;
    occupy(standardSlots[number], *channel);
}

void printOn(int number, std::string_view text, bool addNewline) {
    const Ref<Channel> channel = standardChannel(number);
    if (!channel || !channel->access().writes) return;
    static_cast<void>(channel->write(text, addNewline));
    static_cast<void>(channel->flush());
}

}  // namespace

Channel* standardChannel(int number) {
    const StandardSlot& slot = standardSlots[number];
    if (!slot.wasOpened) openStandard(number);
    return slot.channel != nullptr && !slot.channel->isClosed() ? slot.channel : nullptr;
}

void offerAsStandard(Channel& channel) {
    for (int number = STDIN_FILENO; number <= STDERR_FILENO; ++number) {
        StandardSlot& slot = standardSlots[number];
        if (slot.channel == nullptr || !slot.channel->isClosed()) continue;
        channel.name = kStandardNames[number];
        occupy(slot, channel);
        return;
    }
}

void printOutput(std::string_view text) {
    printOn(STDOUT_FILENO, text, false);
}

void printError(std::string_view line) {
    printOn(STDERR_FILENO, line, true);
}

}  // namespace feather::shell
