#include "commands/oo/lifecycle.h"

#include <charconv>

#include "commands/interp/children.h"
#include "value/text.h"

namespace feather::core::oo {
namespace {

class MyCallable final : public Callable {
public:
    explicit MyCallable(Object& object) : object_(&object) {}

    Started invoke(Interp& interp, Command& /*command*/, Args args) override {
        return startMethod(interp, *object_, args, Access::Inside);
    }
    std::string_view typeName() const override { return "privateObject"; }

private:
    const Ref<Object> object_;
};

class MyClassCallable final : public Callable {
public:
    explicit MyClassCallable(Object& object) : object_(&object) {}

    Started invoke(Interp& interp, Command& /*command*/, Args args) override {
        if (args.size() < 2) return wrongArgs(interp, args, 1, "methodName ?arg ...?");
        const Class* base = object_->selfClass();
        return startMethod(interp, base != nullptr ? *base->object : *object_, args, Access::Inside);
    }
    std::string_view typeName() const override { return "privateClass"; }

private:
    const Ref<Object> object_;
};

void destroyDependents(Class& doomed) {
    // With no stack left to recurse on, they stay, and inherit nothing.
    if (isStackLow()) return;
    std::vector<Ref<Object>> dependents;
    for (const Class* mixer : doomed.mixers) dependents.push_back(mixer->object);
    for (const Class* subclass : doomed.subclasses) dependents.push_back(subclass->object);
    std::reverse(dependents.begin(), dependents.end());
    dependents.insert(dependents.end(), doomed.instances.rbegin(), doomed.instances.rend());
    for (const Ref<Object>& dependent : dependents) destroyObject(*dependent);
}

void dropClassPart(Object& object) {
    const Ref<Class> part = std::move(object.asClass);
    if (!part) return;
    part->setSuperclasses({});
    part->definitions.setMixins({});
    part->definitions.removeMethods();
    part->constructor = part->destructor = nullptr;
    part->chains->clear();
}

// Null if there are none, or they have been started before.
Chain* claimDestructors(Object& object) {
    if (std::exchange(object.hasRunDestructor, true) || object.foundation.interp->isDeleted) return nullptr;
    Chain& chain = object.chains().destructors(object);
    return chain.hasMethods() ? &chain : nullptr;
}

Started startDestructors(Object& object, Chain& chain) {
    return startLink({*object.foundation.interp, object, chain, 0, {}, 0});
}

void dismantle(Object& object) {
    const Ref<Object> held(&object);
    Interp& interp = *object.foundation.interp;
    object.isDying = true;
    if (const Ref<Class> part = object.asClass) destroyDependents(*part);
    if (!object.hasRunDestructor && !interp.isDeleted) {
        reportIfFailed(interp, interp.completeNow([&] {
            Chain* destructors = claimDestructors(object);
            return destructors != nullptr ? startDestructors(object, *destructors) : Outcome();
        }));
    }
    if (!object.command->isDying) deleteCommand(interp, *object.command);
    for (const Ref<Command>& companion : std::exchange(object.companions, {})) {
        if (!companion->isDying) deleteCommand(interp, *companion);
    }
    dropClassPart(object);
    if (Definitions* own = object.definitions()) {
        own->removeMethods();
        own->setMixins({});
    }
    object.setClass(nullptr);
}

Namespace& createNumberedNamespace(Foundation& foundation) {
    constexpr std::string_view kPrefix = "Obj";
    TextBuffer text;
    char* const digits = std::copy(kPrefix.begin(), kPrefix.end(), text.data());
    std::string_view name;
    do {
        name = {text.data(), std::to_chars(digits, text.data() + text.size(), ++foundation.lastObjectId).ptr};
    } while (foundation.home->children.find(name) != nullptr);
    return ensureNamespace(*foundation.interp, name, *foundation.home);
}

Result<Namespace*> createObjectNamespace(Foundation& foundation, const Value* name) {
    if (name == nullptr) return &createNumberedNamespace(foundation);
    Interp& interp = *foundation.interp;
    if (findNamespace(interp, name->str(), interp.currentNamespace()) != nullptr) {
        return error(cat("can't create namespace \"", *name, "\": already exists"),
                     {"TCL", "OPERATION", "NAMESPACE", "CREATEEXISTING"});
    }
    ++foundation.lastObjectId;
    return &ensureNamespace(interp, name->str(), interp.currentNamespace());
}

Failure objectNameIsTaken(const Value& name) {
    return objectError(cat("can't create object \"", name, "\": command already exists with that name"),
                       "OVERWRITE_OBJECT");
}

Task construct(MethodCall call, Ref<Object> object) {
    Outcome outcome = co_await startLink(call);
    if (outcome.status() != kError && object->isDying)
        co_return objectError("object deleted in constructor", "STILLBORN");
    if (outcome.ok()) co_return object->name;
    destroyObject(*object);
    co_return outcome;
}

Task destruct(Ref<Object> object, Ref<Chain> destructors) {
    Outcome outcome = co_await startDestructors(*object, *destructors);
    destroyObject(*object);
    co_return outcome;
}

}  // namespace

Result<Ref<Object>> allocateObject(Foundation& foundation, Class* base, ObjectNames names) {
    Interp& interp = *foundation.interp;
    Namespace* holder = nullptr;
    std::string_view tail;
    if (names.command != nullptr) {
        holder = &ensureHolder(interp, names.command->str(), interp.currentNamespace());
        tail = splitQualifiedName(names.command->str()).tail;
        if (holder->commands.find(tail) != nullptr) return objectNameIsTaken(*names.command);
    }
    Namespace& space = *TRY(createObjectNamespace(foundation, names.space));
    if (holder == nullptr) {
        holder = space.parent;
        tail = space.name.str();
        if (holder->commands.find(tail) != nullptr) return objectNameIsTaken(space.fullName);
    }

    auto object = makeRef<Object>(foundation, space, foundation.lastObjectId);
    object->command = &createCommand(interp, *holder, tail, object);
    object->name = names.command != nullptr ? object->command->fullName() : space.fullName;
    object->companions.reserve(2);
    object->companions.emplace_back(&createCommand(interp, space, "my", makeRef<MyCallable>(*object)));
    object->companions.emplace_back(
        &createCommand(interp, space, "myclass", makeRef<MyClassCallable>(*object)));
    space.path.push_back(foundation.helpers);  // no lookup from a new namespace has been cached
    space.owner = object;
    space.beforeDelete = [doomed = object.get()] { dismantle(*doomed); };
    if (base != nullptr) {
        object->setClass(base);
        updateClassPart(*object);
    }
    return object;
}

Started startConstruction(const MethodCall& call, ObjectNames names, size_t nameCount) {
    Class* base = call.object.asClass.get();
    if (base == nullptr)
        return objectError(cat("object \"", call.object.name, "\" is not a class"), "INSTANTIATE_NONCLASS");
    const Ref<Object> object = TRY(allocateObject(call.object.foundation, base, names));
    Chain& constructors = object->chains().constructors(*object);
    if (!constructors.hasMethods()) return object->name;
    return call.interp.start(
        construct({call.interp, *object, constructors, 0, call.words, call.nameWords + nameCount}, object));
}

Started startDestruction(Object& object) {
    if (object.selfClass() == nullptr) return {};
    if (Chain* destructors = claimDestructors(object))
        return object.foundation.interp->start(destruct(&object, destructors));
    destroyObject(object);
    return {};
}

void destroyObject(Object& object) {
    if (!object.isDying && !object.command->isDying)
        deleteCommand(*object.foundation.interp, *object.command);
}

void Object::onDelete(Environment& environment) {
    if (!isDying) deleteNamespace(environment, *space);
}

void updateClassPart(Object& object) {
    Foundation& foundation = object.foundation;
    if (!isMetaclass(*object.selfClass())) {
        if (const Ref<Class> part = object.asClass) {
            std::vector<Ref<Class>> mixins = object.ownDefinitions().mixins();
            std::erase(mixins, part.get());  // or it would be among its own dependents
            object.ownDefinitions().setMixins(std::move(mixins));
            destroyDependents(*part);
        }
        dropClassPart(object);
    } else if (!object.asClass) {
        object.asClass = makeRef<Class>(object);
        object.asClass->setSuperclasses({foundation.rootClass});
        setNamespacePath(*foundation.interp, *object.space, {foundation.helpers, foundation.home});
    }
}

Value delegateName(const Object& classObject) {
    return classObject.space->qualify(" oo ::delegate");
}

Class* findDelegate(const Object& classObject) {
    const Object* delegate = findObject(*classObject.foundation.interp, delegateName(classObject));
    return delegate != nullptr ? delegate->asClass.get() : nullptr;
}

}  // namespace feather::core::oo
