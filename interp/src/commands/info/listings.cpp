#include "commands/info/listings.h"

#include <unordered_set>

#include "value/glob.h"
#include "value/list.h"
#include "vm/procedure.h"

namespace feather::core {
namespace {

// The names that match a pattern, each once.
class NameListing {
public:
    explicit NameListing(std::string_view pattern) : pattern_(pattern) {}

    void add(const Value& name, const Namespace* qualifier = nullptr) {
        const std::string_view text = name.str();
        if (!matchesGlob(text, pattern_) || (!seen_.empty() && seen_.contains(text))) return;
        names_.push(qualifier != nullptr ? qualifier->qualify(text) : name);
    }

    // For slots, which come first. Two parameters may have one name, and both are listed.
    void addEvenIfRepeated(const Value& name) {
        if (matchesGlob(name.str(), pattern_)) names_.push(name);
    }

    // Call between sources that may have a name in common; those from one source are all different.
    void beginSource() {
        for (const Value& name : names_.items().subspan(seenCount_)) seen_.insert(name.str());
        seenCount_ = names_.size();
    }

    template <class Entry, class Predicate>
    void addFrom(const NameTable<Entry>& table, Predicate isWanted, const Namespace* qualifier = nullptr) {
        beginSource();
        if (isLiteralGlob(pattern_)) {
            if (Entry* entry = table.find(pattern_); entry != nullptr && isWanted(*entry))
                add(entry->name, qualifier);
            return;
        }
        for (Entry& entry : table) {
            if (isWanted(entry)) add(entry.name, qualifier);
        }
    }

    Value finish() { return names_.finish(); }

private:
    std::string_view pattern_;
    std::unordered_set<std::string_view> seen_;
    size_t seenCount_ = 0;
    ListBuilder names_;
};

std::string_view listingPattern(Args args) {
    return args.size() > 1 ? args[1].str() : "*";
}

// Lists what a pattern selects in the namespace that it names, or else in the current one.
template <class Entry, class Table, class Predicate>
Value listOneNamespace(Interp& interp, std::string_view pattern, Table Namespace::*table,
                       Predicate isWanted) {
    const Namespace* space = findHolder(interp, pattern, interp.currentNamespace());
    if (space == nullptr) return {};
    const QualifiedName parts = splitQualifiedName(pattern);
    NameListing listing(parts.tail);
    listing.addFrom<Entry>(space->*table, isWanted, parts.isQualified ? space : nullptr);
    return listing.finish();
}

bool isAnyCommand(const Command& /*command*/) {
    return true;
}

bool isDefinedVariable(const Variable& variable) {
    return variable.isDefined();
}

bool isConstantVariable(const Variable& variable) {
    return variable.has(Variable::kConstant);
}

template <class Predicate>
void addLocals(NameListing& listing, const Frame& frame, Predicate isWanted) {
    for (size_t slot = 0; slot < frame.slotCount; ++slot) {
        if (isWanted(frame.slots[slot])) listing.addEvenIfRepeated((*frame.slotNames)[slot]);
    }
    if (frame.otherLocals != nullptr) listing.addFrom(*frame.otherLocals, isWanted);
}

bool selectsLocals(const Interp& interp, std::string_view pattern) {
    return interp.scope->hasLocals() && !splitQualifiedName(pattern).isQualified;
}

}  // namespace

Outcome infoCommands(Interp& interp, Args args) {
    const std::string_view pattern = listingPattern(args);
    if (splitQualifiedName(pattern).isQualified) {
        return listOneNamespace<Command>(interp, pattern, &Namespace::commands, isAnyCommand);
    }
    NameListing listing(pattern);
    listing.addFrom(interp.currentNamespace().commands, isAnyCommand);
    for (const Ref<Namespace>& entry : interp.currentNamespace().path)
        listing.addFrom(entry->commands, isAnyCommand);
    listing.addFrom(interp.globalNamespace().commands, isAnyCommand);
    return listing.finish();
}

Outcome infoProcs(Interp& interp, Args args) {
    return listOneNamespace<Command>(interp, listingPattern(args), &Namespace::commands,
                                     [](Command& command) { return procedureOf(command) != nullptr; });
}

Outcome infoFunctions(Interp& interp, Args args) {
    NameListing listing(listingPattern(args));
    for (const std::string_view name : {"::tcl::mathfunc", "tcl::mathfunc"}) {
        const Namespace* space = findNamespace(interp, name, interp.currentNamespace());
        if (space != nullptr) listing.addFrom(space->commands, isAnyCommand);
    }
    return listing.finish();
}

Outcome infoVars(Interp& interp, Args args) {
    const std::string_view pattern = listingPattern(args);
    if (!selectsLocals(interp, pattern)) {
        return listOneNamespace<NamedVariable>(
            interp, pattern, &Namespace::variables, [](const Variable& variable) {
                return variable.isDefined() || variable.has(Variable::kDeclared);
            });
    }
    NameListing listing(pattern);
    addLocals(listing, *interp.scope, isDefinedVariable);
    const std::vector<Value> declared =
        interp.scope->method ? interp.scope->method->declaredNames() : std::vector<Value>();
    for (const Value& name : declared) {
        listing.beginSource();
        listing.add(name);
    }
    return listing.finish();
}

Outcome infoLocals(Interp& interp, Args args) {
    NameListing listing(listingPattern(args));
    addLocals(listing, *interp.scope, [](const Variable& variable) {
        return variable.isDefined() && !variable.has(Variable::kLink);
    });
    return listing.finish();
}

Outcome infoGlobals(Interp& interp, Args args) {
    std::string_view pattern = listingPattern(args);
    if (pattern.starts_with("::"))
        pattern.remove_prefix(std::min(pattern.find_first_not_of(':'), pattern.size()));
    NameListing listing(pattern);
    listing.addFrom(interp.globalNamespace().variables, isDefinedVariable);
    return listing.finish();
}

Outcome infoConsts(Interp& interp, Args args) {
    const std::string_view pattern = listingPattern(args);
    if (splitQualifiedName(pattern).isQualified) {
        return listOneNamespace<NamedVariable>(interp, pattern, &Namespace::variables, isConstantVariable);
    }
    NameListing listing(pattern);
    const Frame& frame = *interp.scope;
    const std::vector<Value> declared =
        frame.hasLocals() && frame.method ? frame.method->declaredNames() : std::vector<Value>();
    if (frame.hasLocals()) {
        addLocals(listing, frame, isConstantVariable);
        for (const Value& name : declared) {
            listing.beginSource();
            if (isConstantVariable(frame.method->findDeclaredVariable(name.str())->followLinks()))
                listing.add(name);
        }
        return listing.finish();
    }
    const VariableTable& own = frame.space->variables;
    listing.addFrom(own, isConstantVariable);
    listing.addFrom(interp.globalNamespace().variables, [&](const NamedVariable& variable) {
        return isConstantVariable(variable) && own.find(variable.name.str()) == nullptr;
    });
    return listing.finish();
}

}  // namespace feather::core
