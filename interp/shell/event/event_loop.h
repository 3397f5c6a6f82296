// The process's one event loop: timers, idle calls and watches on descriptors. It knows nothing of Tcl;
// `after`, `fileevent` and the rest give it actions, and `vwait` and `update` turn it.
#pragma once

#include <chrono>
#include <deque>
#include <functional>
#include <map>
#include <vector>

#include "shell/core.h"

namespace feather::shell {

using Action = std::function<void()>;

// Runs its action each time its descriptor is ready, until it is cancelled.
struct Watch : RefCounted {
    int descriptor = -1;  // may be missing
    bool isForWriting = false;
    // For what the descriptor cannot tell, such as buffered input.
    std::function<bool()> isReadyAnyway = [] { return false; };
    Action action;
    Action onCancel;  // may be missing
};

struct EventKinds {
    bool files = true;
    bool timers = true;
    bool idleCalls = true;
};

class EventLoop {
public:
    using Clock = std::chrono::steady_clock;

    // Names an action that is waiting for its turn.
    struct Ticket {
        Clock::time_point due;
        uint64_t serial = 0;

        bool operator==(const Ticket&) const = default;
        bool operator<(const Ticket& other) const {
            return due != other.due ? due < other.due : serial < other.serial;
        }
    };

    static EventLoop& instance();
    // Now plus a delay, which is shortened if the clock could not count so far.
    static Clock::time_point timeAfter(int64_t milliseconds);
    // `due`, or sooner if the interpreter's time runs out before that.
    static Clock::time_point nextLook(Interp& interp, Clock::time_point due);

    Ticket callAt(Clock::time_point due, Action action);
    Ticket callWhenIdle(Action action);
    void cancel(const Ticket& ticket);

    void add(Ref<Watch> watch);
    void cancel(Watch& watch);

    // Handles one event, waiting for it until `deadline` at most. False if there was none, which without
    // a deadline means that none can ever come. An interrupt ends the wait as pollLimits() does.
    bool runOnce(EventKinds kinds, Clock::time_point deadline = Clock::time_point::max());

private:
    using Schedule = std::map<Ticket, Action>;

    bool runReadyWatch();
    bool runDue(Schedule& schedule);
    void collectReadyWatches(bool includeFiles, Clock::time_point until);

    Schedule timers_;
    Schedule idleCalls_;
    std::vector<Ref<Watch>> watches_;
    std::deque<Ref<Watch>> ready_;
    uint64_t nextSerial_ = 0;
};

// Owns a watch, and cancels it when it is dropped or replaced.
class ScopedWatch {
public:
    ScopedWatch() = default;
    explicit ScopedWatch(Ref<Watch> watch) : watch_(std::move(watch)) { EventLoop::instance().add(watch_); }
    ScopedWatch(ScopedWatch&&) noexcept = default;
    ScopedWatch& operator=(ScopedWatch other) noexcept {
        std::swap(watch_, other.watch_);
        return *this;
    }
    ~ScopedWatch() {
        if (!watch_) return;
        EventLoop::instance().cancel(*watch_);
        if (const Action farewell = std::exchange(watch_->onCancel, nullptr)) farewell();
    }

    bool isActive() const { return static_cast<bool>(watch_); }

private:
    Ref<Watch> watch_;
};

}  // namespace feather::shell
