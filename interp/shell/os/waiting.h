// Waiting for the system in a way that a time limit or an interrupt can end. Both end it as they end any
// other work: by the exception of pollLimits().
#pragma once

#include <chrono>

#include "shell/core.h"

namespace feather::shell {

// How long a wait may last before the limits are looked at again.
inline constexpr std::chrono::milliseconds kWaitSlice{10};

// Whether the script that is running has a time limit, so that a system call must not block.
bool isTimeLimited();

// `events` are those of poll(2).
bool isReadyNow(int descriptor, short events);
void awaitReady(int descriptor, short events);

// Repeats a system call that may block, unless the signal that interrupted it asks the script to stop.
template <class Call>
auto interruptibly(Call call) {
    auto answer = call();
    while (answer == -1 && errno == EINTR) {
        pollLimits();
        answer = call();
    }
    return answer;
}

}  // namespace feather::shell
