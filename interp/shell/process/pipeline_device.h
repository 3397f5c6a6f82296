// Channels to and from pipelines: `open |command`.
#pragma once

#include "shell/channel/channel.h"

namespace feather::shell {

Result<Ref<Channel>> openPipelineChannel(Interp& interp, const Value& command, Access access);

// What `pid channel` gives: empty unless the channel is a pipeline's.
Value processIdsOf(const Channel& channel);

}  // namespace feather::shell
