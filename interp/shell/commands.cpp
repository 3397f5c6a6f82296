#include "shell/commands.h"

#include "commands/interp/children.h"
#include "scope/access.h"
#include "shell/channel/channel_table.h"
#include "shell/event/background.h"

namespace feather::shell {
namespace {

using Family = void (*)(Interp& interp);

constexpr Family kCommonFamilies[] = {
    defineAfterCommand,    defineBackgroundCommands,      defineChannelCommands, defineChannelEventCommands,
    defineClockCommands,   defineConfigureCommands,       defineGlobCommand,     defineOpenCommand,
    defineProcessCommands, defineScriptedChannelCommands, defineSourceCommand,   defineTransformCommands,
    defineWaitCommands,
};

// Of their commands, a safe interpreter has these only hidden, for its parent to invoke.
constexpr std::string_view kUnsafeCommands[] = {"cd",   "exec", "exit", "fconfigure", "file",
                                                "glob", "open", "pwd",  "source"};

constexpr Family kUnsafeFamilies[] = {
    defineEnvironment,        defineFileAttributesCommand, defineFileCreationCommands,
    defineFileStatusCommands, defineFileTreeCommands,      defineLibrary,
    definePathCommands,
};

}  // namespace

void addShellCommands(Interp& interp) {
    Kinship& kinship = kinshipOf(interp);
    kinship.setUpChild = addShellCommands;
    kinship.reportBackgroundError = reportInBackground;
    kinship.shareChannel = shareChannel;
    setGlobal(interp, "tcl_interactive", 0);

    for (const Family define : kCommonFamilies) define(interp);
    if (!kinship.isSafe) {
        for (const Family define : kUnsafeFamilies) define(interp);
        return;
    }
    for (const std::string_view name : kUnsafeCommands) {
        moveCommand(interp, *findCommand(interp, name, interp.globalNamespace()), nullptr, name);
    }
}

void setGlobal(Interp& interp, const Value& name, Value value) {
    static_cast<void>(writeVariable(interp, name, std::move(value)));
}

}  // namespace feather::shell
