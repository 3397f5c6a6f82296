// `namespace export`, `import` and `forget`.

#include <algorithm>

#include "commands/namespace/subcommands.h"
#include "value/alarm.h"
#include "value/glob.h"
#include "value/text.h"
#include "vm/ensemble.h"

namespace feather::core {
namespace {

class ImportCallable final : public Callable {
public:
    Started invoke(Interp& interp, Command& command, Args args) override {
        Command* source = command.importedFrom;
        if (source == nullptr || source->isDeleted()) {
            return error(cat("invalid command name \"", args[0], '"'), {"TCL", "LOOKUP", "COMMAND", args[0]});
        }
        checkStack();
        if (source->hasExecutionTraces) return interp.startCommand(*source, args);
        return callableOf(*source).invoke(interp, *source, args);
    }
    std::string_view typeName() const override { return "import"; }
};

// A copy, since deleting or replacing one command may run traces that change the table. `isWanted` need
// only be asked about the names that `pattern` matches.
template <class Predicate>
std::vector<Ref<Command>> selectCommands(const Namespace& space, std::string_view pattern,
                                         Predicate isWanted) {
    std::vector<Ref<Command>> commands;
    if (isLiteralGlob(pattern)) {
        Command* command = space.commands.find(pattern);
        if (command != nullptr && isWanted(*command)) commands.emplace_back(command);
        return commands;
    }
    for (Command& command : space.commands) {
        if (isWanted(command)) commands.emplace_back(&command);
    }
    return commands;
}

Status importCommand(Interp& interp, Namespace& space, Command& source, const Value& pattern,
                     bool mayReplace) {
    const Value name = source.name;
    if (const Command* present = space.commands.find(name.str())) {
        if (!mayReplace) {
            if (present->importedFrom == &source) return {};
            return error(cat("can't import command \"", name, "\": already exists"),
                         {"TCL", "IMPORT", "OVERWRITE"});
        }
        for (const Command* link = source.importedFrom; link != nullptr; link = link->importedFrom) {
            if (link != present) continue;
            return error(cat("import pattern \"", pattern, "\" would create a loop containing command \"",
                             present->fullName(), '"'),
                         {"TCL", "IMPORT", "LOOP"});
        }
    }
    Command& import = createCommand(interp, space, name.str(), makeRef<ImportCallable>());
    // The delete traces of the command that was replaced may have removed the source, or made a loop.
    if (source.isDying || &source.origin() == &import) {
        deleteCommand(interp, import);
        return {};
    }
    import.importedFrom = &source;
    source.importers.push_back(&import);
    return {};
}

Status importPattern(Interp& interp, const Value& pattern, bool mayReplace) {
    Namespace& space = interp.currentNamespace();
    if (findCommand(interp, "auto_import", space) != nullptr) {
        TRY(interp.invokeNow(std::array<Value, 2>{"auto_import", pattern}));
    }
    if (pattern.isEmpty()) return error("empty import pattern", {"TCL", "IMPORT", "EMPTY"});
    const QualifiedName parts = splitQualifiedName(pattern.str());
    if (!parts.isQualified) {
        return error(cat("no namespace specified in import pattern \"", pattern, '"'),
                     {"TCL", "IMPORT", "ORIGIN"});
    }
    const Namespace* source = findHolder(interp, pattern.str(), space);
    if (source == nullptr) {
        return error(cat("unknown namespace in import pattern \"", pattern, '"'),
                     {"TCL", "LOOKUP", "NAMESPACE", pattern});
    }
    if (source == &space) {
        return error(cat("import pattern \"", pattern, "\" tries to import from namespace \"", space.name,
                         "\" into itself"),
                     {"TCL", "IMPORT", "SELF"});
    }
    const auto isWanted = [&](const Command& command) {
        return matchesGlob(command.name.str(), parts.tail) && isExported(*source, command.name.str());
    };
    for (const Ref<Command>& command : selectCommands(*source, parts.tail, isWanted)) {
        if (!command->isDying) TRY(importCommand(interp, space, *command, pattern, mayReplace));
    }
    return {};
}

Status forgetPattern(Interp& interp, const Value& pattern) {
    Namespace& space = interp.currentNamespace();
    const QualifiedName parts = splitQualifiedName(pattern.str());
    const Namespace* source = findHolder(interp, pattern.str(), space);
    if (source == nullptr) {
        return error(cat("unknown namespace in namespace forget pattern \"", pattern, '"'),
                     {"TCL", "LOOKUP", "NAMESPACE", pattern});
    }
    const auto isWanted = [&](Command& command) {
        if (command.importedFrom == nullptr) return false;
        if (!parts.isQualified) return matchesGlob(command.name.str(), parts.tail);
        const Command& named = command.origin().space == source ? command.origin() : *command.importedFrom;
        return named.space == source && matchesGlob(named.name.str(), parts.tail);
    };
    // A qualified pattern is of the original name, which an import may no longer have.
    for (const Ref<Command>& command : selectCommands(space, parts.isQualified ? "*" : parts.tail, isWanted))
        deleteCommand(interp, *command);
    return {};
}

}  // namespace

Outcome namespaceExport(Interp& interp, Args args) {
    Namespace& space = interp.currentNamespace();
    PooledVector<Value>& patterns = space.exportPatterns;
    if (args.size() == 1) return makeList(patterns);
    ++space.exportEpoch;
    const bool clears = args[1].is("-clear");
    if (clears) patterns.clear();
    for (const Value& pattern : args.subspan(clears ? 2 : 1)) {
        pollLimits();
        if (splitQualifiedName(pattern.str()).isQualified) {
            return error(cat("invalid export pattern \"", pattern, "\": pattern can't specify a namespace"),
                         {"TCL", "EXPORT", "INVALID"});
        }
        // Names often differ only in their ends.
        const auto isSame = [text = pattern.str()](const Value& other) {
            TextBuffer buffer;
            const std::string_view known = other.str(buffer);
            return known.size() == text.size() && std::equal(text.rbegin(), text.rend(), known.rbegin());
        };
        if (std::none_of(patterns.begin(), patterns.end(), isSame)) patterns.push_back(pattern);
    }
    return {};
}

Outcome namespaceImport(Interp& interp, Args args) {
    if (args.size() == 1) {
        ListBuilder names;
        for (const Command& command : interp.currentNamespace().commands) {
            if (command.importedFrom != nullptr) names.push(command.name);
        }
        return names.finish();
    }
    const bool mayReplace = args[1].is("-force");
    for (const Value& pattern : args.subspan(mayReplace ? 2 : 1))
        TRY(importPattern(interp, pattern, mayReplace));
    return {};
}

Outcome namespaceForget(Interp& interp, Args args) {
    for (const Value& pattern : args.subspan(1)) TRY(forgetPattern(interp, pattern));
    return {};
}

}  // namespace feather::core
