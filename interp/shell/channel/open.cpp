// open
#include <fcntl.h>

#include <algorithm>

#include "shell/channel/channel_table.h"
#include "shell/channel/file_device.h"
#include "shell/commands.h"
#include "shell/os/file_status.h"
#include "shell/process/pipeline_device.h"

namespace feather::shell {
namespace {

struct OpenMode {
    int flags = 0;
    bool isBinary = false;
    bool startsAtEnd = false;

    Access access() const {
        return {.reads = (flags & O_ACCMODE) != O_WRONLY, .writes = (flags & O_ACCMODE) != O_RDONLY};
    }
};

Failure invalidMode(Value message) {
    return error(std::move(message), {"TCL", "OPENMODE", "INVALID"});
}

// "r", "w+", "ab" and so on.
Result<OpenMode> parseModeLetters(std::string_view letters) {
    const std::string_view suffix = letters.substr(1);
    const bool isSuffixValid =
        suffix.empty() || suffix == "+" || suffix == "b" || suffix == "+b" || suffix == "b+";
    if (!isSuffixValid || std::string_view("rwa").find(letters[0]) == std::string_view::npos) {
        return invalidMode(cat("illegal access mode \"", letters, '"'));
    }
    int flags = letters[0] == 'r' ? O_RDONLY : O_WRONLY | O_CREAT | (letters[0] == 'w' ? O_TRUNC : O_APPEND);
    // "a+" writes wherever a seek has put it.
    if (suffix.find('+') != std::string_view::npos) flags = (flags & ~(O_ACCMODE | O_APPEND)) | O_RDWR;
    return OpenMode{flags, suffix.find('b') != std::string_view::npos, letters[0] == 'a'};
}

// {WRONLY CREAT EXCL} and so on.
Result<OpenMode> parseModeWords(const Value& text) {
    static constexpr std::string_view kNames[] = {"APPEND",   "BINARY", "CREAT", "EXCL",  "NOCTTY",
                                                  "NONBLOCK", "RDONLY", "RDWR",  "TRUNC", "WRONLY"};
    static constexpr int kFlags[] = {O_APPEND,   0,        O_CREAT, O_EXCL,  O_NOCTTY,
                                     O_NONBLOCK, O_RDONLY, O_RDWR,  O_TRUNC, O_WRONLY};
    const Result<List> words = toList(text);
    if (!words.ok()) {
        Failure failure = invalidMode(words.abrupt().value);
        failure->note(cat("while processing open access modes \"", text, '"'));
        return failure;
    }

    OpenMode mode;
    bool hasDirection = false;
    bool isSeen[std::size(kNames)] = {};
    for (const Value& word : *words) {
        const size_t index = std::find(std::begin(kNames), std::end(kNames), word.str()) - std::begin(kNames);
        if (index == std::size(kNames)) {
            return invalidMode(cat("invalid access mode \"", word, "\": must be ", listAlternatives(kNames)));
        }
        const bool isDirection = word.is("RDONLY") || word.is("RDWR") || word.is("WRONLY");
        if (isDirection && std::exchange(hasDirection, true)) {
            return invalidMode(
                cat("invalid access mode \"", word, "\": modes RDONLY, RDWR, and WRONLY cannot be combined"));
        }
        if (std::exchange(isSeen[index], true))
            return invalidMode(cat("access mode \"", word, "\" repeated"));
        mode.flags |= kFlags[index];
        mode.isBinary = mode.isBinary || word.is("BINARY");
    }
    if (!hasDirection) return error("access mode must include either RDONLY, RDWR, or WRONLY");
    return mode;
}

Result<OpenMode> parseOpenMode(const Value& mode) {
    const std::string_view text = mode.str();
    return !text.empty() && text[0] >= 'a' && text[0] <= 'z' ? parseModeLetters(text) : parseModeWords(mode);
}

Result<Ref<Channel>> openFileChannel(Interp& interp, const Value& path, OpenMode mode, int permissions) {
    if (path.str().find('\0') != std::string_view::npos) {
        return error(cat("couldn't open \"", path, "\": filename is invalid on this platform"));
    }
    Descriptor file = TRY(explained(openDescriptor(path, mode.flags, permissions), "couldn't open", path));
    if (mode.startsAtEnd || (mode.flags & O_APPEND) != 0) lseek(file.number(), 0, SEEK_END);
    Ref<Channel> channel = addChannel(interp, makeRef<FileDevice>(std::move(file)), mode.access());
    if ((mode.flags & O_NONBLOCK) != 0) TRY(channel->setBlocking(false));
    return channel;
}

Outcome openCommand(Interp& interp, Args args) {
    const int permissions = args.size() == 4 ? TRY(toPermissionBits(args[3])) : 0666;
    const OpenMode mode = args.size() >= 3 ? TRY(parseOpenMode(args[2])) : OpenMode{O_RDONLY};
    const std::string_view name = args[1].str();
    const Ref<Channel> channel =
        TRY(name.starts_with('|') ? openPipelineChannel(interp, name.substr(1), mode.access())
                                  : openFileChannel(interp, args[1], mode, permissions));
    if (mode.isBinary) {
        channel->format.makeBinary();
        channel->format.input = Translation::Lf;
    }
    return channel->name;
}

constexpr Builtin kOpenCommand[] = {{"open", 1, 3, "fileName ?access? ?permissions?", openCommand}};

}  // namespace

void defineOpenCommand(Interp& interp) {
    defineCommands(interp, kOpenCommand);
}

}  // namespace feather::shell
