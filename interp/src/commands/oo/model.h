// TclOO's records: objects, classes and methods. The rest of this folder works on them.
//
// An object is a command and a namespace, and dies with either. Its record lasts while a method runs on
// it, emptied of all that could form a cycle. A class is an extra part of an object. Links to a class are
// references; the lists that lead back are plain pointers, which their targets remove as they die.
//
// chain.h decides which methods a call runs, dispatch.h runs them, and lifecycle.h makes and destroys
// objects.
#pragma once

#include <list>

#include "value/list.h"
#include "vm/interp.h"
#include "vm/procedure.h"

namespace feather::core::oo {

class ChainCache;
class Class;
class Object;
struct DefinitionScope;
struct MethodCall;

enum class Visibility : uint8_t { Public, Unexported, Private };

// A method written in C++, as a row of a static table. The counts and the usage are of its arguments.
struct NativeMethod {
    std::string_view name;
    int minArguments;
    int maxArguments;
    std::string_view usage;
    Starter<const MethodCall&> run;
    bool isCore = false;  // introspection calls it a "core method", where Tcl 9 does
};

// A variable that methods see without asking. A private one is stored under a name of its declarer's.
struct DeclaredVariable {
    Value name;
    Value storedName;
};

// Has a procedure, a forward, a native implementation, or none: then it only sets a name's visibility.
class Method final : public RefCounted, public NameTableEntry<Method> {
public:
    // Which slots of the compiled body stand for declared variables.
    struct SlotLinks {
        struct Entry {
            size_t slot;
            Value storedName;
            Key key;
        };

        Ref<Code> code;
        uint64_t epoch = 0;
        std::vector<Entry> entries;
    };

    Method(Object& itsDeclarer, Class* itsClass, std::string_view itsName);
    ~Method() override;

    bool isImplemented() const { return procedure || !forward.empty() || native != nullptr; }
    void implementLike(const Method& other);
    // What `info class methodtype` says.
    Value typeName() const;

    const Ref<Object> declarer;
    const Ref<Class> declaringClass;  // null for a method of one object
    Visibility visibility = Visibility::Public;
    Ref<Procedure> procedure;
    List forward;
    const NativeMethod* native = nullptr;
    SlotLinks slotLinks;
};

// What `oo::define` gives the instances of a class, or `oo::objdefine` one object.
class Definitions {
public:
    Definitions(Object& itsOwner, Class* itsClass) : owner(itsOwner), ownerClass(itsClass) {}
    ~Definitions() { removeMethods(); }

    const NameTable<Method>& methods() const { return methods_; }
    Method* findMethod(std::string_view name) const { return methods_.find(name); }
    // The method of that name, new or not, with no implementation and the visibility that its name implies.
    Method& resetMethod(std::string_view name);
    void renameMethod(Method& method, std::string_view name);
    void removeMethod(Method& method);
    void removeMethods();
    void addNativeMethods(std::span<const NativeMethod> table);
    void setVisibility(std::string_view name, Visibility visibility);
    void setMixins(std::vector<Ref<Class>> mixins);
    const std::vector<Ref<Class>>& mixins() const { return mixins_; }
    // Call after any change, so that calls notice it.
    void noteChange();

    Object& owner;
    Class* const ownerClass;
    std::vector<Value> filters;
    std::vector<DeclaredVariable> variables;
    std::vector<DeclaredVariable> privateVariables;
    std::vector<Value> readableProperties;
    std::vector<Value> writableProperties;

private:
    NameTable<Method> methods_;  // holds a reference to each
    std::vector<Ref<Class>> mixins_;
};

using InstanceList = std::list<Object*, PoolAllocator<Object*>>;

class Class final : public RefCounted {
public:
    explicit Class(Object& itsObject);
    ~Class() override;

    void setSuperclasses(std::vector<Ref<Class>> classes);
    const std::vector<Ref<Class>>& superclasses() const { return superclasses_; }

    // These give a new method, without an implementation.
    Method& resetConstructor();
    Method& resetDestructor();

    const Ref<Object> object;
    Definitions definitions;
    Ref<Method> constructor;
    Ref<Method> destructor;
    Value classDefinitionNamespace;
    Value instanceDefinitionNamespace;
    const std::unique_ptr<ChainCache> chains;  // for instances that have no definitions of their own

    InstanceList instances;  // with the objects that mix it in
    std::vector<Class*> subclasses;
    std::vector<Class*> mixers;  // the classes that mix it in

private:
    std::vector<Ref<Class>> superclasses_;
};

// The state of the object system in one interpreter.
struct Foundation {
    Interp* interp = nullptr;
    Ref<Namespace> home;     // ::oo
    Ref<Namespace> helpers;  // ::oo::Helpers, which is on the path of every object
    Ref<Class> rootClass;    // oo::object
    Ref<Class> classOfClasses;
    int64_t lastObjectId = 0;
    uint64_t chainEpoch = 1;     // changes with any class
    uint64_t variableEpoch = 1;  // changes with any list of declared variables
    bool hasPrivateMethods = false;
    DefinitionScope* innermostDefinition = nullptr;
};

// The handler of the object's own command.
class Object final : public Callable {
public:
    Object(Foundation& itsFoundation, Namespace& itsSpace, int64_t itsId);
    ~Object() override;

    Started invoke(Interp& interp, Command& command, Args args) override;
    std::string_view typeName() const override { return "object"; }
    void onDelete(Environment& environment) override;
    void onRename(Environment& environment) override;

    // Null once the object is destroyed.
    Class* selfClass() const { return class_.get(); }
    void setClass(Class* newClass);
    // Null until ownDefinitions() is called.
    Definitions* definitions() const { return definitions_.get(); }
    Definitions& ownDefinitions();
    // Its entry in the list of a class that it mixes in.
    InstanceList::iterator findAmongInstances(Class& mixin) const;
    ChainCache& chains() const { return *(definitions_ ? chains_ : class_->chains); }

    Foundation& foundation;
    const Ref<Namespace> space;
    const int64_t id;
    Value name;  // the full name of its command, or the last that it had
    Ref<Command> command;
    PooledVector<Ref<Command>> companions;  // commands that go with it: `my`, `myclass`, links
    Ref<Class> asClass;
    bool isDying = false;
    bool hasRunDestructor = false;
    bool isInFilter = false;

private:
    Ref<Class> class_;
    InstanceList::iterator placeInClass_;
    std::unique_ptr<Definitions> definitions_;
    std::unique_ptr<ChainCache> chains_;
};

inline Definitions& definitionsBehind(const Method& method) {
    return method.declaringClass ? method.declaringClass->definitions : method.declarer->ownDefinitions();
}

// Objects are named as commands are, from the namespace in scope.
Object* findObject(Interp& interp, const Value& name);
Result<Object*> toObject(Interp& interp, const Value& name);
// `complaint` is for an object that is not a class; the default is `"NAME" is not a class`.
Result<Class*> toClass(Interp& interp, const Value& name, std::string_view complaint = {});

// Whether `ancestor` is `start`, or is reached from it through superclasses and mixins.
bool inheritsFrom(const Class& start, const Class& ancestor);
// Whether `ancestor` is among the classes that give `object` its behaviour.
bool isKindOf(const Object& object, const Class& ancestor);
bool isMetaclass(const Class& candidate);

Value namesOfClasses(const std::vector<Ref<Class>>& classes);
Value namesOfVariables(const std::vector<DeclaredVariable>& variables);

inline Failure objectError(Value message, std::string_view code = "MONKEY_BUSINESS") {
    return error(std::move(message), {"TCL", "OO", code});
}

}  // namespace feather::core::oo
