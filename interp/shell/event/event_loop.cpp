#include "shell/event/event_loop.h"

#include <poll.h>

#include <algorithm>

namespace feather::shell {

EventLoop& EventLoop::instance() {
    static auto* const loop = new EventLoop;  // never destroyed: `exit` may come from inside an action
    return *loop;
}

EventLoop::Clock::time_point EventLoop::timeAfter(int64_t milliseconds) {
    constexpr int64_t kCentury = int64_t{100} * 365 * 24 * 3600 * 1000;
    return Clock::now() + std::chrono::milliseconds(std::clamp<int64_t>(milliseconds, 0, kCentury));
}

EventLoop::Clock::time_point EventLoop::nextLook(Interp& interp, Clock::time_point due) {
    const auto left = interp.timeLeft();
    return left ? std::min(due, timeAfter(left->count() + 1)) : due;
}

EventLoop::Ticket EventLoop::callAt(Clock::time_point due, Action action) {
    return timers_.emplace(Ticket{due, nextSerial_++}, std::move(action)).first->first;
}

EventLoop::Ticket EventLoop::callWhenIdle(Action action) {
    return idleCalls_.emplace(Ticket{{}, nextSerial_++}, std::move(action)).first->first;
}

void EventLoop::cancel(const Ticket& ticket) {
    timers_.erase(ticket);
    idleCalls_.erase(ticket);
}

void EventLoop::add(Ref<Watch> watch) {
    watches_.push_back(std::move(watch));
}

void EventLoop::cancel(Watch& watch) {
    std::erase(watches_, &watch);
    std::erase(ready_, &watch);
}

bool EventLoop::runOnce(EventKinds kinds, Clock::time_point deadline) {
    constexpr auto kNever = Clock::time_point::max();
    if (kinds.files && runReadyWatch()) return true;
    do {
        auto until = deadline;
        if (kinds.timers && !timers_.empty()) until = std::min(until, timers_.begin()->first.due);
        if (kinds.idleCalls && !idleCalls_.empty()) until = {};
        if (until == kNever && (!kinds.files || watches_.empty())) return false;

        collectReadyWatches(kinds.files, until);
        if (kinds.timers && runDue(timers_)) return true;
        if (kinds.files && runReadyWatch()) return true;
        if (kinds.idleCalls && runDue(idleCalls_)) return true;
    } while (Clock::now() < deadline);
    return false;
}

bool EventLoop::runReadyWatch() {
    if (ready_.empty()) return false;
    const Ref<Watch> watch = std::move(ready_.front());
    ready_.pop_front();
    watch->action();
    return true;
}

// What the actions schedule meanwhile waits for the next turn, so that they cannot starve other events.
bool EventLoop::runDue(Schedule& schedule) {
    const Clock::time_point now = Clock::now();
    const uint64_t firstNewSerial = nextSerial_;
    bool hasRun = false;
    while (!schedule.empty()) {
        const Ticket ticket = schedule.begin()->first;
        if (ticket.due > now || ticket.serial >= firstNewSerial) break;
        schedule.extract(schedule.begin()).mapped()();
        hasRun = true;
    }
    return hasRun;
}

void EventLoop::collectReadyWatches(bool includeFiles, Clock::time_point until) {
    std::vector<pollfd> requests;
    for (size_t i = 0; includeFiles && i < watches_.size(); ++i) {
        const Watch& watch = *watches_[i];
        requests.push_back({watch.descriptor, static_cast<short>(watch.isForWriting ? POLLOUT : POLLIN), 0});
        if (watch.isReadyAnyway()) until = {};
    }
    const Clock::time_point now = Clock::now();
    if (requests.empty() && until <= now) return;

    const std::chrono::nanoseconds delay = std::max(until, now) - now;
    const auto seconds = std::chrono::floor<std::chrono::seconds>(delay);
    const timespec timeout{seconds.count(), (delay - seconds).count()};
    if (ppoll(requests.data(), requests.size(), &timeout, nullptr) < 0) pollLimits();
    for (size_t i = 0; i < requests.size(); ++i) {
        if (requests[i].revents != 0 || watches_[i]->isReadyAnyway()) ready_.push_back(watches_[i]);
    }
}

}  // namespace feather::shell
