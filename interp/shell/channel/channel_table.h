// The channels that one interpreter knows by name, and the scripts that `fileevent` has given them.
// A channel is closed when the last interpreter that knows it lets go.
#pragma once

#include "shell/channel/channel.h"

namespace feather::shell {

struct ChannelEntry : NameTableEntry<ChannelEntry> {
    struct Handler {
        Value script;
        ScopedWatch watch;
    };

    Handler& handler(Direction direction) { return direction == Direction::Read ? onReadable : onWritable; }

    Ref<Channel> channel;
    Handler onReadable;
    Handler onWritable;
};

class ChannelTable {
public:
    // An interpreter that is not safe starts with the standard channels.
    static ChannelTable& of(Interp& interp);
    ~ChannelTable();

    Result<ChannelEntry*> find(const Value& name) const;
    void add(Ref<Channel> channel);
    Status remove(ChannelEntry& entry);
    const NameTable<ChannelEntry>& entries() const { return entries_; }

private:
    Ref<Channel> detach(ChannelEntry& entry);

    NameTable<ChannelEntry> entries_;
    bool isSetUp_ = false;
};

Result<Ref<Channel>> findChannel(Interp& interp, const Value& name);
// Fails too if the channel does not go that way.
Result<Ref<Channel>> findChannel(Interp& interp, const Value& name, Direction direction);
// The same for one that a script is about to use, so that `fcopy` must not have it. The error names `action`.
Result<Ref<Channel>> findIdleChannel(Interp& interp, const Value& name, Direction direction,
                                     std::string_view action);

// Makes a channel in the system encoding, and adds it to the interpreter. Without a name it is "fileN".
Ref<Channel> addChannel(Interp& interp, Ref<Device> device, Access access, Value name = Value::none());

// What `interp share` and `interp transfer` do.
Status shareChannel(Interp& from, const Value& name, Interp& to, bool isTransfer);

}  // namespace feather::shell
