// Slots: the objects behind the definitions that are lists, such as `mixin` and `variable`.
//
// The class oo::Slot builds -append, -set and the rest from three methods that each slot has: Get, Set and
// Resolve. Scripts may make slots of their own in the same way.

#include <algorithm>
#include <unordered_set>

#include "commands/oo/definition.h"
#include "commands/oo/parts.h"
#include "scope/lookup.h"
#include "value/text.h"

namespace feather::core::oo {
namespace {

using Members = std::vector<Value>;

bool hasMember(Args members, const Value& wanted) {
    return std::any_of(members.begin(), members.end(),
                       [&](const Value& member) { return member.equals(wanted); });
}

Outcome callSlot(Object& slot, const Value& method, Args arguments = {}) {
    ListBuilder words;
    words.append(std::array<Value, 2>{"my", method});
    words.append(arguments);
    Outcome outcome = callMethodNow(slot, words.items().subspan(1));
    if (outcome.status() == kError) outcome.abrupt().noteCommand(words.finish());
    return outcome;
}

Result<Members> resolveMembers(const MethodCall& call) {
    Members resolved;
    for (const Value& member : call.arguments())
        resolved.push_back(TRY(callSlot(call.object, "Resolve", {&member, 1})));
    return resolved;
}

Result<Members> currentMembers(const MethodCall& call) {
    const List members = TRY(toList(TRY(callSlot(call.object, "Get"))));
    return Members(members.begin(), members.end());
}

Outcome storeMembers(const MethodCall& call, const Members& members) {
    return callSlot(call.object, "Set", std::array{makeList(members)});
}

Outcome setOperation(const MethodCall& call) {
    return storeMembers(call, TRY(resolveMembers(call)));
}

Outcome appendOperation(const MethodCall& call) {
    const Members added = TRY(resolveMembers(call));
    Members members = TRY(currentMembers(call));
    members.insert(members.end(), added.begin(), added.end());
    return storeMembers(call, members);
}

Outcome appendIfNewOperation(const MethodCall& call) {
    Members members = TRY(currentMembers(call));
    Members added = TRY(resolveMembers(call));
    std::erase_if(added, [&](const Value& member) { return hasMember(members, member); });
    members.insert(members.end(), added.begin(), added.end());
    return storeMembers(call, members);
}

Outcome prependOperation(const MethodCall& call) {
    Members members = TRY(resolveMembers(call));
    const Members old = TRY(currentMembers(call));
    members.insert(members.end(), old.begin(), old.end());
    return storeMembers(call, members);
}

Outcome removeOperation(const MethodCall& call) {
    const Members removed = TRY(resolveMembers(call));
    Members members = TRY(currentMembers(call));
    std::erase_if(members, [&](const Value& member) { return hasMember(removed, member); });
    return storeMembers(call, members);
}

Started implicitOperation(const MethodCall& call) {
    const Args words = call.arguments();
    if (!words.empty() && words[0].str().starts_with('-')) return startNextLink(call);
    return callSlot(call.object, "--default-operation", words);
}

Outcome unimplementedOperation(const MethodCall& /*call*/) {
    return objectError("unimplemented", "ABSTRACT_SLOT");
}

Outcome resolveAsGiven(const MethodCall& call) {
    return call.arguments()[0];
}

constexpr NativeMethod kSlotMethods[] = {
    {"Get", 0, 0, "", unimplementedOperation},
    {"Set", 1, 1, "list", unimplementedOperation},
    {"Resolve", 1, 1, "list", resolveAsGiven},
    {"-set", 0, kAnyCount, "", setOperation},
    {"-append", 0, kAnyCount, "", appendOperation},
    {"-appendifnew", 0, kAnyCount, "", appendIfNewOperation},
    {"-clear", 0, 0, "", setOperation},
    {"-prepend", 0, kAnyCount, "", prependOperation},
    {"-remove", 0, kAnyCount, "", removeOperation},
    {"unknown", 0, kAnyCount, "", implicitOperation},
};

// What each built-in slot holds.

Members withoutRepeats(Args members) {
    Members unique;
    std::unordered_set<std::string_view> seen;
    for (const Value& member : members) {
        if (seen.insert(member.str()).second) unique.push_back(member);
    }
    return unique;
}

struct FilterSlot {
    static Value get(Interp& /*interp*/, const Definitions& definitions) {
        return makeList(definitions.filters);
    }
    static Status set(Interp& /*interp*/, Definitions& definitions, Args names) {
        definitions.filters.assign(names.begin(), names.end());
        definitions.noteChange();
        return {};
    }
};

template <std::vector<Value> Definitions::*List>
struct PropertySlot {
    static Value get(Interp& /*interp*/, const Definitions& definitions) {
        return makeList(definitions.*List);
    }
    static Status set(Interp& /*interp*/, Definitions& definitions, Args names) {
        definitions.*List = withoutRepeats(names);
        return {};
    }
};

struct VariableSlot {
    static Value get(Interp& interp, const Definitions& definitions) {
        return namesOfVariables(isDefiningPrivately(interp) ? definitions.privateVariables
                                                            : definitions.variables);
    }
    static Status set(Interp& interp, Definitions& definitions, Args names) {
        const bool isPrivate = isDefiningPrivately(interp);
        std::vector<DeclaredVariable> variables;
        for (const Value& name : withoutRepeats(names)) {
            if (splitQualifiedName(name.str()).isQualified)
                return refuse(name, "contain namespace separators");
            if (namesElement(name.str())) return refuse(name, "refer to an array element");
            variables.push_back({name, isPrivate ? cat(definitions.owner.id, " : ", name) : cat(name)});
        }
        (isPrivate ? definitions.privateVariables : definitions.variables) = std::move(variables);
        ++definitions.owner.foundation.variableEpoch;
        return {};
    }
    static Failure refuse(const Value& name, std::string_view reason) {
        return objectError(cat("invalid declared variable name \"", name, "\": must not ", reason),
                           "BAD_DECLVAR");
    }
};

Status addOnce(std::vector<Ref<Class>>& classes, Class* added, std::string_view role) {
    if (std::find(classes.begin(), classes.end(), added) != classes.end()) {
        return objectError(cat("class should only be a direct ", role, " once"), "REPETITIOUS");
    }
    classes.emplace_back(added);
    return {};
}

struct MixinSlot {
    static Value get(Interp& /*interp*/, const Definitions& definitions) {
        return namesOfClasses(definitions.mixins());
    }
    static Status set(Interp& interp, Definitions& definitions, Args names) {
        std::vector<Ref<Class>> mixins;
        for (const Value& name : names) {
            Class* mixin = TRY(toClassOutsideDefinitions(interp, name, "may only mix in classes"));
            TRY(addOnce(mixins, mixin, "mixin"));
            if (definitions.ownerClass != nullptr && inheritsFrom(*mixin, *definitions.ownerClass)) {
                return objectError("may not mix a class into itself", "SELF_MIXIN");
            }
        }
        definitions.setMixins(std::move(mixins));
        return {};
    }
};

struct SuperclassSlot {
    static Value get(Interp& /*interp*/, const Definitions& definitions) {
        return namesOfClasses(definitions.ownerClass->superclasses());
    }
    static Status set(Interp& interp, Definitions& definitions, Args names) {
        Class& defined = *definitions.ownerClass;
        const Foundation& foundation = definitions.owner.foundation;
        if (foundation.rootClass == &defined)
            return objectError("may not modify the superclass of the root object");
        std::vector<Ref<Class>> superclasses;
        for (const Value& name : names) {
            Class* superclass =
                TRY(toClassOutsideDefinitions(interp, name, "only a class can be a superclass"));
            TRY(addOnce(superclasses, superclass, "superclass"));
            if (inheritsFrom(*superclass, defined))
                return objectError("attempt to form circular dependency graph", "CIRCULARITY");
        }
        if (superclasses.empty()) {
            const bool makesClasses = foundation.classOfClasses != &defined && isMetaclass(defined);
            superclasses.push_back(makesClasses ? foundation.classOfClasses : foundation.rootClass);
            if (inheritsFrom(*superclasses[0], defined))
                return objectError("attempt to form circular dependency graph", "CIRCULARITY");
        }
        defined.setSuperclasses(std::move(superclasses));
        return {};
    }
};

template <class Slot, Subject Whose>
Outcome getSlot(const MethodCall& call) {
    return Slot::get(call.interp, *TRY(definitionsInScope(call.interp, Whose)));
}

template <class Slot, Subject Whose>
Outcome setSlot(const MethodCall& call) {
    const List members = TRY(toList(call.arguments()[0]));
    TRY(Slot::set(call.interp, *TRY(definitionsInScope(call.interp, Whose)), members));
    return {};
}

template <class Slot, Subject Whose>
constexpr NativeMethod kSlotAccessors[] = {
    {"Get", 0, 0, "", getSlot<Slot, Whose>},
    {"Set", 1, 1, "list", setSlot<Slot, Whose>},
};

Outcome resolveClassName(const MethodCall& call) {
    TRY(definitionInScope(call.interp));
    const Value& name = call.arguments()[0];
    const Result<Class*> found = toClassOutsideDefinitions(call.interp, name, {});
    return found.ok() ? (*found)->object->name : name;
}

constexpr NativeMethod kClassResolver[] = {{"Resolve", 1, 1, "slotElement", resolveClassName}};

void setDefaultOperation(Definitions& definitions, std::string_view operation) {
    definitions.resetMethod("--default-operation").forward = toList(makeList({"my", operation})).take();
}

template <class Slot, Subject Whose>
void createSlot(Class& slotClass, const Value& name) {
    const Ref<Object> slot =
        allocateObject(slotClass.object->foundation, &slotClass, {.command = &name}).take();
    Definitions& own = slot->ownDefinitions();
    own.addNativeMethods(kSlotAccessors<Slot, Whose>);
    if (std::is_same_v<Slot, MixinSlot> || std::is_same_v<Slot, SuperclassSlot>) {
        own.addNativeMethods(kClassResolver);
        setDefaultOperation(own, "-set");
    }
}

}  // namespace

void installSlots(Foundation& foundation) {
    Class& slots = createBuiltinClass(foundation, "::oo::Slot");
    slots.definitions.addNativeMethods(kSlotMethods);
    for (const NativeMethod& method : kSlotMethods) {
        slots.definitions.setVisibility(
            method.name, method.name.starts_with('-') ? Visibility::Public : Visibility::Unexported);
    }
    slots.definitions.setVisibility("destroy", Visibility::Unexported);
    setDefaultOperation(slots.definitions, "-append");

    using Readable = PropertySlot<&Definitions::readableProperties>;
    using Writable = PropertySlot<&Definitions::writableProperties>;
    createSlot<FilterSlot, Subject::Class>(slots, "::oo::define::filter");
    createSlot<MixinSlot, Subject::Class>(slots, "::oo::define::mixin");
    createSlot<SuperclassSlot, Subject::Class>(slots, "::oo::define::superclass");
    createSlot<VariableSlot, Subject::Class>(slots, "::oo::define::variable");
    createSlot<FilterSlot, Subject::Object>(slots, "::oo::objdefine::filter");
    createSlot<MixinSlot, Subject::Object>(slots, "::oo::objdefine::mixin");
    createSlot<VariableSlot, Subject::Object>(slots, "::oo::objdefine::variable");
    createSlot<Readable, Subject::Class>(slots, "::oo::configuresupport::readableproperties");
    createSlot<Writable, Subject::Class>(slots, "::oo::configuresupport::writableproperties");
    createSlot<Readable, Subject::Object>(slots, "::oo::configuresupport::objreadableproperties");
    createSlot<Writable, Subject::Object>(slots, "::oo::configuresupport::objwritableproperties");
}

}  // namespace feather::core::oo
