#include "scope/namespace.h"

#include <algorithm>
#include <atomic>

#include "scope/access.h"
#include "value/alarm.h"
#include "value/text.h"

namespace feather::core {

namespace {

uint64_t nextNamespaceId() {
    static constinit std::atomic<uint64_t> lastId = 0;
    return lastId += 2;
}

std::string_view withoutLeadingColons(std::string_view name) {
    return name.substr(std::min(name.find_first_not_of(':'), name.size()));
}

Namespace& addChild(Environment& environment, Namespace& parent, Key tail) {
    pollLimits();  // each has its full name, so a long path takes quadratic work
    auto* child = new Namespace(&parent, tail.text);
    child->retain();  // released when it has been emptied
    parent.children.insert(*child);
    parent.noteArrival(environment, tail);
    return *child;
}

// Below a namespace that has lost its parent, Tcl starts names with that one.
Value nameOfChild(const Namespace& parent, std::string_view tail) {
    const Namespace* root = &parent;
    while (root->parent != nullptr) root = root->parent;
    const size_t lost = root->isGlobal() ? 0 : root->fullName.str().size() - root->name.str().size() - 2;
    return parent.qualify(tail).str().substr(parent.fullName.str().starts_with(root->fullName.str()) ? lost
                                                                                                     : 0);
}

enum class LastPart : bool { Ignore, Follow };

Namespace* walk(Environment& environment, std::string_view name, Namespace& context, LastPart lastPart,
                bool create) {
    Namespace* space = &context;
    if (name.starts_with("::")) {
        space = &environment.globalNamespace();
        name = withoutLeadingColons(name);
    }
    while (!name.empty()) {
        const size_t separator = name.find("::");
        if (separator == name.npos && lastPart == LastPart::Ignore) break;
        const Key part(name.substr(0, separator));
        Namespace* child = space->children.find(part);
        if (child == nullptr && !create) {
            space->noteMissing(part);
            return nullptr;
        }
        space = child != nullptr ? child : &addChild(environment, *space, part);
        if (space->populate != nullptr) std::exchange(space->populate, nullptr)(environment, *space);
        name = separator == name.npos ? "" : withoutLeadingColons(name.substr(separator));
    }
    return space;
}

template <class Entry>
std::vector<Ref<Entry>> snapshotOf(const NameTable<Entry>& table) {
    std::vector<Ref<Entry>> entries;
    entries.reserve(table.size());
    for (Entry& entry : table) entries.emplace_back(&entry);
    return entries;
}

void detach(Namespace& space) {
    if (Namespace* parent = std::exchange(space.parent, nullptr)) parent->children.remove(space);
}

void forgetLookups(Environment& environment) {
    ++environment.commandEpoch;
    ++environment.variableEpoch;
}

// Coroutines go first, since their frames would keep the namespace in use for ever.
void deleteDependents(Environment& environment, Namespace& space) {
    space.populate = nullptr;
    if (const auto beforeDelete = std::exchange(space.beforeDelete, nullptr)) {
        ++space.frameCount;
        beforeDelete();
        --space.frameCount;
    }
    for (const Ref<Command>& command : snapshotOf(space.commands)) {
        if (!command->isDeleted() && command->handler->holdsFrames()) deleteCommand(environment, *command);
    }
    while (!space.ensembles.empty()) {
        const Ref<Command> ensemble = std::move(space.ensembles.back());
        space.ensembles.pop_back();
        deleteCommand(environment, *ensemble);
    }
    space.unknownHandler = Value::none();
}

void deleteChildren(Environment& environment, Namespace& space) {
    for (const Ref<Namespace>& child : snapshotOf(space.children)) {
        if (isStackLow()) {
            environment.strayNamespaces.push_back(child);
        } else {
            deleteNamespace(environment, *child);
        }
        detach(*child);  // it may be one that an outer call is emptying
    }
}

// Traces may add to the namespace meanwhile.
void deleteContents(Environment& environment, Namespace& space) {
    do {
        deleteVariables(environment, space.variables);
        while (!space.commands.empty()) {
            for (const Ref<Command>& command : snapshotOf(space.commands))
                deleteCommand(environment, *command);
        }
        detach(space);
        if (!space.children.empty()) forgetLookups(environment);  // which led through it
        deleteChildren(environment, space);
    } while (!space.variables.empty() || !space.commands.empty() || !space.children.empty());
    setNamespacePath(environment, space, {});
    space.exportPatterns.clear();
    space.ensembles.clear();
    space.owner = nullptr;
}

class Deletion {
public:
    explicit Deletion(Environment& environment) : depth_(environment.deletionDepth) { ++depth_; }
    Deletion(const Deletion&) = delete;
    Deletion& operator=(const Deletion&) = delete;
    ~Deletion() { --depth_; }

private:
    int& depth_;
};

void deletePostponed(Environment& environment) {
    while (!environment.postponedNamespaces.empty()) {
        for (const Ref<Namespace>& space : std::exchange(environment.postponedNamespaces, {})) {
            if (--space->frameCount == 0) deleteNamespace(environment, *space);
        }
    }
}

}  // namespace

Namespace::Namespace(Namespace* itsParent, std::string_view tail)
    : id(nextNamespaceId()),
      fullName(itsParent != nullptr ? nameOfChild(*itsParent, tail) : "::"),
      parent(itsParent) {
    name = tail;
    hash = hashName(tail);
    variables.ownerNamespace = this;
}

Value Namespace::qualify(std::string_view tail) const {
    return isGlobal() ? cat("::", tail) : cat(fullName, "::", tail);
}

void Namespace::noteArrival(Environment& environment, Key key) {
    if ((missedNames >> (key.hash % 64) & 1) == 0) return;
    missedNames = 0;
    ++environment.commandEpoch;
}

QualifiedName splitQualifiedName(std::string_view name) {
    const size_t separator = name.rfind("::");
    if (separator == name.npos) return {"", name, false};
    const size_t lastKept = name.find_last_not_of(':', separator);
    return {name.substr(0, lastKept == name.npos ? 0 : lastKept + 1), name.substr(separator + 2), true};
}

Namespace* findNamespace(Environment& environment, std::string_view name, Namespace& context) {
    if (name.empty()) return context.isGlobal() ? &context : nullptr;
    return walk(environment, name, context, LastPart::Follow, false);
}

Namespace* findHolder(Environment& environment, std::string_view name, Namespace& context) {
    return walk(environment, name, context, LastPart::Ignore, false);
}

Namespace& ensureNamespace(Environment& environment, std::string_view name, Namespace& context) {
    return *walk(environment, name, context, LastPart::Follow, true);
}

Namespace& ensureHolder(Environment& environment, std::string_view name, Namespace& context) {
    return *walk(environment, name, context, LastPart::Ignore, true);
}

Result<Namespace*> toNamespace(Environment& environment, const Value& name) {
    pollLimits();
    Namespace& context = environment.currentNamespace();
    Namespace* space = findNamespace(environment, name.str(), context);
    if (space != nullptr && space->isAlive()) return space;
    const std::string where = name.str().starts_with("::") ? "" : cat(" in \"", context.fullName, '"');
    return error(cat("namespace \"", name, "\" not found", where), {"TCL", "LOOKUP", "NAMESPACE", name});
}

void deleteNamespace(Environment& environment, Namespace& space) {
    const Ref<Namespace> held(&space);
    deleteDependents(environment, space);
    if (space.state == Namespace::State::Emptying || space.state == Namespace::State::Dead) return;

    // Emptying one may delete another, without end. One that lies too deep counts as in use for a while.
    constexpr int kMaxDeletionDepth = 200;
    if (space.frameCount == 0 && environment.deletionDepth >= kMaxDeletionDepth) {
        environment.postponedNamespaces.push_back(held);
        ++space.frameCount;
    }
    if (space.frameCount == 0) {
        space.state = Namespace::State::Emptying;
        const Deletion deletion(environment);
        deleteContents(environment, space);
        if (environment.deletionDepth == 1) deletePostponed(environment);
    }
    if (space.frameCount != 0) {
        space.state = Namespace::State::Dying;
        detach(space);
        forgetLookups(environment);
    } else if (space.isGlobal()) {
        space.state = Namespace::State::Alive;
    } else {
        space.state = Namespace::State::Dead;
        space.release();
    }
}

void setNamespacePath(Environment& environment, Namespace& space, const std::vector<Ref<Namespace>>& path) {
    space.path.assign(path.begin(), path.end());
    if (std::exchange(space.missedNames, 0) != 0) ++environment.commandEpoch;
    const auto shadows = [](const Ref<Namespace>& entry) { return entry->shadowsInlinedCommand; };
    if (std::any_of(space.path.begin(), space.path.end(), shadows)) environment.discardCompiledCode();
}

}  // namespace feather::core
