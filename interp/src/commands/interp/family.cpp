#include "commands/interp/family.h"

#include <algorithm>

#include "commands/builtins.h"
#include "commands/interp/aliases.h"
#include "commands/interp/limits.h"
#include "commands/interp/safety.h"
#include "value/list.h"
#include "value/text.h"
#include "vm/completion.h"

namespace feather::core {
namespace {

// Deleting an interpreter recurses through its descendants.
constexpr size_t kMaxGenerations = 100;

class ChildCallable;

struct Lineage {
    NameTable<ChildCallable> children;
    ChildCallable* entry = nullptr;  // in the parent's table
    size_t generation = 0;
};

class ChildCallable final : public Callable, public NameTableEntry<ChildCallable> {
public:
    explicit ChildCallable(Ref<Interp> itsChild) : child(std::move(itsChild)) {}

    Started invoke(Interp& interp, Command& /*command*/, Args args) override {
        const Ref<Interp> held = child;
        return invokeChildCommand(interp, *held, args);
    }
    std::string_view typeName() const override { return "interp"; }

    void onDelete(Environment& environment) override {
        static_cast<Interp&>(environment).state<Lineage>().children.remove(*this);
        child->state<Lineage>().entry = nullptr;
        deleteAliasesInto(*child);
        child->destroy();
        kinshipOf(*child).parent = nullptr;
    }

    const Ref<Interp> child;
    Command* command = nullptr;
};

void inheritFrom(Interp& parent, Interp& child, bool isSafe) {
    Kinship& kinship = kinshipOf(child);
    kinship = kinshipOf(parent);
    kinship.parent = &parent;
    kinship.isSafe |= isSafe;
    kinship.backgroundErrorHandler = Kinship().backgroundErrorHandler;
    child.limits = parent.limits;
    child.followsTip276 = parent.followsTip276;
    child.state<Lineage>().generation = parent.state<Lineage>().generation + 1;
    if (kinship.setUpChild) kinship.setUpChild(child);
    if (kinship.isSafe) makeSafe(child, parent);
    drawStepsFromParent(child);
}

Failure childExists(const Value& name) {
    return error(cat("interpreter named \"", name, "\" already exists, cannot create"));
}

}  // namespace

Result<Interp*> findInterp(Interp& interp, const Value& path) {
    Interp* found = &interp;
    const List names = TRY(toList(path));
    for (const Value& name : names) {
        const ChildCallable* entry = found->state<Lineage>().children.find(name.str());
        if (entry == nullptr) {
            return error(cat("could not find interpreter \"", path, '"'), {"TCL", "LOOKUP", "INTERP", path});
        }
        found = entry->child.get();
    }
    return found;
}

Status createChild(Interp& parent, const Value& name, bool isSafe) {
    const Ref<Interp> held(&parent);
    Lineage& lineage = parent.state<Lineage>();
    if (lineage.children.find(name.str()) != nullptr) return childExists(name);
    if (lineage.generation == kMaxGenerations) {
        return error("too many nested interpreters", {"TCL", "LIMIT", "STACK"});
    }
    // The traces of a command that is replaced may do anything, so they run before the child exists.
    const Ref<Namespace> holder = name.str().find("::") == std::string_view::npos
                                      ? &parent.globalNamespace()
                                      : &ensureHolder(parent, name.str(), parent.currentNamespace());
    const std::string_view tail = splitQualifiedName(name.str()).tail;
    if (Command* replaced = holder->commands.find(tail)) deleteCommand(parent, *replaced);
    if (parent.isDeleted || holder->commands.find(tail) != nullptr) return childExists(name);

    const auto entry = makeRef<ChildCallable>(createInterp());
    entry->name = name.str();
    entry->hash = hashName(name.str());
    entry->command = &createCommand(parent, *holder, tail, entry);
    lineage.children.insert(*entry);
    entry->child->state<Lineage>().entry = entry.get();
    inheritFrom(parent, *entry->child, isSafe);
    return {};
}

void deleteChild(Interp& child) {
    const Ref<Interp> parent = kinshipOf(child).parent;
    deleteCommand(*parent, *child.state<Lineage>().entry->command);
}

Value childNames(Interp& parent) {
    ListBuilder names;
    for (const ChildCallable& entry : parent.state<Lineage>().children) names.push(entry.name);
    return names.finish();
}

bool isAncestorOrSelf(const Interp& ancestor, Interp& interp) {
    Interp* member = &interp;
    while (member != nullptr && member != &ancestor) member = kinshipOf(*member).parent;
    return member != nullptr;
}

Value pathBetween(const Interp& ancestor, Interp& interp) {
    std::vector<Value> names;
    for (Interp* member = &interp; member != &ancestor; member = kinshipOf(*member).parent) {
        if (const ChildCallable* entry = member->state<Lineage>().entry) names.push_back(entry->name);
    }
    std::reverse(names.begin(), names.end());
    return makeList(names);
}

Crossing::Crossing(Interp& caller, Interp& callee)
    : caller_(caller), callee_(&callee), wasIdle_(callee.entryCount == 0), depthBase_(callee.depthBase) {
    settleSteps(caller);
    settleSteps(callee);
    if (!wasIdle_) return;
    callee.limits.valueBytes = std::min(callee.limits.valueBytes, caller.limits.valueBytes);
    if (kinshipOf(callee).depthCeiling != INT_MAX) callee.depthBase = caller.depthBase + caller.depth;
}

Crossing::~Crossing() {
    callee_->depthBase = depthBase_;
    settleSteps(*callee_);
}

Outcome Crossing::handBack(Outcome outcome) {
    if (&caller_ == callee_.get()) return outcome;
    if (wasIdle_ && outcome.status() == kReturn) outcome = leaveLevel(*callee_, std::move(outcome));
    if (outcome.ok()) {
        caller_.successOptions = std::exchange(callee_->successOptions, Value::none());
        // What follows may all be compiled in place, and take no step at which to notice it.
        if (Failure cancellation = takeCancellation(caller_)) return cancellation;
        return outcome;
    }
    Abrupt& failure = outcome.abrupt();
    if (failure.isError()) {
        if (!callee_->isDeleted) recordCaught(*callee_, failure);
        if (!failure.hasInfo()) failure.setInfo(failure.value);
        failure.isLogged = false;
    }
    if (failure.isUncatchable && !caller_.isDeleted &&
        (callee_->isDeleted || isStoppedBelow(caller_, *callee_, failure))) {
        failure.isUncatchable = false;
    }
    return outcome;
}

}  // namespace feather::core
