// The commands that read, write, position and close channels, under both of their names.
#include "scope/access.h"
#include "shell/channel/channel_table.h"
#include "shell/channel/file_device.h"
#include "shell/commands.h"
#include "value/glob.h"
#include "value/unicode.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

constexpr std::string_view kPutsUsage = "?-nonewline? ?channel? string";

Outcome putsCommand(Interp& interp, Args args) {
    const bool addNewline = args.size() == 2 || !args[1].is("-nonewline");
    const Args operands = args.subspan(addNewline ? 1 : 2);
    if (operands.size() > 2) return wrongArgs(interp, args, 1, kPutsUsage);
    const Value name = operands.size() == 2 ? operands[0] : Value("stdout");
    const Ref<Channel> channel = TRY(findIdleChannel(interp, name, Direction::Write, "error writing"));
    TRY(explained(channel->write(operands.back(), addNewline), "error writing", name));
    return {};
}

Outcome getsCommand(Interp& interp, Args args) {
    const Ref<Channel> channel = TRY(findIdleChannel(interp, args[1], Direction::Read, "error reading"));
    Value line = TRY(explained(channel->readLine(), "error reading", args[1]));
    const bool hasLine = line.exists();
    if (!hasLine) line = Value();
    if (args.size() == 2) return line;
    const int64_t length = hasLine ? static_cast<int64_t>(characterCount(line)) : -1;
    TRY(writeVariable(interp, args[2], std::move(line)));
    return length;
}

Failure readUsage(Interp& interp, Args args) {
    constexpr std::string_view kLead = "wrong # args: should be ";
    Failure failure = wrongArgs(interp, args, 1, "channel ?numChars?");
    const Value other = wrongArgs(interp, args, 1, "?-nonewline? channel")->value;
    failure->value = cat(failure->value, " or ", other.str().substr(kLead.size()));
    return failure;
}

Outcome readCommand(Interp& interp, Args args) {
    if (args.size() < 2 || args.size() > 3) return readUsage(interp, args);
    const bool dropsNewline = args[1].is("-nonewline");
    if (dropsNewline && args.size() == 2) return readUsage(interp, args);
    const Value& name = args[dropsNewline ? 2 : 1];
    const Ref<Channel> channel = TRY(findIdleChannel(interp, name, Direction::Read, "error reading"));

    size_t count = Channel::kAll;
    if (!dropsNewline && args.size() == 3) {
        const Result<int64_t> given = toInt(args[2]);
        if (!given.ok() || *given < 0) {
            return error(cat("expected non-negative integer but got \"", args[2], '"'),
                         {"TCL", "VALUE", "NUMBER"});
        }
        count = *given;
    }
    Value text = TRY(explained(channel->read(count), "error reading", name));
    if (dropsNewline) dropFinalNewline(text);
    return text;
}

Outcome flushCommand(Interp& interp, Args args) {
    const Ref<Channel> channel = TRY(findIdleChannel(interp, args[1], Direction::Write, "error flushing"));
    TRY(explained(channel->flush(), "error flushing", args[1]));
    return {};
}

Outcome closeCommand(Interp& interp, Args args) {
    static constexpr std::string_view kDirections[] = {"read", "write"};
    ChannelTable& table = ChannelTable::of(interp);
    ChannelEntry* entry = TRY(table.find(args[1]));
    const Ref<Channel> channel = entry->channel;
    if (args.size() == 3) {
        const auto direction = TRY(toEnum<Direction>(args[2], kDirections, "direction"));
        if (!channel->access().allows(direction)) {
            return error(cat("Half-close of ", kDirections[static_cast<size_t>(direction)],
                             "-side not possible, side not opened or already closed"));
        }
        if (channel->access().reads && channel->access().writes) {
            std::exchange(entry->handler(direction), {});
            TRY(channel->closeHalf(direction));
            return {};
        }
    }
    TRY(table.remove(*entry));
    return {};
}

Outcome eofCommand(Interp& interp, Args args) {
    return TRY(findChannel(interp, args[1]))->isAtEnd();
}

Outcome blockedCommand(Interp& interp, Args args) {
    return TRY(findChannel(interp, args[1], Direction::Read))->isBlocked();
}

Outcome seekCommand(Interp& interp, Args args) {
    static constexpr std::string_view kOriginNames[] = {"start", "current", "end"};
    static constexpr int kOrigins[] = {SEEK_SET, SEEK_CUR, SEEK_END};
    const Ref<Channel> channel = TRY(findChannel(interp, args[1]));
    const int64_t offset = TRY(toInt(args[2]));
    const size_t origin = args.size() == 4 ? TRY(toKeyword(args[3], kOriginNames, "origin")) : 0;
    if (channel->isCopying()) return posixError(EBUSY, "error during seek on", args[1]);
    TRY(explained(channel->seek(offset, kOrigins[origin]), "error during seek on", args[1]));
    return {};
}

Outcome tellCommand(Interp& interp, Args args) {
    const Ref<Channel> channel = TRY(findChannel(interp, args[1]));
    return channel->isCopying() ? -1 : TRY(channel->tell());
}

Outcome truncateCommand(Interp& interp, Args args) {
    const Ref<Channel> channel = TRY(findChannel(interp, args[1]));
    const int64_t length = args.size() == 3 ? TRY(toInt(args[2])) : TRY(channel->tell());
    if (length < 0 && args.size() == 3) return error("cannot truncate to negative length of file");
    if (length < 0) return posixError(ESPIPE, "could not determine current location in", args[1]);
    TRY(explained(channel->truncate(length), "error during truncate on", args[1]));
    return {};
}

Outcome pendingCommand(Interp& interp, Args args) {
    static constexpr std::string_view kModes[] = {"input", "output"};
    const auto direction = TRY(toEnum<Direction>(args[1], kModes, "mode"));
    const Ref<Channel> channel = TRY(findChannel(interp, args[2]));
    if (!channel->access().allows(direction)) return -1;
    return direction == Direction::Read ? channel->bufferedInput() : channel->bufferedOutput();
}

Outcome isBinaryCommand(Interp& interp, Args args) {
    const Ref<Channel> channel = TRY(findChannel(interp, args[1]));
    const TextFormat& format = channel->format;
    return format.isBinary() && (!channel->access().reads || format.input == Translation::Lf) &&
           (!channel->access().writes || format.output == Translation::Lf);
}

Outcome channelNamesCommand(Interp& interp, Args args) {
    ListBuilder names;
    for (const ChannelEntry& entry : ChannelTable::of(interp).entries()) {
        const Value& name = entry.channel->name;
        if (args.size() == 1 || matchesGlob(name.str(), args[1].str())) names.push(name);
    }
    return names.finish();
}

Outcome pipeCommand(Interp& interp, Args args) {
    if (args.size() != 1) return wrongArgsWithSpace(interp, args);
    Pipe pipe = TRY(makePipe());
    const auto reader = addChannel(interp, makeRef<FileDevice>(std::move(pipe.reader)), {.reads = true});
    const auto writer = addChannel(interp, makeRef<FileDevice>(std::move(pipe.writer)), {.writes = true});
    return makeList({reader->name, writer->name});
}

// Both commands and subcommands of `chan`.
constexpr Builtin kChannelCommands[] = {
    {"close", 1, 2, "channel ?direction?", closeCommand},
    {"eof", 1, 1, "channel", eofCommand},
    {"flush", 1, 1, "channel", flushCommand},
    {"gets", 1, 2, "channel ?varName?", getsCommand},
    {"puts", 1, 3, kPutsUsage, putsCommand},
    {"read", 0, kAnyCount, "", readCommand},
    {"seek", 2, 3, "channel offset ?origin?", seekCommand},
    {"tell", 1, 1, "channel", tellCommand},
};

constexpr Builtin kBlockedCommand[] = {{"fblocked", 1, 1, "channel", blockedCommand}};

constexpr Builtin kChanSubcommands[] = {
    {"blocked", 1, 1, "channel", blockedCommand},
    {"isbinary", 1, 1, "channel", isBinaryCommand},
    {"names", 0, 1, "?pattern?", channelNamesCommand},
    {"pending", 2, 2, "mode channel", pendingCommand},
    {"pipe", 0, kAnyCount, "", pipeCommand},
    {"truncate", 1, 2, "channel ?length?", truncateCommand},
};

constexpr Builtin kFileChannelsSubcommand[] = {{"channels", 0, 1, "?pattern?", channelNamesCommand}};

}  // namespace

void defineChannelCommands(Interp& interp) {
    defineCommands(interp, kChannelCommands);
    defineCommands(interp, kBlockedCommand);
    defineEnsemble(interp, "chan", kChannelCommands);
    defineEnsemble(interp, "chan", kChanSubcommands);
    defineEnsemble(interp, "file", kFileChannelsSubcommand);
}

}  // namespace feather::shell
