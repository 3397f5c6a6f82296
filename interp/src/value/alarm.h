// How work is stopped from outside it: by an interrupt, a deadline, or the cap on memory.
//
// An interpreter and its children share an Alarm. Whoever wants them stopped raises it, from any thread.
// The evaluator looks at it before each command and each turn of a loop, and a command that may work for
// long calls pollLimits(). Time is watched by one thread for the whole process, so none of these reads a
// clock; that thread starts with the first Timer.
#pragma once

#include <atomic>
#include <chrono>

#include "value/ref.h"

namespace feather::core {

class Alarm final : public RefCounted {
public:
    enum Cause : uint32_t {
        kInterrupt = 1 << 0,
        kDeadline = 1 << 1,
        kMemory = 1 << 2,
        kChildTimeLimit = 1 << 3,  // binds only some of those who share the alarm
        kStopsAll = kInterrupt | kDeadline | kMemory,
    };

    // Safe on any thread, and in a signal handler. It stays raised until it is cleared.
    void raise(Cause cause) noexcept { causes_.fetch_or(cause, std::memory_order_relaxed); }
    void clear(uint32_t causes) noexcept { causes_.fetch_and(~causes, std::memory_order_relaxed); }
    uint32_t causes() const noexcept { return causes_.load(std::memory_order_relaxed); }
    bool isRaised() const noexcept { return causes() != 0; }

private:
    std::atomic<uint32_t> causes_ = 0;
};

// Raises an alarm at a given time, unless it is destroyed first.
class Timer {
public:
    using Clock = std::chrono::steady_clock;

    Timer(Alarm& itsAlarm, Alarm::Cause itsCause, Clock::time_point itsTime);
    Timer(const Timer&) = delete;
    Timer& operator=(const Timer&) = delete;
    ~Timer();

    const Ref<Alarm> alarm;
    const Alarm::Cause cause;
    const Clock::time_point time;
};

// An interpreter, as far as this layer knows one.
class Stoppable {
public:
    Alarm& alarm() const { return *alarm_; }
    void shareAlarmOf(const Stoppable& other) { alarm_ = other.alarm_; }
    // Whether the alarm, which is raised, stops this one. Runs no script.
    virtual bool mustStop() noexcept = 0;

    static inline constinit thread_local Stoppable* running = nullptr;

protected:
    Stoppable() = default;
    ~Stoppable() = default;

private:
    Ref<Alarm> alarm_ = makeRef<Alarm>();
};

// The evaluator turns this into an error that says why, and that no script can catch.
class Stopped : public ResourceError {
public:
    Stopped() : ResourceError("evaluation was stopped") {}
};

inline bool isStopRequested() noexcept {
    Stoppable* running = Stoppable::running;
    return running != nullptr && running->alarm().isRaised() && running->mustStop();
}

[[noreturn]] void throwStopped();

// Call now and then in any loop whose length a script decides.
inline void pollLimits() {
    if (isStopRequested()) [[unlikely]] {
        throwStopped();
    }
}

}  // namespace feather::core
