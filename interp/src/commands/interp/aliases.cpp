#include "commands/interp/aliases.h"

#include <list>
#include <unordered_set>

#include "commands/interp/family.h"
#include "value/list.h"
#include "value/text.h"

namespace feather::core {
namespace {

class Alias;

struct AliasBook {
    NameTable<Alias> byToken;
    std::list<Alias*> incoming;  // those whose target is this interpreter
};

class Alias final : public Callable, public NameTableEntry<Alias> {
public:
    Alias(Interp& itsHome, Interp& itsTarget, Args itsPrefix)
        : home(itsHome), target(&itsTarget), prefix(toList(makeList(itsPrefix)).take()) {}

    // Creates the command, and enters the alias in both interpreters' books.
    void install(Namespace& holder, const Value& givenName) {
        command = &createCommand(home, holder, splitQualifiedName(givenName.str()).tail, this);
        NameTable<Alias>& tokens = home.state<AliasBook>().byToken;
        name = givenName.str();
        while (tokens.find(name.str()) != nullptr) name = cat("::", name);
        hash = hashName(name.str());
        tokens.insert(*this);
        std::list<Alias*>& incoming = target->state<AliasBook>().incoming;
        placeInIncoming_ = incoming.insert(incoming.end(), this);
    }

    Started invoke(Interp& interp, Command& /*command*/, Args args) override {
        const Ref<Alias> self(this);
        const auto begin = [&] {
            return target->startForward(nullptr, prefix, args, 1, &target->globalNamespace());
        };
        return target == &interp ? begin() : Crossing(interp, *target).complete(begin);
    }
    std::string_view typeName() const override { return "alias"; }

    // Refuses a name that the alias's own chain of targets leads to.
    Status checkRename(Namespace& space, std::string_view tail) override {
        std::unordered_set<const Alias*> visited;
        for (const Alias* link = this; link != nullptr && visited.insert(link).second; link = link->next()) {
            const std::string_view called = link->prefix[0].str();
            if (link->target == &home && splitQualifiedName(called).tail == tail &&
                findHolder(home, called, home.globalNamespace()) == &space) {
                return error(cat("cannot define or rename alias \"", tail, "\": would create a loop"),
                             {"TCL", "OPERATION", "INTERP", "ALIASLOOP"});
            }
        }
        return {};
    }

    void onDelete(Environment& /*environment*/) override {
        home.state<AliasBook>().byToken.remove(*this);
        target->state<AliasBook>().incoming.erase(placeInIncoming_);
    }

    Interp& home;
    const Ref<Interp> target;
    const List prefix;
    Command* command = nullptr;

private:
    const Alias* next() const {
        const Command* called = findCommand(*target, prefix[0].str(), target->globalNamespace());
        return called != nullptr ? dynamic_cast<const Alias*>(called->handler.get()) : nullptr;
    }

    std::list<Alias*>::iterator placeInIncoming_;
};

Alias* findAlias(Interp& home, const Value& token) {
    return home.state<AliasBook>().byToken.find(token.str());
}

}  // namespace

Outcome createAlias(Interp& home, const Value& name, Interp& target, Args prefix) {
    const Ref<Interp> held(&home);
    const auto alias = makeRef<Alias>(home, target, prefix);
    Namespace& holder = ensureHolder(
        home, name.str(),
        splitQualifiedName(name.str()).isQualified ? home.currentNamespace() : home.globalNamespace());
    const std::string_view tail = splitQualifiedName(name.str()).tail;
    TRY(alias->checkRename(holder, tail));
    alias->install(holder, name);
    if (!target.isDeleted && !home.isDeleted) return alias->name;
    deleteCommand(home, *alias->command);
    return error(cat("cannot define or rename alias \"", tail, "\": interpreter deleted"));
}

Outcome deleteAlias(Interp& home, const Value& token) {
    const Alias* alias = findAlias(home, token);
    if (alias == nullptr)
        return error(cat("alias \"", token, "\" not found"), {"TCL", "LOOKUP", "ALIAS", token});
    deleteCommand(home, *alias->command);
    return {};
}

Value describeAlias(Interp& home, const Value& token) {
    const Alias* alias = findAlias(home, token);
    return alias != nullptr ? alias->prefix.toValue() : Value();
}

Outcome aliasTarget(Interp& caller, const Value& path, const Value& token) {
    const Alias* alias = findAlias(*TRY(findInterp(caller, path)), token);
    const std::string described = cat("alias \"", token, "\" in path \"", path, '"');
    if (alias == nullptr) return error(described + " not found", {"TCL", "LOOKUP", "ALIAS", token});
    if (!isAncestorOrSelf(caller, *alias->target)) {
        return error(cat("target interpreter for ", described, " is not my descendant"),
                     {"TCL", "OPERATION", "INTERP", "TARGETSHROUDED"});
    }
    return pathBetween(caller, *alias->target);
}

Value aliasTokens(Interp& home) {
    ListBuilder tokens;
    for (const Alias& alias : home.state<AliasBook>().byToken) tokens.push(alias.name);
    return tokens.finish();
}

void deleteAliasesInto(Interp& target) {
    std::vector<std::pair<Ref<Interp>, Ref<Command>>> doomed;
    for (const Alias* alias : target.state<AliasBook>().incoming) {
        if (&alias->home != &target) doomed.emplace_back(&alias->home, alias->command);
    }
    for (const auto& [home, command] : doomed) deleteCommand(*home, *command);
}

}  // namespace feather::core
