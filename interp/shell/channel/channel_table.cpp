#include "shell/channel/channel_table.h"

#include "commands/interp/children.h"
#include "shell/channel/standard_channels.h"

namespace feather::shell {
namespace {

bool isStandard(const Channel& channel) {
    return standardChannel(STDIN_FILENO) == &channel || standardChannel(STDOUT_FILENO) == &channel ||
           standardChannel(STDERR_FILENO) == &channel;
}

// Tcl files the standard channels under these names, which shows in the order of `chan names`.
std::string_view tableKey(std::string_view name) {
    if (!name.starts_with("std")) return name;
    return name == "stdout" ? "file1" : name == "stdin" ? "file0" : name == "stderr" ? "file2" : name;
}

// The descriptor's number is free again once a pipeline's channel is half closed, but its name is not.
Value unusedFileChannelName(int number) {
    number = std::max(number, STDERR_FILENO + 1);
    while (Channel::named(cat("file", number)) != nullptr) ++number;
    return cat("file", number);
}

}  // namespace

ChannelTable& ChannelTable::of(Interp& interp) {
    auto& table = interp.state<ChannelTable>();
    if (std::exchange(table.isSetUp_, true) || kinshipOf(interp).isSafe) return table;
    // Otherwise a child that closes a standard channel could be the only one to know it.
    if (Interp* parent = kinshipOf(interp).parent) of(*parent);
    for (int number = STDIN_FILENO; number <= STDERR_FILENO; ++number) {
        if (Channel* channel = standardChannel(number)) table.add(channel);
    }
    return table;
}

ChannelTable::~ChannelTable() {
    while (ChannelEntry* entry = entries_.first()) {
        const Ref<Channel> channel = detach(*entry);
        if (channel->registrations == 0 && !isStandard(*channel)) static_cast<void>(channel->close());
    }
}

Result<ChannelEntry*> ChannelTable::find(const Value& name) const {
    if (ChannelEntry* entry = entries_.find(tableKey(name.str()))) return entry;
    return error(cat("can not find channel named \"", name, '"'), {"TCL", "LOOKUP", "CHANNEL", name});
}

void ChannelTable::add(Ref<Channel> channel) {
    const Key key(tableKey(channel->name.str()));
    if (entries_.find(key) != nullptr) return;
    ++channel->registrations;
    auto* entry = new ChannelEntry;
    entry->name = key.text;
    entry->hash = key.hash;
    entry->channel = std::move(channel);
    entries_.insert(*entry);
}

Ref<Channel> ChannelTable::detach(ChannelEntry& entry) {
    entries_.remove(entry);
    const std::unique_ptr<ChannelEntry> owned(&entry);
    --entry.channel->registrations;
    entry.onWritable = {};
    return entry.channel;
}

Status ChannelTable::remove(ChannelEntry& entry) {
    const Ref<Channel> channel = detach(entry);
    return channel->registrations == 0 && !channel->isClosed() ? channel->close() : Status();
}

Result<Ref<Channel>> findChannel(Interp& interp, const Value& name) {
    return TRY(ChannelTable::of(interp).find(name))->channel;
}

Result<Ref<Channel>> findChannel(Interp& interp, const Value& name, Direction direction) {
    Ref<Channel> channel = TRY(findChannel(interp, name));
    if (channel->access().allows(direction)) return channel;
    return error(cat("channel \"", name, "\" wasn't opened for ",
                     direction == Direction::Read ? "reading" : "writing"));
}

Result<Ref<Channel>> findIdleChannel(Interp& interp, const Value& name, Direction direction,
                                     std::string_view action) {
    Ref<Channel> channel = TRY(findChannel(interp, name, direction));
    if ((direction == Direction::Read ? channel->reader : channel->writer) != nullptr)
        return posixError(EBUSY, action, name);
    return channel;
}

Ref<Channel> addChannel(Interp& interp, Ref<Device> device, Access access, Value name) {
    if (name.isNone())
        name = unusedFileChannelName(device->descriptor(access.reads ? Direction::Read : Direction::Write));
    auto channel = makeRef<Channel>(std::move(name), std::move(device), access, systemEncoding(interp));
    if (channel->device().prefersCrLf()) channel->format.output = Translation::CrLf;
    ChannelTable& table = ChannelTable::of(interp);
    offerAsStandard(*channel);
    table.add(channel);
    return channel;
}

Status shareChannel(Interp& from, const Value& name, Interp& to, bool isTransfer) {
    ChannelTable& source = ChannelTable::of(from);
    ChannelEntry* entry = TRY(source.find(name));
    ChannelTable::of(to).add(entry->channel);
    return isTransfer ? source.remove(*entry) : Status();
}

}  // namespace feather::shell
