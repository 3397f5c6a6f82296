// Commands as namespaces hold them. What a command does is its Handler, which the vm layer defines.
//
// A Command is a binding of a name. Deleting it drops its handler at once, but the record lasts while
// anything holds a Ref to it, so a cache checks `isDeleted()` rather than being told.
#pragma once

#include <vector>

#include "scope/name_table.h"
#include "value/result.h"

namespace feather::core {

class Environment;
class Namespace;

class Handler : public RefCounted {
public:
    // The command is being deleted. Its delete traces have run, and its name still finds it.
    virtual void onDelete(Environment& /*environment*/) {}
    // Whether the command goes as soon as its namespace is deleted, even if that is still in use.
    virtual bool holdsFrames() const { return false; }
    // May refuse the name that `rename` is about to give the command.
    virtual Status checkRename(Namespace& /*space*/, std::string_view /*tail*/) { return {}; }
    virtual void onRename(Environment& /*environment*/) {}
};

struct CommandTrace : RefCounted {
    enum Operation : uint32_t {
        kRename = 1 << 0,
        kDelete = 1 << 1,
        kEnter = 1 << 2,
        kLeave = 1 << 3,
        kEnterStep = 1 << 4,
        kLeaveStep = 1 << 5,
        kExecution = kEnter | kLeave | kEnterStep | kLeaveStep,
    };

    uint32_t operations = 0;
    Value command;
    bool isRemoved = false;
    bool isRunning = false;
};

class Command : public RefCounted, public NameTableEntry<Command> {
public:
    bool isDeleted() const { return !handler; }
    // With its namespace: "::a::b".
    Value fullName() const;
    // The command at the end of its chain of imports.
    Command& origin();

    Ref<Handler> handler;
    Namespace* space = nullptr;  // null once it is deleted; a hidden command keeps the global one
    bool isHidden = false;       // it is in Environment::hiddenCommands
    bool isDying = false;
    bool isInlined = false;  // compiled code may depend on this name meaning this handler
    bool hasExecutionTraces = false;
    uint32_t tracesUnderWay = 0;            // kRename or kDelete, while those traces run
    std::vector<Ref<CommandTrace>> traces;  // oldest first

    Ref<Command> renamedTo;  // on the stand-in that keeps the old name alive while rename traces run
    Command* importedFrom = nullptr;
    std::vector<Command*> importers;  // deleted with it; they follow it when it is redefined
};

// Replaces any command of that name. `tail` is taken as it is, even if it has colons.
Command& createCommand(Environment& environment, Namespace& space, std::string_view tail,
                       Ref<Handler> handler);
void deleteCommand(Environment& environment, Command& command);
// What `rename` does, with its errors; an empty `newName` deletes.
Status renameCommand(Environment& environment, const Value& oldName, const Value& newName);
// Rebinds a command, without traces. A null `space` hides it. The name must be free.
void moveCommand(Environment& environment, Command& command, Namespace* space, std::string_view tail);

// Resolves a name as a call from `context` does: there, along its path, then globally. Null if none.
Command* findCommand(Environment& environment, std::string_view name, Namespace& context);
// The same, remembering the answer in the name.
Command* findCommandAndCache(Environment& environment, const Value& name, Namespace& context);

}  // namespace feather::core
