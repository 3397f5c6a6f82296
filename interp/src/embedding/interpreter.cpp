#include "feather/interpreter.h"

#include <typeindex>

#include "commands/builtins.h"
#include "commands/interp/family.h"
#include "embedding/bridge.h"
#include "embedding/host_callable.h"
#include "embedding/host_class.h"
#include "scope/access.h"
#include "value/list.h"
#include "value/text.h"
#include "vm/completion.h"

namespace feather {

using detail::Bridge;

namespace {

void limitFamily(core::Interp& interp, const Limits& limits) {
    interp.limits.depth = core::kinshipOf(interp).depthCeiling = limits.depth;
    interp.limits.valueBytes = std::min(limits.valueBytes, core::kMaxValueBytes);
    const core::List children = core::toList(core::childNames(interp)).take();
    for (const core::Value& name : children)
        limitFamily(**core::findInterp(interp, core::makeList({name})), limits);
}

core::Value toName(std::string_view name) {
    return Bridge::inner(Value(name));
}

core::Ref<core::Interp> createInterpIn(core::Heap& heap) {
    const core::Heap::Use use(heap);
    return core::createInterp();
}

core::Task evaluateFile(core::Interp& interp, core::Value text, core::Value name) {
    core::Value outerName = std::exchange(interp.scriptPath, name);
    core::Outcome outcome = co_await interp.startFile(text, name);
    interp.scriptPath = std::move(outerName);
    if (outcome.status() == core::kError) outcome.abrupt().noteNamedBody("file", name);
    co_return outcome;
}

}  // namespace

class Interpreter::State {
public:
    explicit State(Interpreter& itsOwner) : owner(&itsOwner) {}
    State(const State&) = delete;
    State& operator=(const State&) = delete;
    ~State() { interp->destroy(); }

    // Finishes whatever `begin() -> Started` starts, within the limits.
    template <class Begin>
    Value run(Begin begin) {
        const bool isOutermost = interp->entryCount == 0;
        const core::Heap::Use use(*heap);
        const Call call(*this, isOutermost);
        const core::Interp::Entry entry(*interp);  // keeps the limits until the outcome is text
        return Bridge::outer(detail::orThrow([&] {
            core::Outcome outcome = interp->completeNow(begin);
            return isOutermost ? conclude(std::move(outcome)) : outcome;
        }));
    }

    void startLimits() {
        constexpr std::chrono::hours kLongest(24 * 365 * 100);
        interp->setStepsLeft(limits.steps);
        heap->setLimit(limits.memoryBytes, &interp->alarm());
        interp->setDeadline(limits.time < kLongest ? std::optional(core::Timer::Clock::now() + limits.time)
                                                   : std::nullopt);
    }

    detail::HostClass& classOf(const std::type_info& type) const {
        const auto found = classes.find(type);
        if (found == classes.end())
            throw std::logic_error(core::cat("defineClass() has not been called for ", type.name()));
        return *found->second;
    }

    const core::Heap::Owner heap = core::Heap::create();
    const core::Ref<core::Interp> interp = createInterpIn(*heap);
    Interpreter* owner;
    Limits limits;
    std::map<std::type_index, std::shared_ptr<detail::HostClass>> classes;

private:
    // The limits apply to each call from outside.
    class Call {
    public:
        Call(State& state, bool isOutermost) : state_(isOutermost ? &state : nullptr) {
            if (!isOutermost) return;
            state.interp->alarm().clear(core::Alarm::kStopsAll);
            state.startLimits();
        }
        Call(const Call&) = delete;
        Call& operator=(const Call&) = delete;
        ~Call() {
            if (state_ == nullptr) return;
            state_->interp->setDeadline(std::nullopt);
            state_->heap->setLimit(core::Heap::kUnlimited, nullptr);
        }

    private:
        State* state_;
    };

    core::Outcome conclude(core::Outcome outcome) const {
        if (!outcome.ok()) outcome = core::leaveTopLevel(*interp, std::move(outcome));
        if (outcome.ok() && (interp->alarm().causes() & core::Alarm::kMemory) != 0)
            outcome = interp->checkInterruption().takeFailure();
        if (!outcome.ok()) core::recordCaught(*interp, outcome.abrupt());
        // A small list can have a huge text, which the host must not be the one to find out.
        const bool isBounded = limits.valueBytes < core::kMaxValueBytes ||
                               limits.memoryBytes < core::Heap::kUnlimited || limits.time != Limits().time;
        if (isBounded && core::resultOf(outcome).isObject()) core::resultOf(outcome).str();
        return outcome;
    }
};

std::string_view version() {
    return FEATHER_VERSION;
}

Interpreter::Interpreter(const Limits& limits) : state_(std::make_unique<State>(*this)) {
    setLimits(limits);
}

Interpreter::Interpreter(Interpreter&& other) noexcept {
    *this = std::move(other);
}

Interpreter& Interpreter::operator=(Interpreter&& other) noexcept {
    state_ = std::move(other.state_);
    if (state_) state_->owner = this;
    return *this;
}

Interpreter::~Interpreter() = default;

Value Interpreter::eval(const Value& script) {
    return state_->run([&] { return state_->interp->startScript(Bridge::inner(script)); });
}

Value Interpreter::eval(const Value& script, std::string_view fileName) {
    core::Interp& interp = *state_->interp;
    interp.locatesErrors = true;
    return state_->run(
        [&] { return interp.start(evaluateFile(interp, Bridge::inner(script), toName(fileName))); });
}

Value Interpreter::call(Args words) {
    return eval(Value::list(words));
}

Value Interpreter::get(std::string_view name) {
    return state_->run([&] { return core::readVariable(*state_->interp, toName(name)); });
}

void Interpreter::set(std::string_view name, const Value& value) {
    state_->run([&]() -> core::Outcome {
        TRY(core::writeVariable(*state_->interp, toName(name), Bridge::inner(value)));
        return {};
    });
}

void Interpreter::unset(std::string_view name) {
    state_->run([&]() -> core::Outcome {
        TRY(core::unsetVariable(*state_->interp, toName(name)));
        return {};
    });
}

bool Interpreter::exists(std::string_view name) {
    return state_->run([&]() -> core::Outcome { return core::variableExists(*state_->interp, toName(name)); })
        .as<bool>();
}

Value Interpreter::getElement(std::string_view array, const Value& key) {
    return state_->run([&] {
        return core::readVariable(*state_->interp, {toName(array), Bridge::inner(key)});
    });
}

void Interpreter::setElement(std::string_view array, const Value& key, const Value& value) {
    state_->run([&]() -> core::Outcome {
        TRY(core::writeVariable(*state_->interp, {toName(array), Bridge::inner(key)}, Bridge::inner(value)));
        return {};
    });
}

void Interpreter::defineCommand(std::string_view name, detail::HostCommand command) {
    detail::HostFunction function(std::move(command), detail::HostFunction::Kind::Command);
    state_->run([&]() -> core::Outcome {
        core::Interp& interp = *state_->interp;
        const core::Value fullName = toName(name);
        core::createCommand(interp, core::ensureHolder(interp, fullName.str(), interp.globalNamespace()),
                            core::splitQualifiedName(fullName.str()).tail,
                            core::makeRef<detail::HostCallable>(std::move(function), state_->owner));
        return {};
    });
}

std::shared_ptr<detail::HostClass> Interpreter::defineClass(std::string_view name,
                                                            const std::type_info& type) {
    std::shared_ptr<detail::HostClass>& host = state_->classes[type];
    if (!host) host = std::make_shared<detail::HostClass>(name, state_->owner);
    return host;
}

Value detail::wrapObject(Interpreter& interpreter, std::shared_ptr<void> object, const std::type_info& type) {
    auto& state = *interpreter.state_;
    HostClass& host = state.classOf(type);
    return state.run([&]() -> core::Outcome { return host.wrap(*state.interp, std::move(object)); });
}

std::shared_ptr<void> detail::unwrapObject(Interpreter& interpreter, const Value& handle,
                                           const std::type_info& type) {
    const auto& state = *interpreter.state_;
    const HostClass& host = state.classOf(type);
    return orThrow([&] { return host.unwrap(*state.interp, Bridge::inner(handle)); });
}

void Interpreter::revoke(const void* object, const std::type_info& type) {
    detail::HostClass& host = state_->classOf(type);
    state_->run([&]() -> core::Outcome {
        host.revoke(*state_->interp, object);
        return {};
    });
}

void Interpreter::interrupt() noexcept {
    state_->interp->alarm().raise(core::Alarm::kInterrupt);
}

size_t Interpreter::memoryUsed() const {
    return state_->heap->used();
}

Limits Interpreter::limits() const {
    return state_->limits;
}

void Interpreter::setLimits(const Limits& limits) {
    if (limits.depth <= 0 || limits.steps <= 0 || limits.valueBytes == 0 || limits.memoryBytes == 0 ||
        limits.time.count() <= 0)
        throw std::invalid_argument("feather::Limits must be positive");
    state_->limits = limits;
    limitFamily(*state_->interp, limits);
    if (state_->interp->entryCount != 0) state_->startLimits();
}

void Interpreter::followTip276(bool follows) {
    state_->interp->followsTip276 = follows;
}

}  // namespace feather
