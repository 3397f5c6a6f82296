#include "commands/interp/limits.h"

#include <algorithm>
#include <chrono>
#include <optional>

#include "value/keyword.h"
#include "value/list.h"
#include "value/number.h"
#include "value/text.h"

namespace feather::core {
namespace {

constexpr int64_t kStepBatch = 4096;
constexpr int64_t kMillisecondsPerSecond = 1000;

struct ChildLimit {
    struct Callback {
        Ref<Interp> owner;
        Value script;
    };

    std::optional<int64_t> bound;  // a count of steps, or a time in milliseconds
    int granularity = 1;
    std::vector<Callback> callbacks;  // at most one for each ancestor
    bool isCallingBack = false;
};

class Governor final : public Supervisor {
public:
    Status renewSteps() override;
    Failure overdueError() override;
    bool isOverdue() const noexcept override { return findOverdue() != nullptr; }
    Status checkTime() override;
    std::optional<std::chrono::milliseconds> timeLeft() const override;
    void setTimer();

    Interp* child = nullptr;
    ChildLimit commands;
    ChildLimit time = {.bound = std::nullopt, .granularity = 10, .callbacks = {}};
    int64_t stepsCharged = 0;
    Failure cancellation;
    Failure lastStop;

private:
    Supervisor* outer() const {
        const Interp* parent = kinshipOf(*child).parent;
        return parent != nullptr ? parent->supervisor : nullptr;
    }
    Governor* findOverdue() const;

    std::optional<Timer> timer_;
};

int64_t millisecondsNow() {
    const auto sinceEpoch = std::chrono::system_clock::now().time_since_epoch();
    return std::chrono::duration_cast<std::chrono::milliseconds>(sinceEpoch).count();
}

void runLimitCallback(Interp& child, const ChildLimit::Callback& callback) {
    Interp& owner = *callback.owner;
    const auto begin = [&] { return owner.startScript(callback.script, {.scope = &owner.globalFrame()}); };
    reportIfFailed(owner, Crossing(child, owner).complete(begin));
}

// Gives the callbacks their chance to raise the limit first.
template <class Measure>
bool isExceeded(Interp& child, ChildLimit& limit, Measure measure) {
    const auto isOver = [&] { return limit.bound && measure() > *limit.bound; };
    if (!isOver()) return false;
    if (std::exchange(limit.isCallingBack, true)) return true;
    for (const ChildLimit::Callback& callback : std::vector(limit.callbacks))
        runLimitCallback(child, callback);
    limit.isCallingBack = false;
    return isOver();
}

Failure stopChild(Governor& governor, Failure failure) {
    failure->isUncatchable = true;
    return governor.lastStop = std::move(failure);
}

Failure stopForTime(Governor& governor) {
    settleSteps(*governor.child);  // so that the next step fails too
    return stopChild(governor, error("time limit exceeded", {"TCL", "LIMIT", "TIME"}));
}

Status checkOwnLimits(Interp& child, Governor& governor) {
    if (Failure cancellation = std::move(governor.cancellation)) return governor.lastStop = cancellation;
    const int granularity = governor.commands.granularity;
    if (isExceeded(child, governor.commands,
                   [&] { return child.stepsTaken() / granularity * granularity; })) {
        return stopChild(governor, error("command count limit exceeded", {"TCL", "LIMIT", "COMMANDS"}));
    }
    if (isExceeded(child, governor.time, millisecondsNow)) return stopForTime(governor);
    return {};
}

Status Governor::renewSteps() {
    settleSteps(*child);
    const Ref<Interp> parent = kinshipOf(*child).parent;
    if (parent && parent->stepsLeft <= 0) TRY(parent->renewSteps());
    TRY(checkOwnLimits(*child, *this));
    int64_t batch = parent ? std::min(kStepBatch, parent->stepsLeft) : 0;
    if (commands.bound) batch = std::min(batch, *commands.bound - child->stepsTaken());
    if (time.bound) batch = std::min<int64_t>(batch, time.granularity);
    child->setStepsLeft(std::max<int64_t>(batch, 0));
    return {};
}

// This one or an ancestor's.
Governor* Governor::findOverdue() const {
    for (Supervisor* each = child->supervisor; each != nullptr;
         each = static_cast<Governor*>(each)->outer()) {
        auto* governor = static_cast<Governor*>(each);
        const ChildLimit& limit = governor->time;
        if (limit.bound && limit.callbacks.empty() && millisecondsNow() > *limit.bound) return governor;
    }
    return nullptr;
}

Failure Governor::overdueError() {
    Governor* overdue = findOverdue();
    if (overdue == nullptr) return nullptr;
    settleSteps(*child);
    return stopForTime(*overdue);
}

Status Governor::checkTime() {
    const Ref<Interp> parent = kinshipOf(*child).parent;
    settleSteps(*child);
    if (Supervisor* ancestor = outer()) TRY(ancestor->checkTime());
    if (Failure cancelled = std::move(cancellation)) return lastStop = cancelled;
    if (isExceeded(*child, time, millisecondsNow)) return stopForTime(*this);
    return {};
}

std::optional<std::chrono::milliseconds> Governor::timeLeft() const {
    const Interp* parent = kinshipOf(*child).parent;
    const std::optional<std::chrono::milliseconds> inherited =
        parent != nullptr ? parent->timeLeft() : std::nullopt;
    if (!time.bound) return inherited;
    const std::chrono::milliseconds own(std::max<int64_t>(*time.bound - millisecondsNow(), 0) + 1);
    return std::min(own, inherited.value_or(own));
}

void Governor::setTimer() {
    constexpr int64_t kFarthest = int64_t{100} * 365 * 24 * 3600 * kMillisecondsPerSecond;
    timer_.reset();
    if (!time.bound) return;
    const std::chrono::milliseconds delay(std::clamp<int64_t>(*time.bound - millisecondsNow(), 0, kFarthest) +
                                          1);
    timer_.emplace(child->alarm(), Alarm::kChildTimeLimit, Timer::Clock::now() + delay);
}

Failure badLimit(std::string_view message, std::string_view code = "BADVALUE") {
    return error(message, {"TCL", "OPERATION", "INTERP", code});
}

// The options of one kind of limit. Both kinds begin with -command and -granularity.
class LimitOptions {
public:
    LimitOptions(Interp& caller, ChildLimit& limit, bool isTime)
        : caller_(caller), limit_(limit), isTime_(isTime) {}

    Keywords names() const {
        static constexpr std::string_view kOfCommands[] = {"-command", "-granularity", "-value"};
        static constexpr std::string_view kOfTime[] = {"-command", "-granularity", "-milliseconds",
                                                       "-seconds"};
        return isTime_ ? Keywords(kOfTime) : Keywords(kOfCommands);
    }

    Value get(size_t option) const {
        if (option == kGranularity) return limit_.granularity;
        if (option == kCommand) {
            for (const ChildLimit::Callback& callback : limit_.callbacks) {
                if (callback.owner == &caller_) return callback.script;
            }
            return {};
        }
        if (!limit_.bound) return {};
        if (!isTime_) return *limit_.bound;
        return option == kSeconds ? *limit_.bound / kMillisecondsPerSecond
                                  : *limit_.bound % kMillisecondsPerSecond;
    }

    // Changes nothing unless all of `pairs` is right.
    Status set(Args pairs) {
        Given given;
        for (size_t i = 0; i < pairs.size(); i += 2) {
            const size_t option = TRY(toKeyword(pairs[i], names()));
            TRY(check(option, pairs[i + 1]));
            given[option] = pairs[i + 1];
        }
        if (isTime_) {
            TRY(setDeadline(given[kSeconds], given[kMilliseconds]));
        } else if (given[kValue]) {
            limit_.bound = given[kValue]->isEmpty() ? std::nullopt : std::optional(*toInt(*given[kValue]));
        }
        if (given[kGranularity]) limit_.granularity = *toInt32(*given[kGranularity]);
        if (given[kCommand]) setCallback(*given[kCommand]);
        return {};
    }

private:
    static constexpr size_t kCommand = 0, kGranularity = 1, kValue = 2, kMilliseconds = 2, kSeconds = 3;
    using Given = std::array<std::optional<Value>, kSeconds + 1>;

    Status check(size_t option, const Value& value) const {
        if (option == kGranularity && TRY(toInt32(value)) < 1)
            return badLimit("granularity must be at least 1");
        if (option < kValue || value.isEmpty() || TRY(toInt(value)) >= 0) return {};
        if (!isTime_) return badLimit("command limit value must be at least 0");
        return badLimit(cat(names()[option].substr(1), " must be non-negative"));
    }

    Status setDeadline(const std::optional<Value>& seconds, const std::optional<Value>& milliseconds) {
        if (!seconds && !milliseconds) return {};
        const bool resets = seconds && seconds->isEmpty();
        if (milliseconds && milliseconds->isEmpty() != resets) {
            return badLimit(resets ? "may only set -milliseconds if -seconds is not also being reset"
                                   : "may only reset -milliseconds if -seconds is also being reset",
                            "BADUSAGE");
        }
        if (resets) {
            limit_.bound.reset();
            return {};
        }
        constexpr int64_t kFarFuture = INT64_MAX / 2 / kMillisecondsPerSecond;
        const int64_t old = limit_.bound.value_or(0);
        const int64_t whole = seconds ? *toInt(*seconds) : old / kMillisecondsPerSecond;
        const int64_t part = milliseconds ? *toInt(*milliseconds) : old % kMillisecondsPerSecond;
        limit_.bound = std::min(whole, kFarFuture) * kMillisecondsPerSecond + std::min(part, kFarFuture);
        return {};
    }

    void setCallback(const Value& script) {
        std::erase_if(limit_.callbacks,
                      [&](const ChildLimit::Callback& old) { return old.owner == &caller_; });
        if (!script.isEmpty()) limit_.callbacks.insert(limit_.callbacks.begin(), {&caller_, script});
    }

    Interp& caller_;
    ChildLimit& limit_;
    bool isTime_;
};

}  // namespace

void drawStepsFromParent(Interp& child) {
    auto& governor = child.state<Governor>();
    governor.child = &child;
    governor.stepsCharged = child.stepsTaken();
    child.supervisor = &governor;
    Interp& parent = *kinshipOf(child).parent;
    child.shareAlarmOf(parent);
    child.locatesErrors = parent.locatesErrors;
    // As in Tcl, the child of a limited interpreter has its deadline, and no commands until it is given some.
    const auto& inherited = parent.state<Governor>();
    if (inherited.commands.bound)
        governor.commands = {.bound = 0, .granularity = inherited.commands.granularity, .callbacks = {}};
    if (inherited.time.bound)
        governor.time = {
            .bound = inherited.time.bound, .granularity = inherited.time.granularity, .callbacks = {}};
    governor.setTimer();
    child.setStepsLeft(0);
}

void settleSteps(Interp& interp) {
    for (Interp* child = &interp; Interp* parent = kinshipOf(*child).parent; child = parent) {
        const int64_t taken = child->stepsTaken();
        parent->stepsLeft -= taken - std::exchange(child->state<Governor>().stepsCharged, taken);
        child->setStepsLeft(0);
    }
}

bool isStoppedBelow(Interp& caller, Interp& callee, const Abrupt& failure) {
    for (Interp* member = &callee; member != nullptr && !isAncestorOrSelf(*member, caller);
         member = kinshipOf(*member).parent) {
        if (member->state<Governor>().lastStop == &failure) return true;
    }
    return false;
}

Outcome configureLimit(const InterpRequest& request) {
    static constexpr std::string_view kKinds[] = {"commands", "time"};
    const bool isTime = TRY(toKeyword(request.operands()[0], kKinds, "limit type")) == 1;
    if (&request.caller == &request.target)
        return badLimit("limits on current interpreter inaccessible", "SELF");
    auto& governor = request.target.state<Governor>();
    LimitOptions options(request.caller, isTime ? governor.time : governor.commands, isTime);
    const Args words = request.operands().subspan(1);
    if (words.size() == 1) return options.get(TRY(toKeyword(words[0], options.names())));
    if (words.size() % 2 != 0) {
        return wrongArgs(request.caller, request.args, request.firstOperand + 1, "?-option value ...?");
    }
    TRY(options.set(words));
    if (isTime && !words.empty()) governor.setTimer();
    settleSteps(request.target);
    ListBuilder all;
    for (size_t option = 0; words.empty() && option < options.names().size(); ++option) {
        all.push(options.names()[option]);
        all.push(options.get(option));
    }
    return all.finish();
}

Outcome cancelEvaluation(Interp& caller, Interp& target, const Value& message, bool unwinds) {
    const Value text = message.exists() ? message : unwinds ? "eval unwound" : "eval canceled";
    Failure failure = error(text, {"TCL", "CANCEL", unwinds ? "IUNWIND" : "ICANCEL", text});
    failure->isUncatchable = unwinds;
    auto& governor = target.state<Governor>();
    if (&caller == &target) return governor.lastStop = failure;
    governor.cancellation = std::move(failure);
    settleSteps(target);
    return {};
}

Failure takeCancellation(Interp& interp) {
    if (interp.supervisor == nullptr || interp.isDeleted || !kinshipOf(interp).parent) return nullptr;
    auto& governor = interp.state<Governor>();
    if (!governor.cancellation) return nullptr;
    return governor.lastStop = std::exchange(governor.cancellation, nullptr);
}

}  // namespace feather::core
