#include "shell/commands.h"

#include "commands/interp/children.h"
#include "commands/package/registry.h"
#include "scope/access.h"
#include "shell/channel/channel_table.h"
#include "shell/event/background.h"

namespace feather::shell {
namespace {

using Family = void (*)(Interp& interp);

constexpr Family kFamilies[] = {
    defineAfterCommand,
    defineBackgroundCommands,
    defineBuildCommands,
    defineChannelCommands,
    defineChannelEventCommands,
    defineClockCommands,
    defineConfigureCommands,
    defineCopyCommands,
    defineFileAttributesCommand,
    defineFileCreationCommands,
    defineFileStatusCommands,
    defineFileTreeCommands,
    defineGlobCommand,
    defineOpenCommand,
    definePathCommands,
    defineProcessCommands,
    defineScriptedChannelCommands,
    defineSocketCommand,
    defineSourceCommand,
    defineSubprocessCommands,
    defineSystemInfoCommands,
    defineTimingCommands,
    defineTransformCommands,
    defineWaitCommands,
    defineZlibCommand,
};

}  // namespace

void addShellCommands(Interp& interp) {
    Kinship& kinship = kinshipOf(interp);
    kinship.setUpChild = addShellCommands;
    kinship.reportBackgroundError = reportInBackground;
    kinship.shareChannel = shareChannel;
    setGlobal(interp, "tcl_interactive", 0);
    if (kinship.parent != nullptr)
        packagesOf(interp).passesForTcl8 = packagesOf(*kinship.parent).passesForTcl8;

    for (const Family define : kFamilies) define(interp);
    if (kinship.isSafe) return;
    defineEnvironment(interp);
    defineLibrary(interp);
}

Failure wrongArgsWithSpace(Interp& interp, Args args) {
    Failure failure = wrongArgs(interp, args, 1, {});
    const std::string_view message = failure->value.str();
    failure->value = cat(message.substr(0, message.size() - 1), " \"");
    return failure;
}

void setGlobal(Interp& interp, const Value& name, Value value) {
    static_cast<void>(writeVariable(interp, name, std::move(value)));
}

}  // namespace feather::shell
