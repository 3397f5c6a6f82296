#include "scope/command.h"

#include "scope/environment.h"
#include "value/text.h"

namespace feather::core {

namespace {

struct CommandNameRep final : RepOf<CommandNameRep> {
    Ref<Command> command;
    uint64_t epoch = 0;
    uint64_t contextId = 0;
    bool isAbsolute = false;
};

NameTable<Command>& tableOf(Environment& environment, const Command& command) {
    return command.isHidden ? environment.hiddenCommands : command.space->commands;
}

// A null `space` hides the command. The table holds a reference to it.
void bindName(Environment& environment, Command& command, Namespace* space, Key tail) {
    command.name = tail.text;
    command.hash = tail.hash;
    command.isHidden = space == nullptr;
    command.space = space != nullptr ? space : &environment.globalNamespace();
    tableOf(environment, command).insert(command);
    command.retain();
    if (space == nullptr) return;

    ++space->exportEpoch;
    space->noteArrival(environment, tail);
    if (space != &environment.globalNamespace() && environment.isInlinableName(tail.text)) {
        space->shadowsInlinedCommand = true;
        environment.discardCompiledCode();
    }
}

void unbindName(Environment& environment, Command& command) {
    if (command.space == nullptr) return;
    tableOf(environment, command).remove(command);
    ++std::exchange(command.space, nullptr)->exportEpoch;
    if (std::exchange(command.isInlined, false)) environment.discardCompiledCode();
    command.release();
}

// Newest first; what they return or raise is dropped.
void fireCommandTraces(Environment& environment, Command& command, CommandTrace::Operation operation,
                       const Value& oldName, const Value& newName) {
    if ((command.tracesUnderWay & operation) != 0) return;
    command.tracesUnderWay |= operation;
    const std::array<Value, 3> words{oldName, newName,
                                     operation == CommandTrace::kRename ? "rename" : "delete"};
    const std::vector<Ref<CommandTrace>> traces(command.traces.rbegin(), command.traces.rend());
    for (const Ref<CommandTrace>& trace : traces) {
        if (trace->isRemoved || (trace->operations & operation) == 0 || !environment.runsTraces()) continue;
        (void)environment.runCallback(trace->command, words);
    }
    command.tracesUnderWay &= ~operation;
}

Command* findIn(Environment& environment, std::string_view name, const QualifiedName& parts, Key tail,
                Namespace& start) {
    Namespace* holder = parts.isQualified ? findHolder(environment, name, start) : &start;
    if (holder == nullptr) return nullptr;
    Command* command = holder->commands.find(tail);
    if (command == nullptr) {
        holder->noteMissing(tail);
        return nullptr;
    }
    if (!command->renamedTo) return command;
    return command->renamedTo->isDeleted() ? nullptr : command->renamedTo.get();
}

void renameWithTraces(Environment& environment, Command& command, Namespace& space, std::string_view tail) {
    const Value oldName = command.fullName();
    const Value oldTail = command.name;
    Namespace& oldSpace = *command.space;
    moveCommand(environment, command, &space, tail);

    const auto standIn = makeRef<Command>();
    standIn->handler = command.handler;
    standIn->renamedTo = &command;
    standIn->isDying = true;
    bindName(environment, *standIn, &oldSpace, oldTail.str());
    fireCommandTraces(environment, command, CommandTrace::kRename, oldName, command.fullName());
    unbindName(environment, *standIn);
    ++environment.commandEpoch;
}

}  // namespace

Value Command::fullName() const {
    return space != nullptr ? space->qualify(name.str()) : Value();
}

Command& Command::origin() {
    Command* command = this;
    while (command->importedFrom != nullptr) command = command->importedFrom;
    return *command;
}

Command& createCommand(Environment& environment, Namespace& space, std::string_view tail,
                       Ref<Handler> handler) {
    const auto command = makeRef<Command>();
    command->handler = std::move(handler);
    const Ref<Namespace> held(&space);
    const Key key(tail);
    if (const Ref<Command> old = space.commands.find(key)) {
        command->importers = std::exchange(old->importers, {});
        for (Command* importer : command->importers) importer->importedFrom = command.get();
        deleteCommand(environment, *old);
        // A trace may have defined the name again; that definition goes without traces of any kind.
        while (Command* usurper = space.commands.find(key)) {
            const bool wereMuted = std::exchange(environment.areTracesMuted, true);
            deleteCommand(environment, *usurper);
            environment.areTracesMuted = wereMuted;
        }
    }
    if (space.state == Namespace::State::Dead) environment.strayNamespaces.push_back(held);
    bindName(environment, *command, &space, key);
    return *command;
}

void deleteCommand(Environment& environment, Command& command) {
    const Ref<Command> held(&command);
    if (std::exchange(command.isDying, true)) {
        unbindName(environment, command);
        ++environment.commandEpoch;
        return;
    }
    if (!command.traces.empty()) {
        fireCommandTraces(environment, command, CommandTrace::kDelete, command.fullName(), Value());
        for (const Ref<CommandTrace>& trace : std::exchange(command.traces, {})) trace->isRemoved = true;
    }
    while (!command.importers.empty()) {
        Command* importer = command.importers.back();
        command.importers.pop_back();
        const Ref<Command> heldImporter(importer);
        deleteCommand(environment, *importer);
        importer->importedFrom = nullptr;
    }
    const Ref<Handler> handler = command.handler;
    handler->onDelete(environment);
    if (Command* source = std::exchange(command.importedFrom, nullptr))
        std::erase(source->importers, &command);
    for (Command* lateImporter : std::exchange(command.importers, {})) {
        lateImporter->importedFrom = nullptr;
        deleteCommand(environment, *lateImporter);
    }
    unbindName(environment, command);
    command.handler = nullptr;
}

void moveCommand(Environment& environment, Command& command, Namespace* space, std::string_view tail) {
    const Ref<Command> held(&command);
    unbindName(environment, command);
    bindName(environment, command, space, tail);
    ++environment.commandEpoch;
    command.handler->onRename(environment);
}

Status renameCommand(Environment& environment, const Value& oldName, const Value& newName) {
    Namespace& context = environment.currentNamespace();
    const Ref<Command> command = findCommand(environment, oldName.str(), context);
    if (!command) {
        return error(cat("can't ", newName.isEmpty() ? "delete" : "rename", " \"", oldName,
                         "\": command doesn't exist"),
                     {"TCL", "LOOKUP", "COMMAND", oldName});
    }
    if (newName.isEmpty()) {
        deleteCommand(environment, *command);
        return {};
    }
    Namespace& space = ensureHolder(environment, newName.str(), context);
    const std::string_view tail = splitQualifiedName(newName.str()).tail;
    if (space.commands.find(tail) != nullptr) {
        return error(cat("can't rename to \"", newName, "\": command already exists"),
                     {"TCL", "OPERATION", "RENAME", "TARGET_EXISTS"});
    }
    TRY(command->handler->checkRename(space, tail));
    if (command->traces.empty()) {
        moveCommand(environment, *command, &space, tail);
    } else {
        renameWithTraces(environment, *command, space, tail);
    }
    return {};
}

Command* findCommand(Environment& environment, std::string_view name, Namespace& context) {
    const QualifiedName parts = splitQualifiedName(name);
    const Key tail(parts.tail);
    Namespace& global = environment.globalNamespace();
    if (name.starts_with("::")) return findIn(environment, name, parts, tail, global);

    if (Command* command = findIn(environment, name, parts, tail, context)) return command;
    for (const Ref<Namespace>& entry : context.path) {
        if (entry->state == Namespace::State::Dead) continue;
        if (Command* command = findIn(environment, name, parts, tail, *entry)) return command;
    }
    return &context == &global ? nullptr : findIn(environment, name, parts, tail, global);
}

namespace {

[[gnu::noinline]] Command* findCommandAfresh(Environment& environment, const Value& name,
                                             Namespace& context) {
    const std::string_view text = name.str();
    auto* cached = name.rep<CommandNameRep>();
    Command* command = findCommand(environment, text, context);
    if (command == nullptr) return nullptr;
    if (cached == nullptr) {
        // A name that is also in use as a list or a script keeps that form.
        if (!name.isObject() || name.object()->rep != nullptr) return command;
        if (name.isIdenticalTo(command->name)) return command;  // which would be a cycle
        name.cache(cached = new CommandNameRep);
    }
    cached->command = command;
    cached->epoch = environment.commandEpoch;
    cached->isAbsolute = text.starts_with("::");
    cached->contextId = cached->isAbsolute ? environment.globalNamespace().id : context.id;
    return command;
}

}  // namespace

Command* findCommandAndCache(Environment& environment, const Value& name, Namespace& context) {
    const auto* cached = name.rep<CommandNameRep>();
    if (cached == nullptr || cached->epoch != environment.commandEpoch || cached->command->isDeleted() ||
        cached->contextId != (cached->isAbsolute ? environment.globalNamespace().id : context.id)) {
        return findCommandAfresh(environment, name, context);
    }
    FEATHER_ASSERT(cached->command == findCommand(environment, name.str(), context));
    return cached->command.get();
}

}  // namespace feather::core
