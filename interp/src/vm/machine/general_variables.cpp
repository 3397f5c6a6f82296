// The general implementations of the instructions that use variables.
#include "scope/access.h"
#include "scope/dict_bindings.h"
#include "scope/link.h"
#include "value/dict.h"
#include "value/sequence.h"
#include "vm/level.h"
#include "vm/machine/general.h"
#include "vm/machine/sites.h"

namespace feather::core::general {

namespace {

Variable* recordOf(const Step& step, int32_t variable, const VariableName& name, Create create) {
    if (variable >= 0) return step.activation.executing->slots + variable;
    Variable* record = recordAt(step.code().variableSites[~variable], step.interp);
    if (record != &step.interp.absentVariable) return record;
    return create == Create::Anything ? findRecord(step.interp, name, *step.interp.scope, true) : nullptr;
}

Create creationFor(Access access) {
    if (access == Access::Unset) return Create::Nothing;
    return access == Access::Load || access == Access::Exists ? Create::Element : Create::Anything;
}

const char* verbFor(Access access) {
    if (access == Access::Unset) return "unset";
    return access == Access::Load || access == Access::Increment ? "read" : "set";
}

Outcome accessRecord(const Step& step, Variable* record, const VariableName& name, Args values) {
    Interp& interp = step.interp;
    const auto access = static_cast<Access>(step.instruction.b);
    const int32_t option = step.instruction.c;
    if (access == Access::Exists) return recordExists(interp, record, name);
    const bool ignoresFailure = access == Access::Unset && option != 0;
    if (ignoresFailure && record == nullptr) return {};

    Result<Place> located = locateFrom(record, name, creationFor(access), verbFor(access));
    if (!located.ok()) {
        if (ignoresFailure) return {};
        if (access == Access::Increment && !name.isSlot)
            located.abrupt().note("(reading value of variable to increment)");
        return located.takeFailure();
    }
    switch (access) {
        case Access::Load: return readPlace(interp, *located, name);
        case Access::Store: return writePlace(interp, *located, name, values[0]);
        case Access::Increment:
            return incrementPlace(interp, *located, name, values.empty() ? Value(option) : values[0]);
        case Access::Append: return appendToPlace(interp, *located, name, values);
        case Access::ListAppend:
            return listAppendToPlace(interp, *located, name, values,
                                     option != 0 ? ReadTraces::Skip : ReadTraces::Fire);
        default: {
            Status status = unsetPlace(interp, *located, name);
            return status.ok() || ignoresFailure ? Outcome() : status.takeFailure();
        }
    }
}

Outcome accessNamed(const Step& step, VariableName&& name, Args values) {
    const int32_t variable = step.instruction.a;
    Variable* record = recordOf(step, variable, name, creationFor(static_cast<Access>(step.instruction.b)));
    name.isSlot = record != nullptr && !record->has(Variable::kInTable);
    return accessRecord(step, record, name, values);
}

Status storeInSlot(const Step& step, int32_t slot, const Value& value) {
    Variable& variable = step.activation.executing->slots[slot];
    if (variable.has(Variable::kSlowToWrite)) {
        TRY(writePlace(step.interp, {&variable.followLinks()}, nameOf(step, slot), value));
    } else {
        variable.value = value;
    }
    return {};
}

Outcome linkSlot(const Step& step, Place target) {
    const int32_t slot = step.instruction.a;
    TRY(core::linkVariable(step.interp, target, nameOf(step, slot), step.activation.executing->slots + slot));
    return {};
}

Result<Place> locateUpvarTarget(const Step& step) {
    const Level level{step.instruction.c != 0 ? Level::Kind::Absolute : Level::Kind::Relative,
                      step.instruction.b};
    Frame* frame = findFrame(step.interp, level);
    if (frame == nullptr) return badLevel(level.text());
    return locateInFrame(step.interp, step.operands[0], *frame);
}

Result<Place> locateSite(const Step& step, Namespace& context) {
    VariableSite& site = step.code().variableSites[step.instruction.b];
    const VariableName name(site.name);
    Variable* record = findNamespaceRecord(step.interp, name, context, true);
    if (record != nullptr) remember(site, step.interp, context.id, *record);
    return locateFrom(record, name, Create::Anything, "access");
}

}  // namespace

const Value& nameOf(const Step& step, int32_t variable) {
    return variable >= 0 ? step.code().slotNames[variable] : step.code().variableSites[~variable].name;
}

Outcome loadOperand(const Step& step, int32_t variable) {
    if (variable >= 0) {
        const Variable& slot = step.activation.executing->slots[variable].followLinks();
        if (!slot.has(Variable::kSlowToRead) && slot.value.exists()) return slot.value;
    }
    const VariableName name(nameOf(step, variable));
    Variable* record = recordOf(step, variable, name, Create::Element);
    return readPlace(step.interp, TRY(locateFrom(record, name, Create::Element, "read")), name);
}

Started access(const Step& step) {
    const Value& name = nameOf(step, step.instruction.a);
    if (!step.instruction.has(Instruction::kHasKey)) return accessNamed(step, name, step.args());
    return accessNamed(step, {name, step.operands[0]}, step.args().subspan(1));
}

Started accessByName(const Step& step) {
    const VariableName name(step.operands[0]);
    const bool create = creationFor(static_cast<Access>(step.instruction.b)) == Create::Anything;
    return accessRecord(step, findRecord(step.interp, name, *step.interp.scope, create), name,
                        step.args().subspan(1));
}

Started upvar(const Step& step) {
    return linkSlot(step, TRY(locateUpvarTarget(step)));
}

Started upvarByName(const Step& step) {
    const Value& localName = step.code().variableSites[step.instruction.a].name;
    TRY(core::linkVariable(step.interp, TRY(locateUpvarTarget(step)), localName));
    return {};
}

Started linkGlobal(const Step& step) {
    return linkSlot(step, TRY(locateSite(step, step.interp.globalNamespace())));
}

Started linkVariable(const Step& step) {
    const Place target = TRY(locateSite(step, step.interp.currentNamespace()));
    declareVariable(*target.variable);
    return linkSlot(step, target);
}

Started stepForeach(const Step& step) {
    const Loop& loop = step.code().loops[step.instruction.a];
    const Value* lists = step.operands - 1 - loop.size();
    const auto turn = static_cast<size_t>(step.operands[-1].smallInt());
    bool hasItems = false;
    for (size_t i = 0; i < loop.size(); ++i) hasItems |= turn * loop[i].size() < toElements(lists[i])->size();
    if (!hasItems) return false;

    step.operands[-1] = turn + 1;
    for (size_t i = 0; i < loop.size(); ++i) {
        const Elements items = toElements(lists[i]).take();
        size_t next = turn * loop[i].size();
        for (const int32_t slot : loop[i]) TRY(storeInSlot(step, slot, items.at(next++)));
    }
    return true;
}

Started stepDictFor(const Step& step) {
    const std::span<const DictEntry> entries = step.operands[-2].rep<DictRep>()->entries();
    auto position = static_cast<size_t>(step.operands[-1].smallInt());
    while (position < entries.size() && entries[position].key.isNone()) ++position;
    if (position == entries.size()) return false;
    step.operands[-1] = position + 1;
    TRY(storeInSlot(step, step.instruction.a, entries[position].key));
    TRY(storeInSlot(step, step.instruction.b, entries[position].value));
    return true;
}

Started bindDict(const Step& step) {
    auto bindings = makeRef<DictBindings>(step.interp, step.instruction.b != 0);
    TRY(step.instruction.a != 0 ? bindings->bindPairs(step.args()) : bindings->bindAll(step.args()));
    return Value(std::move(bindings));
}

Started unbindDict(const Step& step) {
    TRY(step.operands[0].rep<DictBindings>()->writeBack());
    return std::move(step.operands[1]);
}

}  // namespace feather::core::general
