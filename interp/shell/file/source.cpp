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

std::string_view markedEncoding(const Descriptor& file) {
    char start[4];
    const std::string_view mark(start, std::max<ssize_t>(pread(file.number(), start, sizeof start, 0), 0));
    if (mark == std::string_view("\xFF\xFE\0\0", 4)) return "utf-32le";
    if (mark == std::string_view("\0\0\xFE\xFF", 4)) return "utf-32be";
    if (mark.starts_with("\xFF\xFE")) return "utf-16le";
    if (mark.starts_with("\xFE\xFF")) return "utf-16be";
    return "utf-8";
}

Task sourceTask(Interp& interp, Value text, Value path, Value fullPath) {
    Value outerPath = std::exchange(interp.scriptPath, path);
    Outcome outcome = co_await interp.startFile(text, fullPath);
    interp.scriptPath = std::move(outerPath);
    if (outcome.status() == kError) noteFile(outcome.abrupt(), path);
    co_return leaveLevel(interp, std::move(outcome));
}

Started sourceCommand(Interp& interp, Args args) {
    static constexpr std::string_view kEncodingOption[] = {"-encoding"};
    static constexpr std::string_view kNoPackageOption[] = {"-nopkg"};
    if (args.size() > 2) {
        TRY(toKeyword(args[1], args.size() == 4 ? kEncodingOption : kNoPackageOption, "option",
                      Abbreviation::Refused));
    }
    const Value& path = args.back();
    Outcome text = readScript(path, args.size() == 4 ? args[2].str() : "utf-8");
    if (!text.ok()) {
        text.abrupt().options = Value::none();
        return text;
    }
    if (args.size() != 3) notePackageFile(interp, path);
    return interp.start(sourceTask(interp, text.take(), path, TRY(normalizePath(path.str()))));
}

constexpr Builtin kSourceCommand[] = {{"source", 1, 3, "?-encoding encoding? fileName", sourceCommand}};

}  // namespace

Outcome readScript(const Value& path, std::string_view encoding) {
    constexpr std::string_view kAction = "couldn't read file";
    Descriptor file = TRY(explained(openDescriptor(path, O_RDONLY), kAction, path));
    if (encoding.empty()) encoding = markedEncoding(file);
    const auto channel =
        makeRef<Channel>(path, makeRef<FileDevice>(std::move(file)), Access{.reads = true}, "utf-8");
    TRY(channel->format.setEncoding(encoding));
    channel->format.endOfFile = '\x1A';

    Outcome text = explained(channel->read(Channel::kAll), kAction, path);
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
