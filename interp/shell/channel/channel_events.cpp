// fileevent
#include "shell/channel/channel_table.h"
#include "shell/commands.h"
#include "shell/event/background.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

constexpr std::string_view kEventUsage = "channel event ?script?";

// The watch that is replaced ends last, since its device may then run a script.
void setChannelHandler(Interp& interp, const Value& name, Direction direction,
                       ChannelEntry::Handler handler) {
    if (auto entry = ChannelTable::of(interp).find(name); entry.ok())
        std::swap((*entry)->handler(direction), handler);
}

// A script that fails is removed, or it would fail again at once.
void runChannelScript(Interp& interp, const Value& name, Direction direction, const Value& script) {
    const Ref<Interp> keep(&interp);
    if (evaluateInBackground(interp, script) || interp.isDeleted) return;
    setChannelHandler(interp, name, direction, {});
}

Outcome fileEventCommand(Interp& interp, Args args) {
    static constexpr std::string_view kEvents[] = {"readable", "writable"};
    const auto direction = TRY(toEnum<Direction>(args[2], kEvents, "event name"));
    ChannelEntry& entry = *TRY(ChannelTable::of(interp).find(args[1]));
    if (!entry.channel->access().allows(direction)) {
        return error(cat("channel is not ", kEvents[static_cast<size_t>(direction)]));
    }
    if (args.size() == 3) return entry.handler(direction).script;

    ChannelEntry::Handler handler{args[3], {}};
    if (const Ref<Channel> channel = entry.channel; !args[3].isEmpty()) {
        handler.watch =
            channel->watch(direction, [&interp, self = channel.get(), direction, script = args[3]] {
                // Writing is not invited while earlier output is still on its way.
                if (direction == Direction::Read || !self->isFlushing())
                    runChannelScript(interp, Value(self->name), direction, script);
            });
    }
    setChannelHandler(interp, args[1], direction, std::move(handler));
    return {};
}

constexpr Builtin kFileEventCommand[] = {{"fileevent", 2, 3, kEventUsage, fileEventCommand}};
constexpr Builtin kEventSubcommand[] = {{"event", 2, 3, kEventUsage, fileEventCommand}};

}  // namespace

void defineChannelEventCommands(Interp& interp) {
    defineCommands(interp, kFileEventCommand);
    defineEnsemble(interp, "chan", kEventSubcommand);
}

}  // namespace feather::shell
