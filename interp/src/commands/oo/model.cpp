#include "commands/oo/model.h"

#include <algorithm>
#include <unordered_set>

#include "commands/oo/chain.h"
#include "value/text.h"

namespace feather::core::oo {
namespace {

Visibility defaultVisibility(std::string_view name) {
    return !name.empty() && name[0] >= 'a' && name[0] <= 'z' ? Visibility::Public : Visibility::Unexported;
}

}  // namespace

Method::Method(Object& itsDeclarer, Class* itsClass, std::string_view itsName)
    : declarer(&itsDeclarer), declaringClass(itsClass) {
    name = itsName;
    hash = hashName(itsName);
}

Method::~Method() = default;

void Method::implementLike(const Method& other) {
    visibility = other.visibility;
    procedure = other.procedure;
    forward = other.forward;
    native = other.native;
}

Value Method::typeName() const {
    if (native != nullptr && native->isCore) return cat("core method: \"", native->name, '"');
    return forward.empty() ? "method" : "forward";
}

Method& Definitions::resetMethod(std::string_view name) {
    Method* method = findMethod(name);
    if (method == nullptr) {
        method = new Method(owner, ownerClass, name);
        method->retain();
        methods_.insert(*method);
    }
    method->visibility = defaultVisibility(name);
    method->procedure = nullptr;
    method->forward = {};
    method->native = nullptr;
    noteChange();
    return *method;
}

void Definitions::renameMethod(Method& method, std::string_view name) {
    methods_.remove(method);
    method.name = name;
    method.hash = hashName(name);
    methods_.insert(method);
    noteChange();
}

void Definitions::removeMethod(Method& method) {
    methods_.remove(method);
    method.release();
}

void Definitions::removeMethods() {
    for (Method* method = methods_.first(); method != nullptr;) {
        removeMethod(*std::exchange(method, methods_.after(*method)));
    }
}

void Definitions::addNativeMethods(std::span<const NativeMethod> table) {
    for (const NativeMethod& row : table) resetMethod(row.name).native = &row;
}

void Definitions::setVisibility(std::string_view name, Visibility visibility) {
    Method* method = findMethod(name);
    (method != nullptr ? *method : resetMethod(name)).visibility = visibility;
    noteChange();
}

void Definitions::setMixins(std::vector<Ref<Class>> mixins) {
    for (const Ref<Class>& old : mixins_) {
        if (ownerClass != nullptr) {
            std::erase(old->mixers, ownerClass);
        } else {
            old->instances.erase(owner.findAmongInstances(*old));
        }
    }
    mixins_ = std::move(mixins);
    for (const Ref<Class>& mixin : mixins_) {
        if (ownerClass != nullptr) {
            mixin->mixers.push_back(ownerClass);
        } else {
            mixin->instances.push_back(&owner);
        }
    }
    noteChange();
}

void Definitions::noteChange() {
    if (ownerClass != nullptr) {
        ++owner.foundation.chainEpoch;
    } else {
        owner.chains().clear();
    }
}

Class::Class(Object& itsObject) : object(&itsObject), definitions(itsObject, this), chains(new ChainCache) {}

Class::~Class() = default;

void Class::setSuperclasses(std::vector<Ref<Class>> classes) {
    for (const Ref<Class>& old : superclasses_) std::erase(old->subclasses, this);
    superclasses_ = std::move(classes);
    for (const Ref<Class>& superclass : superclasses_) superclass->subclasses.push_back(this);
    definitions.noteChange();
}

Method& Class::resetConstructor() {
    definitions.noteChange();
    return *(constructor = makeRef<Method>(*object, this, "<constructor>"));
}

Method& Class::resetDestructor() {
    definitions.noteChange();
    return *(destructor = makeRef<Method>(*object, this, "<destructor>"));
}

Object::Object(Foundation& itsFoundation, Namespace& itsSpace, int64_t itsId)
    : foundation(itsFoundation), space(&itsSpace), id(itsId) {}

Object::~Object() = default;

void Object::onRename(Environment& /*environment*/) {
    name = command->fullName();
}

void Object::setClass(Class* newClass) {
    if (class_) class_->instances.erase(placeInClass_);
    class_ = newClass;
    if (class_) placeInClass_ = class_->instances.insert(class_->instances.end(), this);
    if (chains_) chains_->clear();
}

InstanceList::iterator Object::findAmongInstances(Class& mixin) const {
    auto place = std::find(mixin.instances.begin(), mixin.instances.end(), this);
    if (class_ == &mixin && place == placeInClass_) place = std::find(++place, mixin.instances.end(), this);
    return place;
}

Definitions& Object::ownDefinitions() {
    if (!definitions_) {
        chains_ = std::make_unique<ChainCache>();
        definitions_ = std::make_unique<Definitions>(*this, nullptr);
    }
    return *definitions_;
}

Object* findObject(Interp& interp, const Value& name) {
    Command* command = findCommandAndCache(interp, name, interp.currentNamespace());
    auto* handler = command != nullptr ? command->origin().handler.get() : nullptr;
    static_assert(std::is_final_v<Object>, "so comparing types does for a dynamic_cast, and is quicker");
    auto* object =
        handler != nullptr && typeid(*handler) == typeid(Object) ? static_cast<Object*>(handler) : nullptr;
    return object != nullptr && object->selfClass() != nullptr ? object : nullptr;
}

Result<Object*> toObject(Interp& interp, const Value& name) {
    if (Object* object = findObject(interp, name)) return object;
    return error(cat(name, " does not refer to an object"), {"TCL", "LOOKUP", "OBJECT", name});
}

Result<Class*> toClass(Interp& interp, const Value& name, std::string_view complaint) {
    if (Class* found = TRY(toObject(interp, name))->asClass.get()) return found;
    return error(complaint.empty() ? cat('"', name, "\" is not a class") : std::string(complaint),
                 {"TCL", "LOOKUP", "CLASS", name});
}

bool inheritsFrom(const Class& start, const Class& ancestor) {
    if (ancestor.subclasses.empty() && ancestor.mixers.empty()) return &start == &ancestor;
    const Class* fork = &start;
    while (fork != &ancestor && fork->superclasses().size() == 1 && fork->definitions.mixins().empty()) {
        fork = fork->superclasses()[0].get();
    }
    if (fork == &ancestor) return true;
    if (fork->superclasses().empty() && fork->definitions.mixins().empty()) return false;

    std::unordered_set<const Class*> seen;
    std::vector<const Class*> waiting{fork};
    while (!waiting.empty() && waiting.back() != &ancestor) {
        const Class& next = *waiting.back();
        waiting.pop_back();
        if (!seen.insert(&next).second) continue;
        for (const Ref<Class>& superclass : next.superclasses()) waiting.push_back(superclass.get());
        for (const Ref<Class>& mixin : next.definitions.mixins()) waiting.push_back(mixin.get());
    }
    return !waiting.empty();
}

bool isKindOf(const Object& object, const Class& ancestor) {
    if (object.selfClass() != nullptr && inheritsFrom(*object.selfClass(), ancestor)) return true;
    if (object.definitions() == nullptr) return false;
    const std::vector<Ref<Class>>& mixins = object.definitions()->mixins();
    return std::any_of(mixins.begin(), mixins.end(),
                       [&](const Ref<Class>& mixin) { return inheritsFrom(*mixin, ancestor); });
}

bool isMetaclass(const Class& candidate) {
    return inheritsFrom(candidate, *candidate.object->foundation.classOfClasses);
}

Value namesOfClasses(const std::vector<Ref<Class>>& classes) {
    ListBuilder names;
    for (const Ref<Class>& each : classes) names.push(each->object->name);
    return names.finish();
}

Value namesOfVariables(const std::vector<DeclaredVariable>& variables) {
    ListBuilder names;
    for (const DeclaredVariable& variable : variables) names.push(variable.name);
    return names.finish();
}

}  // namespace feather::core::oo
