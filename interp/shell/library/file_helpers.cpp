// readFile, writeFile and foreachLine. The channel that they use has a name while it is open, as any other.
#include "scope/access.h"
#include "shell/channel/channel_table.h"
#include "shell/library/library.h"

namespace feather::shell {
namespace {

// A channel that is closed when it is dropped, unless a script has closed it.
class OpenedFile {
public:
    explicit OpenedFile(Interp& interp) : interp_(interp) {}
    OpenedFile(const OpenedFile&) = delete;
    OpenedFile& operator=(const OpenedFile&) = delete;
    ~OpenedFile() { static_cast<void>(close()); }

    Status open(const Value& path, std::string_view access, const Value& mode) {
        static constexpr std::string_view kModes[] = {"binary", "text"};
        const Result<size_t> chosen = toKeyword(mode, kModes, "mode");
        if (!chosen.ok()) return error(chosen.abrupt().value, {"TCL", "LOOKUP", "MODE", mode});
        const Value name = TRY(invoke(interp_, {"::open", path, cat(access, *chosen == 0 ? "b" : "")}));
        channel_ = TRY(findChannel(interp_, name));
        return {};
    }

    Status close() {
        const Ref<Channel> channel = std::move(channel_);
        if (!channel || channel->isClosed() || interp_.isDeleted) return {};
        ChannelTable& table = ChannelTable::of(interp_);
        return table.remove(*TRY(table.find(channel->name)));
    }

    Channel* operator->() const { return channel_.get(); }

private:
    Interp& interp_;
    Ref<Channel> channel_;
};

Outcome readWholeFile(Interp& interp, Args args) {
    OpenedFile file(interp);
    TRY(file.open(args[1], "r", args[2]));
    const Value content = TRY(explained(file->read(Channel::kAll), "error reading", file->name));
    TRY(file.close());
    return content;
}

Outcome writeWholeFile(Interp& interp, Args args) {
    if (args.size() != 3 && args.size() != 4) return wrongArgs(interp, args, 1, "filename ?mode? data");
    OpenedFile file(interp);
    TRY(file.open(args[1], "w", args.size() == 4 ? args[2] : Value("text")));
    TRY(explained(file->write(args.back()), "error writing", file->name));
    TRY(file.close());
    return {};
}

Task visitLines(Interp& interp, Args args) {
    OpenedFile file(interp);
    CO_CHECK(file.open(args[2], "r", "text"));
    while (true) {
        Outcome line = explained(file->readLine(), "error reading", file->name);
        if (!line.ok()) co_return line;
        const bool isAtEnd = line->isNone();
        CO_CHECK(writeVariable(interp, args[1], isAtEnd ? Value() : line.take()));
        if (isAtEnd) break;
        const ScriptOptions options{.label = "\"foreachLine\" body"};
        Outcome outcome = co_await interp.startScript(args[3], options);
        if (outcome.status() == kBreak) break;
        if (!outcome.ok() && outcome.status() != kContinue) co_return outcome;
    }
    CO_CHECK(file.close());
    co_return Value();
}

Started forEachLine(Interp& interp, Args args) {
    return interp.start(visitLines(interp, args));
}

constexpr LibraryCommand kFileHelperCommands[] = {
    {"foreachLine", "varName filename body", forEachLine},
    {"readFile", "filename {mode text}", readWholeFile},
    {"writeFile", "args", writeWholeFile},
};

}  // namespace

LibraryCommands fileHelperCommands() {
    return kFileHelperCommands;
}

}  // namespace feather::shell
