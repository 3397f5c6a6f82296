// Namespaces, and the resolution of qualified names.
//
// A namespace that is deleted while frames run in it loses its name at once, and its contents when the
// last of those frames ends. The record lasts while anything holds a Ref to it.
#pragma once

#include <functional>

#include "scope/command.h"
#include "scope/variable.h"

namespace feather::core {

class Namespace : public RefCounted, public NameTableEntry<Namespace> {
public:
    enum class State : uint8_t {
        Alive,
        Dying,     // deleted, but still in use
        Emptying,  // its contents are being deleted
        Dead,
    };

    Namespace(Namespace* itsParent, std::string_view tail);

    bool isAlive() const { return state == State::Alive; }
    bool isGlobal() const { return fullName.is("::"); }
    // The full name of something that it holds.
    Value qualify(std::string_view tail) const;

    const uint64_t id;  // unique in the process
    Value fullName;
    Namespace* parent;  // null for the global namespace, and once it is deleted
    State state = State::Alive;
    uint32_t frameCount = 0;

    NameTable<Namespace> children;
    NameTable<Command> commands;
    VariableTable variables;

    PooledVector<Ref<Namespace>> path;  // set by setNamespacePath(); skip the dead ones
    PooledVector<Value> exportPatterns;
    Value unknownHandler = Value::none();
    uint64_t exportEpoch = 0;  // changes with its commands; change it with exportPatterns too

    std::vector<Ref<Command>> ensembles;  // commands that are deleted when it is
    std::function<void()> beforeDelete;   // runs once, first, while all is intact
    Ref<RefCounted> owner;                // the object whose state it holds, if any

    // Makes its contents when a name first leads into it, unless it is deleted first. Runs no scripts.
    void (*populate)(Environment& environment, Namespace& space) = nullptr;

    // Call when a lookup that may be cached does not find `name` here, and when `name` comes to be.
    void noteMissing(Key key) { missedNames |= uint64_t{1} << (key.hash % 64); }
    void noteArrival(Environment& environment, Key key);

    // One bit for each hash of a name that a cached lookup failed to find here.
    uint64_t missedNames = 0;
    bool shadowsInlinedCommand = false;
};

struct QualifiedName {
    std::string_view qualifiers;  // "::a::b" of "::a::b::c"
    std::string_view tail;
    bool isQualified = false;
};

// Splits at the last run of two or more colons.
QualifiedName splitQualifiedName(std::string_view name);

// A name that starts with :: is absolute; any other is relative to `context` alone. Null if none.
Namespace* findNamespace(Environment& environment, std::string_view name, Namespace& context);
// The namespace that would hold the variable or command `name`, in the same way.
Namespace* findHolder(Environment& environment, std::string_view name, Namespace& context);
// Relative to the current namespace, with Tcl's `namespace "x" not found in "::"`.
Result<Namespace*> toNamespace(Environment& environment, const Value& name);

// Finds a namespace, or creates it and its missing ancestors.
Namespace& ensureNamespace(Environment& environment, std::string_view name, Namespace& context);
Namespace& ensureHolder(Environment& environment, std::string_view name, Namespace& context);
void deleteNamespace(Environment& environment, Namespace& space);
void setNamespacePath(Environment& environment, Namespace& space, const std::vector<Ref<Namespace>>& path);

}  // namespace feather::core
