#include "value/alarm.h"

#include <pthread.h>

#include <condition_variable>
#include <csignal>
#include <mutex>
#include <set>
#include <thread>

namespace feather::core {

namespace {

// The thread behind all Timers. It sleeps until the earliest is due, and ends when none is left.
class Watchdog {
public:
    static Watchdog& instance() {
        // Never destroyed, since its thread may outlive the static objects.
        static Watchdog* const watchdog = [] {
            pthread_atfork([] { instance().mutex_.lock(); }, [] { instance().mutex_.unlock(); },
                           [] { instance().forgetThread(); });
            return new Watchdog;
        }();
        return *watchdog;
    }

    void add(const Timer& timer) {
        const std::lock_guard lock(mutex_);
        if (!hasThread_) startThread();
        timers_.emplace(timer.time, &timer);
        if (timer.time < wakesAt_) wakeUp_.notify_one();
    }

    void remove(const Timer& timer) {
        const std::lock_guard lock(mutex_);
        timers_.erase({timer.time, &timer});
    }

private:
    // Signals are for the host's threads.
    void startThread() {
        sigset_t all;
        sigset_t before;
        sigfillset(&all);
        pthread_sigmask(SIG_SETMASK, &all, &before);
        const auto restore = [](const sigset_t* mask) { pthread_sigmask(SIG_SETMASK, mask, nullptr); };
        const std::unique_ptr<sigset_t, decltype(restore)> restoring(&before);
        std::thread([this] { watch(); }).detach();
        hasThread_ = true;
    }

    // In the child of a fork, where the thread is gone but the condition still counts it as waiting.
    void forgetThread() {
        hasThread_ = false;
        new (&wakeUp_) std::condition_variable;
        mutex_.unlock();
    }

    void watch() {
        constexpr std::chrono::seconds kIdleTime(1);
        std::unique_lock lock(mutex_);
        do {
            const auto now = Timer::Clock::now();
            while (!timers_.empty() && timers_.begin()->first <= now) {
                const Timer& due = *timers_.extract(timers_.begin()).value().second;
                due.alarm->raise(due.cause);
            }
            wakesAt_ = timers_.empty() ? now + kIdleTime : timers_.begin()->first;
        } while (wakeUp_.wait_until(lock, wakesAt_) == std::cv_status::no_timeout || !timers_.empty());
        hasThread_ = false;
    }

    std::mutex mutex_;
    std::condition_variable wakeUp_;
    std::set<std::pair<Timer::Clock::time_point, const Timer*>> timers_;
    Timer::Clock::time_point wakesAt_;
    bool hasThread_ = false;
};

}  // namespace

Timer::Timer(Alarm& itsAlarm, Alarm::Cause itsCause, Clock::time_point itsTime)
    : alarm(&itsAlarm), cause(itsCause), time(itsTime) {
    Watchdog::instance().add(*this);
}

Timer::~Timer() {
    Watchdog::instance().remove(*this);
}

void throwStopped() {
    throw Stopped();
}

}  // namespace feather::core
