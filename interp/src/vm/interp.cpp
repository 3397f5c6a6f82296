#include "vm/interp.h"

#include <atomic>

#include "vm/code_cache.h"
#include "vm/compiler/compile.h"
#include "vm/machine/code_activation.h"

namespace feather::core {

namespace {

// Memory that is given up when none is left, so that the error can be built and reported.
constexpr size_t kReserveBytes = size_t{4} << 20;
constinit std::atomic<void*> memoryReserve = nullptr;

void keepMemoryInReserve() {
    if (memoryReserve.load(std::memory_order_relaxed) == nullptr) {
        std::free(memoryReserve.exchange(std::malloc(kReserveBytes)));
    }
}

Failure deletedInterpError() {
    constexpr std::string_view kMessage = "attempt to call eval in deleted interpreter";
    return error(kMessage, {"TCL", "IDELETE", kMessage});
}

Failure uncatchableError(std::string_view message, std::initializer_list<Value> errorCode) {
    Failure failure = error(message, errorCode);
    failure->isUncatchable = true;
    return failure;
}

Failure memoryLimitError() {
    return uncatchableError("memory limit exceeded", {"TCL", "LIMIT", "MEMORY"});
}

Failure nestingError() {
    return error("too many nested evaluations (infinite loop?)", {"TCL", "LIMIT", "STACK"});
}

}  // namespace

Interp::Interp() : absentVariable{Value::none(), Variable::kTraces, 0, {nullptr}} {}

Interp::~Interp() {
    retain();  // deleting names takes Refs to the interpreter, which must not free it a second time
    destroy();
    states_.clear();
    discardCompiledCode();
}

void Interp::destroy() {
    isDeleted = true;
    setStepsLeft(-1);
    discardCompiledCode();  // so that even inlined commands notice
    if (entryCount == 0) deleteNamesOnce();
}

size_t Interp::newStateSlot() {
    static constinit std::atomic<size_t> count = 0;
    return count++;
}

void Interp::deleteNamesOnce() {
    if (!std::exchange(hasNames_, false)) return;
    deleteNames();
    codeCache_ = nullptr;
    lastError = nullptr;
    supervisor = nullptr;
}

CodeCache& Interp::codeCache() {
    if (!codeCache_) codeCache_ = std::make_unique<CodeCache>();
    return *codeCache_;
}

void Interp::discardCompiledCode() {
    while (compiledCode != nullptr) compiledCode->makeStale();
}

void Interp::discardRunningCode(const Namespace& space) {
    for (Activation* each = top; each != nullptr; each = each->below) {
        if (each->kind != Activation::Kind::Code) continue;
        const auto& running = static_cast<CodeActivation&>(*each);
        if (running.isProcedure() && running.executing->space == &space && !running.code->isStale())
            running.code->makeStale();
    }
}

bool Interp::isInlinableName(std::string_view name) const {
    return isInlinable(name);
}

Failure Interp::exhaustionError() {
    try {
        throw;
    } catch (const Stopped&) {
        Failure failure = running != nullptr ? static_cast<Interp*>(running)->stopError() : nullptr;
        return failure ? failure : memoryLimitError();
    } catch (const ResourceError& exhausted) {
        const bool isStack = std::string_view(exhausted.what()).starts_with("out of stack");
        return isStack ? nestingError() : error(exhausted.what(), {"TCL", "MEMORY"});
    } catch (const std::bad_alloc&) {
        std::free(memoryReserve.exchange(nullptr));
        return error("out of memory", {"TCL", "MEMORY"});
    } catch (const std::length_error&) {
        return error("out of memory", {"TCL", "MEMORY"});
    } catch (const std::exception& other) {
        return error(other.what());
    }
}

// Null unless the alarm stops this interpreter.
Failure Interp::stopError() {
    const uint32_t causes = alarm().causes();
    if ((causes & Alarm::kMemory) != 0) return memoryLimitError();
    if ((causes & Alarm::kInterrupt) != 0)
        return uncatchableError("interrupted", {"TCL", "CANCEL", "INTERRUPT"});
    if ((causes & Alarm::kDeadline) != 0)
        return uncatchableError("time limit exceeded", {"TCL", "LIMIT", "TIME"});
    return supervisor != nullptr ? supervisor->overdueError() : nullptr;
}

bool Interp::mustStop() noexcept {
    return (alarm().causes() & Alarm::kStopsAll) != 0 || (supervisor != nullptr && supervisor->isOverdue());
}

void Interp::setDeadline(std::optional<Timer::Clock::time_point> time) {
    deadline_.reset();
    alarm().clear(Alarm::kDeadline);
    if (time) deadline_.emplace(alarm(), Alarm::kDeadline, *time);
}

std::optional<std::chrono::milliseconds> Interp::timeLeft() const {
    using std::chrono::milliseconds;
    if (!deadline_) return supervisor != nullptr ? supervisor->timeLeft() : std::nullopt;
    return std::max(std::chrono::ceil<milliseconds>(deadline_->time - Timer::Clock::now()), milliseconds(1));
}

Status Interp::checkInterruption() {
    if ((alarm().causes() & Alarm::kStopsAll) != 0) return stopError();
    // An interpreter that this concerns, but that is not running, looks at its limits when it next starts.
    alarm().clear(Alarm::kChildTimeLimit);
    return supervisor != nullptr ? supervisor->checkTime() : Status();
}

Status Interp::checkLimits() {
    if (isDeleted) return deletedInterpError();
    if (alarm().isRaised()) TRY(checkInterruption());
    if (depth + depthBase > limits.depth || isStackLow()) return nestingError();
    return stepsLeft >= 0 ? Status() : renewSteps();
}

Status Interp::renewSteps() {
    if (supervisor != nullptr) return supervisor->renewSteps();
    return uncatchableError("step limit exceeded", {"TCL", "LIMIT", "COMMANDS"});
}

Started Interp::deliver(Outcome outcome) {
    delivery_ = std::move(outcome);
    return Started::pending();
}

Interp::Entry::Entry(Interp& interp)
    : Activation(Kind::Entry),
      interp_(&interp),
      valueByteLimit_(std::exchange(valueByteLimit, interp.limits.valueBytes)),
      outer_(std::exchange(running, &interp)) {
    if (outer_ != nullptr && outer_ != &interp) foreignCaller = static_cast<Interp*>(outer_)->top;
    if (interp.entryCount++ == 0) keepMemoryInReserve();
    interp.push(*this);
}

Interp::Entry::~Entry() {
    interp_->top = below;
    interp_->depth = depth;
    valueByteLimit = valueByteLimit_;
    running = outer_;
    if (--interp_->entryCount == 0 && interp_->isDeleted) interp_->deleteNamesOnce();
}

Failure Interp::Entry::refusal() const {
    if (interp_->isDeleted) return deletedInterpError();
    return isStackLow() ? nestingError() : nullptr;
}

Outcome Interp::finish(const Entry& entry, Started started) {
    for (;;) {
        Outcome outcome = started.isPending() ? takeDelivery() : started.take();
        if (top == &entry) return outcome;
        depth = top->depth;
        started = guarded([&] { return top->resume(*this, std::move(outcome)); });
    }
}

Outcome Interp::evaluateNow(const Value& script, ScriptOptions options) {
    return completeNow([&] { return startScript(script, options); });
}

Outcome Interp::invokeNow(Args words) {
    return completeNow([&] { return startCommand(words); });
}

Started Interp::start(Task task) {
    push(task.activation());
    return task.activation().resume(*this, {});
}

void Task::promise_type::unhandled_exception() {
    outcome_ = Interp::exhaustionError();
}

Started Task::promise_type::resume(Interp& interp, Outcome awaited) {
    const auto task = std::coroutine_handle<promise_type>::from_promise(*this);
    outcome_ = std::move(awaited);
    task.resume();
    if (!task.done()) return Started::pending();
    Started outcome = std::move(outcome_);
    interp.pop();
    task.destroy();
    return outcome;
}

}  // namespace feather::core
