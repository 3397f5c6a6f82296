// `fcopy`. While a copy is under way, it has the input of one channel and the output of another to itself.
#pragma once

namespace feather::shell {

class ChannelCopy;

// For a channel that is being closed. The copy's callback does not run.
void abandonCopy(ChannelCopy& copy);

}  // namespace feather::shell
