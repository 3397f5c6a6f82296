#include "commands/interp/safety.h"

#include "commands/interp/aliases.h"
#include "value/list.h"
#include "value/text.h"

namespace feather::core {
namespace {

constexpr std::string_view kUnsafeCommands[] = {"cd",     "encoding", "exec",   "exit", "fconfigure",
                                                "file",   "glob",     "load",   "open", "pwd",
                                                "socket", "source",   "unload", "zipfs"};

struct UnsafeSubcommands {
    std::string_view ensemble;
    std::string_view names;
};

constexpr UnsafeSubcommands kUnsafeSubcommands[] = {
    {"encoding", "dirs system"},
    {"file",
     "atime attributes copy delete dirname executable exists extension home isdirectory isfile link lstat "
     "mkdir mtime nativename normalize owned readable readlink rename rootname size stat tail tempdir "
     "tempfile tildeexpand type volumes writable"},
    {"info", "cmdtype nameofexecutable"},
    {"process", "autopurge list purge status"},
    {"zipfs", "canonical exists info list lmkimg lmkzip mkimg mkkey mkzip mount mountdata root unmount"},
};

// Stands where a hidden subcommand stood, since its ensemble still leads there.
class RefusedSubcommand final : public Callable {
public:
    explicit RefusedSubcommand(Value message) : message_(std::move(message)) {}

    Started invoke(Interp& /*interp*/, Command& /*command*/, Args /*args*/) override {
        return error(message_, {"TCL", "SAFE", "SUBCOMMAND"});
    }

private:
    Value message_;
};

void hideSubcommand(Interp& child, std::string_view ensemble, std::string_view name) {
    Command* command = findCommand(child, cat("::tcl::", ensemble, "::", name), child.globalNamespace());
    if (command == nullptr) return;
    Namespace& space = *command->space;
    moveCommand(child, *command, nullptr, cat("tcl:", ensemble, ':', name));
    createCommand(
        child, space, name,
        makeRef<RefusedSubcommand>(cat("not allowed to invoke subcommand ", name, " of ", ensemble)));
}

}  // namespace

void makeSafe(Interp& child, Interp& parent) {
    for (const UnsafeSubcommands& unsafe : kUnsafeSubcommands) {
        const List names = toList(unsafe.names).take();
        for (const Value& name : names) hideSubcommand(child, unsafe.ensemble, name.str());
    }
    for (const std::string_view name : kUnsafeCommands) {
        if (Command* command = findCommand(child, name, child.globalNamespace()))
            moveCommand(child, *command, nullptr, name);
    }
    // Time zones and locales are read from files, so as in Tcl the parent answers for `clock`.
    const Value clock = "clock";
    if (findCommand(child, "clock", child.globalNamespace()) != nullptr)
        static_cast<void>(createAlias(child, clock, parent, Args(&clock, 1)));
}

}  // namespace feather::core
