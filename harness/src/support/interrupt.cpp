#include "support/interrupt.h"

#include <atomic>
#include <csignal>
#include <initializer_list>

namespace tclconform {
namespace {

std::atomic<int> caughtSignal = 0;
std::atomic<bool> announced = false;
static_assert(std::atomic<int>::is_always_lock_free);

}  // namespace

void catchInterrupts() {
    struct sigaction action {};
    action.sa_handler = [](int signal) { caughtSignal = signal; };
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
        struct sigaction inherited {};
        sigaction(signal, nullptr, &inherited);
        const bool underNohup = signal == SIGHUP && inherited.sa_handler == SIG_IGN;
        if (!underNohup) sigaction(signal, &action, nullptr);
    }
    std::signal(SIGCHLD, SIG_DFL);  // were it ignored, children's exit statuses would be lost
}

bool interruptRequested() {
    return caughtSignal != 0;
}

void throwIfInterrupted() {
    if (!interruptRequested()) return;
    announced = true;
    throw Interrupted();
}

void throwIfInterruptedUnawares() {
    if (!announced) throwIfInterrupted();
}

void dieIfInterrupted() {
    if (const int signal = caughtSignal) {
        std::signal(signal, SIG_DFL);
        std::raise(signal);
    }
}

}  // namespace tclconform
