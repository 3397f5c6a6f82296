#include "feather/interpreter.h"

#include "commands/builtins.h"
#include "commands/interp/family.h"
#include "embedding/bridge.h"
#include "embedding/host_callable.h"
#include "scope/access.h"
#include "value/list.h"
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

}  // namespace

class Interpreter::State {
public:
    explicit State(Interpreter& itsOwner) : owner(&itsOwner) {
        interp->onStepsSpent = []() -> core::Status {
            core::Failure failure = core::error("step limit exceeded", {"TCL", "LIMIT", "COMMANDS"});
            failure->isUncatchable = true;
            return failure;
        };
    }
    State(const State&) = delete;
    State& operator=(const State&) = delete;
    ~State() { interp->destroy(); }

    // Finishes whatever `begin() -> Outcome` starts, within the limits.
    template <class Begin>
    Value run(Begin begin) {
        const bool isOutermost = interp->entryCount == 0;
        if (isOutermost) interp->setStepsLeft(limits.steps);
        const core::Interp::Entry entry(*interp);  // keeps the limit on values until the outcome is text
        return Bridge::outer(detail::orThrow([&] {
            core::Outcome outcome = interp->completeNow(begin);
            if (!isOutermost) return outcome;
            if (!outcome.ok()) outcome = core::leaveTopLevel(*interp, std::move(outcome));
            if (!outcome.ok()) core::recordCaught(*interp, outcome.abrupt());
            // A small list can have a huge text, which the host must not be the one to find out.
            if (outcome.ok() && limits.valueBytes < core::kMaxValueBytes) outcome->str();
            return outcome;
        }));
    }

    const core::Ref<core::Interp> interp = core::createInterp();
    Interpreter* owner;
    Limits limits;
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
    state_->run([&]() -> core::Outcome {
        core::Interp& interp = *state_->interp;
        const core::Value fullName = toName(name);
        core::createCommand(interp, core::ensureHolder(interp, fullName.str(), interp.globalNamespace()),
                            core::splitQualifiedName(fullName.str()).tail,
                            core::makeRef<detail::HostCallable>(std::move(command), state_->owner));
        return {};
    });
}

Limits Interpreter::limits() const {
    return state_->limits;
}

void Interpreter::setLimits(const Limits& limits) {
    if (limits.depth <= 0 || limits.steps <= 0 || limits.valueBytes == 0)
        throw std::invalid_argument("feather::Limits must be positive");
    state_->limits = limits;
    limitFamily(*state_->interp, limits);
    state_->interp->setStepsLeft(limits.steps);
}

void Interpreter::followTip276(bool follows) {
    state_->interp->followsTip276 = follows;
}

}  // namespace feather
