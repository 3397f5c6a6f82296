#include "shell/file/source.h"

#include <fcntl.h>

#include "commands/package/registry.h"
#include "shell/channel/channel.h"
#include "shell/channel/file_device.h"
#include "shell/commands.h"
#include "shell/file/path.h"
#include "vm/completion.h"

namespace feather::shell {
namespace {

Task sourceTask(Interp& interp, Value text, Value path, Value fullPath) {
    Value outerPath = std::exchange(interp.scriptPath, path);
    Outcome outcome = co_await interp.startFile(text, fullPath);
    interp.scriptPath = std::move(outerPath);
    if (outcome.status() == kError) noteFile(outcome.abrupt(), path);
    co_return leaveLevel(interp, std::move(outcome));
}

Outcome sourceCommand(Interp& interp, Args args) {
    static constexpr std::string_view kEncodingOption[] = {"-encoding"};
    static constexpr std::string_view kNoPackageOption[] = {"-nopkg"};
    if (args.size() > 2) {
        TRY(toKeyword(args[1], args.size() == 4 ? kEncodingOption : kNoPackageOption, "option",
                      Abbreviation::Refused));
    }
    const Value& path = args.back();
    Value text = TRY(readScript(path, args.size() == 4 ? args[2].str() : "utf-8"));
    if (args.size() != 3) notePackageFile(interp, path);
    return interp.start(sourceTask(interp, std::move(text), path, TRY(normalizePath(path.str()))));
}

constexpr Builtin kSourceCommand[] = {{"source", 1, 3, "?-encoding encoding? fileName", sourceCommand}};

}  // namespace

Outcome readScript(const Value& path, std::string_view encoding) {
    constexpr std::string_view kAction = "couldn't read file";
    constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
    Descriptor file = TRY(explained(openDescriptor(path, O_RDONLY), kAction, path));
    const auto channel =
        makeRef<Channel>(path, makeRef<FileDevice>(std::move(file)), Access{.reads = true}, "utf-8");
    TRY(channel->format.setEncoding(encoding));
    channel->format.endOfFile = '\x1A';

    Outcome text = explained(channel->read(Channel::kAll), kAction, path);
    if (!text.ok()) text.abrupt().options = Value::none();
    if (text.ok() && text->str().starts_with(kByteOrderMark))
        return text->str().substr(kByteOrderMark.size());
    return text;
}

void noteFile(Abrupt& failure, const Value& path) {
    constexpr size_t kLongestPath = 150;
    failure.note(cat("(file \"", abbreviate(path.str(), kLongestPath), "\" line ", failure.line, ')'));
}

void defineSourceCommand(Interp& interp) {
    defineCommands(interp, kSourceCommand);
}

}  // namespace feather::shell
