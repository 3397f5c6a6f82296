// The channel commands that leave work to the event loop: fileevent and fcopy.
#include "shell/channel/channel_table.h"
#include "shell/commands.h"
#include "shell/event/background.h"
#include "value/bytes.h"
#include "value/unicode.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

constexpr std::string_view kEventUsage = "channel event ?script?";
constexpr std::string_view kCopyUsage = "input output ?-size size? ?-command callback?";

// A script that fails is removed, or it would fail again at once.
void runChannelScript(Interp& interp, const Value& name, Direction direction, const Value& script) {
    const Ref<Interp> keep(&interp);
    if (evaluateInBackground(interp, script) || interp.isDeleted) return;
    if (auto entry = ChannelTable::of(interp).find(name); entry.ok()) (*entry)->setHandler(direction, {});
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
    if (!args[3].isEmpty()) {
        handler.watch =
            entry.channel->watch(direction, [&interp, name = args[1], direction, script = args[3]] {
                runChannelScript(interp, name, direction, script);
            });
    }
    entry.setHandler(direction, std::move(handler));
    return {};
}

struct ChannelCopy : RefCounted {
    Ref<Channel> input;
    Ref<Channel> output;
    size_t limit = Channel::kAll;
    size_t total = 0;
    Value callback = Value::none();

    // Says whether there is more to do.
    Result<bool> step() {
        constexpr size_t kChunk = 65536;
        const Value text =
            TRY(explained(input->read(std::min(limit - total, kChunk)), "error reading", input->name));
        const auto* bytes = text.rep<BytesRep>();
        total += bytes != nullptr ? bytes->bytes.size() : characterCount(text);
        TRY(explained(output->write(text), "error writing", output->name));
        TRY(explained(output->flush(), "error writing", output->name));
        return total < limit && !input->isAtEnd();
    }
};

void finishBackgroundCopy(Interp& interp, const ChannelCopy& copy, const Result<bool>& lastStep) {
    copy.input->isCopying = false;
    if (auto entry = ChannelTable::of(interp).find(copy.input->name); entry.ok()) (*entry)->copying = {};
    ListBuilder arguments;
    arguments.push(copy.total);
    if (!lastStep.ok()) arguments.push(lastStep.abrupt().value);
    evaluateInBackground(interp, cat(copy.callback, ' ', arguments.finish()));
}

// The channel keeps its own mode; a step borrows the one that it needs.
Result<bool> stepInMode(ChannelCopy& copy, bool isBlocking) {
    const bool wasBlocking = copy.input->isBlocking();
    if (wasBlocking != isBlocking) TRY(copy.input->setBlocking(isBlocking));
    Result<bool> hasMore = copy.step();
    if (wasBlocking != isBlocking) TRY(copy.input->setBlocking(wasBlocking));
    return hasMore;
}

Outcome copyChannelCommand(Interp& interp, Args args) {
    static constexpr std::string_view kOptions[] = {"-size", "-command"};
    if (args.size() % 2 == 0) return wrongArgs(interp, args, 1, kCopyUsage);
    const auto copy = makeRef<ChannelCopy>();
    copy->input = TRY(findChannel(interp, args[1], Direction::Read));
    copy->output = TRY(findChannel(interp, args[2], Direction::Write));
    for (size_t i = 3; i < args.size(); i += 2) {
        if (TRY(toKeyword(args[i], kOptions)) == 1) {
            copy->callback = args[i + 1];
        } else {
            const int64_t size = TRY(toInt(args[i + 1]));
            copy->limit = size < 0 ? Channel::kAll : size;
        }
    }
    if (copy->input->isCopying) return error(cat("channel \"", args[1], "\" is busy"));
    if (copy->callback.isNone()) {
        while (TRY(stepInMode(*copy, true))) continue;
        return copy->total;
    }
    copy->input->isCopying = true;
    TRY(ChannelTable::of(interp).find(args[1]))->copying =
        copy->input->watch(Direction::Read, [&interp, copy] {
            const Result<bool> hasMore = stepInMode(*copy, false);
            if (!hasMore.ok() || !*hasMore) finishBackgroundCopy(interp, *copy, hasMore);
        });
    return {};
}

constexpr Builtin kChannelEventCommands[] = {
    {"fcopy", 2, 6, kCopyUsage, copyChannelCommand},
    {"fileevent", 2, 3, kEventUsage, fileEventCommand},
};

constexpr Builtin kChannelEventSubcommands[] = {
    {"copy", 2, 6, kCopyUsage, copyChannelCommand},
    {"event", 2, 3, kEventUsage, fileEventCommand},
};

}  // namespace

void defineChannelEventCommands(Interp& interp) {
    defineCommands(interp, kChannelEventCommands);
    defineEnsemble(interp, "chan", kChannelEventSubcommands);
}

}  // namespace feather::shell
