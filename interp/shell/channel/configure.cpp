// fconfigure
#include <algorithm>

#include "shell/channel/channel_table.h"
#include "shell/commands.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

constexpr std::string_view kConfigureUsage = "channel ?-option value ...?";
constexpr std::string_view kBufferingNames[] = {"full", "line", "none"};
constexpr std::string_view kTranslationNames[] = {"auto", "cr", "lf", "crlf"};

Status setBlockingOption(Channel& channel, const Value& value) {
    const Result<bool> isBlocking = toBool(value);
    if (!isBlocking.ok()) return error(isBlocking.abrupt().value, {"TCL", "VALUE", "BOOLEAN"});
    return channel.setBlocking(*isBlocking);
}

Status setBuffering(Channel& channel, const Value& value) {
    const Result<Buffering> buffering = toEnum<Buffering>(value, kBufferingNames);
    if (!buffering.ok()) return error("bad value for -buffering: must be one of full, line, or none");
    channel.buffering = *buffering;
    return {};
}

Status setBufferSize(Channel& channel, const Value& value) {
    constexpr int64_t kLargestBuffer = 1 << 20;
    channel.bufferSize = std::clamp<int64_t>(TRY(toInt(value)), 1, kLargestBuffer);
    return {};
}

Status setEncodingOption(Channel& channel, const Value& value) {
    channel.reconsiderInput();
    return channel.format.setEncoding(value.str());
}

Status setEndOfFile(Channel& channel, const Value& value) {
    std::string_view mark = value.str();
    if (mark.size() == 4 && mark.ends_with(" {}")) mark.remove_suffix(3);  // as Tcl 8 had it
    if (mark.size() > 1 || (mark.size() == 1 && mark[0] == '\0')) {
        return error("bad value for -eofchar: must be non-NUL ASCII character");
    }
    if (channel.access().reads) channel.format.endOfFile = mark.empty() ? '\0' : mark[0];
    return {};
}

Value endOfFileOption(const Channel& channel) {
    return std::string_view(&channel.format.endOfFile, channel.format.endOfFile != '\0' ? 1 : 0);
}

Status setProfile(Channel& channel, const Value& value) {
    channel.format.profile = TRY(toProfile(value));
    return {};
}

Status setOneTranslation(Channel& channel, Direction direction, const Value& name) {
    TextFormat& format = channel.format;
    if (name.isEmpty()) return {};
    Result<Translation> chosen = toEnum<Translation>(name, kTranslationNames, "", Abbreviation::Refused);
    if (name.is("binary")) format.makeBinary();
    if (name.is("binary") || name.is("platform")) chosen = Translation::Lf;
    if (!chosen.ok()) {
        return error("bad value for -translation: must be one of auto, binary, cr, lf, crlf, or platform");
    }
    if (direction == Direction::Read) format.input = *chosen;
    const Translation natural = channel.device().prefersCrLf() ? Translation::CrLf : Translation::Lf;
    if (direction == Direction::Write) format.output = *chosen == Translation::Auto ? natural : *chosen;
    return {};
}

Status setTranslation(Channel& channel, const Value& value) {
    channel.reconsiderInput();
    const List names = TRY(toList(value));
    if (names.empty() || names.size() > 2) {
        return error("bad value for -translation: must be a one or two element list");
    }
    if (channel.access().reads) TRY(setOneTranslation(channel, Direction::Read, names[0]));
    if (channel.access().writes) TRY(setOneTranslation(channel, Direction::Write, names.items().back()));
    return {};
}

Value translationOption(const Channel& channel) {
    ListBuilder names;
    if (channel.access().reads) names.push(kTranslationNames[static_cast<size_t>(channel.format.input)]);
    if (channel.access().writes) names.push(kTranslationNames[static_cast<size_t>(channel.format.output)]);
    return names.size() == 0 ? Value("auto") : names.finish();
}

struct ChannelOption {
    std::string_view name;
    size_t shortestPrefix;
    Value (*get)(const Channel& channel);
    Status (*set)(Channel& channel, const Value& value);
};

constexpr ChannelOption kChannelOptions[] = {
    {"-blocking", 3, [](const Channel& channel) { return Value(channel.isBlocking()); }, setBlockingOption},
    {"-buffering", 8,
     [](const Channel& channel) { return Value(kBufferingNames[static_cast<size_t>(channel.buffering)]); },
     setBuffering},
    {"-buffersize", 8, [](const Channel& channel) { return Value(channel.bufferSize); }, setBufferSize},
    {"-encoding", 3, [](const Channel& channel) { return Value(channel.format.encoding()); },
     setEncodingOption},
    {"-eofchar", 3, endOfFileOption, setEndOfFile},
    {"-profile", 2, [](const Channel& channel) { return Value(profileName(channel.format.profile)); },
     setProfile},
    {"-translation", 2, translationOption, setTranslation},
};

const ChannelOption* findChannelOption(std::string_view name) {
    for (const ChannelOption& option : kChannelOptions) {
        if (name.size() >= option.shortestPrefix && option.name.starts_with(name)) return &option;
    }
    return nullptr;
}

Failure badChannelOption(const Value& name, const Value& deviceOptions) {
    std::vector<std::string_view> names;
    for (const ChannelOption& option : kChannelOptions) names.push_back(option.name);
    const List others = toList(deviceOptions).take();
    for (const Value& other : others) names.push_back(other.str());
    return error(cat("bad option \"", name, "\": should be one of ", listAlternatives(names)));
}

Outcome allChannelOptions(Channel& channel) {
    ListBuilder options;
    for (const ChannelOption& option : kChannelOptions) {
        options.push(option.name);
        options.push(option.get(channel));
    }
    const Value deviceOptions = TRY(Ref<Device>(&channel.device())->options());
    options.append(TRY(toList(deviceOptions)));
    return options.finish();
}

Outcome oneChannelOption(Channel& channel, const Value& name) {
    if (const ChannelOption* option = findChannelOption(name.str())) return option->get(channel);
    Value value = TRY(Ref<Device>(&channel.device())->option(name));
    if (value.isNone()) return badChannelOption(name, channel.device().optionNames(false));
    return value;
}

Outcome configureCommand(Interp& interp, Args args) {
    if (args.size() % 2 != 0 && args.size() != 3) return wrongArgs(interp, args, 1, kConfigureUsage);
    const Ref<Channel> channel = TRY(findChannel(interp, args[1]));
    if (args.size() == 2) return allChannelOptions(*channel);
    if (args.size() == 3) return oneChannelOption(*channel, args[2]);
    if (channel->isCopying()) return error("unable to set channel options: background copy in progress");
    for (size_t i = 2; i < args.size(); i += 2) {
        if (const ChannelOption* option = findChannelOption(args[i].str())) {
            TRY(option->set(*channel, args[i + 1]));
        } else if (TRY(Ref<Device>(&channel->device())->setOption(args[i], args[i + 1])).isNone()) {
            return badChannelOption(args[i], channel->device().optionNames(true));
        }
    }
    return {};
}

constexpr Builtin kConfigureCommand[] = {{"fconfigure", 1, kAnyCount, kConfigureUsage, configureCommand}};
constexpr Builtin kConfigureSubcommand[] = {{"configure", 1, kAnyCount, kConfigureUsage, configureCommand}};

}  // namespace

void defineConfigureCommands(Interp& interp) {
    defineCommands(interp, kConfigureCommand);
    defineEnsemble(interp, "chan", kConfigureSubcommand);
}

}  // namespace feather::shell
