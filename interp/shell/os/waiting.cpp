#include "shell/os/waiting.h"

#include <poll.h>

namespace feather::shell {

bool isTimeLimited() {
    auto* running = static_cast<Interp*>(Stoppable::running);
    return running != nullptr && running->timeLeft().has_value();
}

bool isReadyNow(int descriptor, short events) {
    pollfd request{descriptor, events, 0};
    return poll(&request, 1, 0) > 0;
}

void awaitReady(int descriptor, short events) {
    pollfd request{descriptor, events, 0};
    while (poll(&request, 1, isTimeLimited() ? static_cast<int>(kWaitSlice.count()) : -1) <= 0) pollLimits();
}

}  // namespace feather::shell
