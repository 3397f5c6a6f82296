#include "shell/commands.h"

#include "commands/interp/children.h"
#include "shell/channel/channel_table.h"
#include "shell/event/background.h"

namespace feather::shell {

void addShellCommands(Interp& interp) {
    Kinship& kinship = kinshipOf(interp);
    kinship.setUpChild = addShellCommands;
    kinship.reportBackgroundError = reportInBackground;
    kinship.shareChannel = shareChannel;

    // clang-format off
    for (const auto define : {
        defineBackgroundCommands,
        defineChannelCommands,
        defineConfigureCommands,
        defineEnvironment,
        defineOpenCommand,
        defineProcessCommands,
        defineSourceCommand,
    }) {
        define(interp);
    }
    // clang-format on
}

}  // namespace feather::shell
