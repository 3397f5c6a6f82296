// `namespace ensemble`: reading and checking the options of vm/ensemble.h.

#include "commands/namespace/subcommands.h"
#include "value/dict.h"
#include "value/keyword.h"
#include "value/number.h"
#include "value/text.h"
#include "vm/ensemble.h"

namespace feather::core {
namespace {

enum class EnsembleOption { Command, Map, Namespace, Parameters, Prefixes, Subcommands, Unknown };

constexpr std::string_view kEnsembleOptions[] = {"-command",  "-map",         "-namespace", "-parameters",
                                                 "-prefixes", "-subcommands", "-unknown"};

Result<EnsembleOption> toCreateOption(const Value& word) {
    static constexpr std::string_view kNames[] = {"-command",  "-map",         "-parameters",
                                                  "-prefixes", "-subcommands", "-unknown"};
    return toEnum<EnsembleOption>(kNames[TRY(toKeyword(word, kNames))], kEnsembleOptions);
}

Result<EnsembleOption> toConfigureOption(const Value& word) {
    return static_cast<EnsembleOption>(1 + TRY(toKeyword(word, Keywords(kEnsembleOptions).subspan(1))));
}

Outcome checkedListOption(const Value& list) {
    return TRY(toList(list)).empty() ? Value() : list;
}

// The map with the command of each prefix qualified by `context`.
Outcome qualifiedMap(const Value& map, const Namespace& context) {
    const Ref<const DictRep> entries = TRY(toDict(map));
    Value qualified = entries->size() == 0 ? Value() : map;
    for (const DictEntry& entry : *entries) {
        const List target = TRY(toList(entry.value));
        if (target.empty()) {
            return error("ensemble subcommand implementations must be non-empty lists",
                         {"TCL", "ENSEMBLE", "EMPTY_TARGET"});
        }
        if (target[0].str().starts_with("::")) continue;
        ListBuilder words(target.size());
        words.push(context.qualify(target[0].str()));
        words.append(target.items().subspan(1));
        TRY(editDict(qualified))->put(entry.key, words.finish());
    }
    return qualified;
}

Status setEnsembleOption(Interp& interp, EnsembleOptions& options, EnsembleOption option,
                         const Value& value) {
    switch (option) {
        case EnsembleOption::Map: options.map = TRY(qualifiedMap(value, interp.currentNamespace())); break;
        case EnsembleOption::Parameters: options.parameters = TRY(checkedListOption(value)); break;
        case EnsembleOption::Prefixes: options.allowsPrefixes = TRY(toBool(value)); break;
        case EnsembleOption::Subcommands: options.subcommands = TRY(checkedListOption(value)); break;
        case EnsembleOption::Unknown: options.unknownHandler = TRY(checkedListOption(value)); break;
        case EnsembleOption::Command:
        case EnsembleOption::Namespace:
            return error("option -namespace is read-only", {"TCL", "ENSEMBLE", "READ_ONLY"});
    }
    return {};
}

Value ensembleOption(Ensemble& ensemble, EnsembleOption option) {
    const EnsembleOptions& options = ensemble.options();
    switch (option) {
        case EnsembleOption::Command: return ensemble.command().fullName();
        case EnsembleOption::Map: return options.map;
        case EnsembleOption::Namespace: return ensemble.space().fullName;
        case EnsembleOption::Parameters: return options.parameters;
        case EnsembleOption::Prefixes: return options.allowsPrefixes;
        case EnsembleOption::Subcommands: return options.subcommands;
        case EnsembleOption::Unknown: return options.unknownHandler;
    }
    return {};
}

Outcome createEnsemble(Interp& interp, Args args) {
    if (args.size() % 2 != 0) return wrongArgs(interp, args, 2, "?option value ...?");
    Namespace& space = interp.currentNamespace();
    EnsembleOptions options;
    const Value* name = nullptr;
    for (size_t i = 2; i < args.size(); i += 2) {
        const EnsembleOption option = TRY(toCreateOption(args[i]));
        if (option == EnsembleOption::Command) {
            name = &args[i + 1];
        } else {
            TRY(setEnsembleOption(interp, options, option, args[i + 1]));
        }
    }
    Namespace& home = space.parent != nullptr ? *space.parent : space;
    Ensemble& ensemble = name == nullptr
                             ? Ensemble::create(interp, space, home, space.name.str())
                             : Ensemble::create(interp, space, ensureHolder(interp, name->str(), space),
                                                splitQualifiedName(name->str()).tail);
    ensemble.configure(interp, std::move(options));
    return ensemble.command().fullName();
}

Result<Ensemble*> toEnsemble(Interp& interp, const Value& name) {
    Command* command = findCommand(interp, name.str(), interp.currentNamespace());
    if (command == nullptr)
        return error(cat("unknown command \"", name, '"'), {"TCL", "LOOKUP", "COMMAND", name});
    if (Ensemble* ensemble = ensembleOf(*command)) return ensemble;
    return error(cat('"', name, "\" is not an ensemble command"), {"TCL", "LOOKUP", "ENSEMBLE", name});
}

Outcome configureEnsemble(Interp& interp, Args args) {
    if (args.size() < 3 || (args.size() != 4 && args.size() % 2 == 0)) {
        return wrongArgs(interp, args, 2, "cmdname ?-option value ...? ?arg ...?");
    }
    Ensemble& ensemble = *TRY(toEnsemble(interp, args[2]));
    if (args.size() == 4) return ensembleOption(ensemble, TRY(toConfigureOption(args[3])));
    if (args.size() == 3) {
        ListBuilder all;
        for (size_t i = 1; i < std::size(kEnsembleOptions); ++i) {
            all.push(kEnsembleOptions[i]);
            all.push(ensembleOption(ensemble, static_cast<EnsembleOption>(i)));
        }
        return all.finish();
    }
    EnsembleOptions options = ensemble.options();
    for (size_t i = 3; i < args.size(); i += 2) {
        const EnsembleOption option = TRY(toConfigureOption(args[i]));
        TRY(setEnsembleOption(interp, options, option, args[i + 1]));
    }
    ensemble.configure(interp, std::move(options));
    return {};
}

}  // namespace

Outcome namespaceEnsemble(Interp& interp, Args args) {
    enum class Action { Configure, Create, Exists };
    static constexpr std::string_view kActions[] = {"configure", "create", "exists"};
    if (interp.currentNamespace().state >= Namespace::State::Emptying) {
        return error("tried to manipulate ensemble of deleted namespace", {"TCL", "ENSEMBLE", "DEAD"});
    }
    const Action action = TRY(toEnum<Action>(args[1], kActions, "subcommand"));
    if (action == Action::Configure) return configureEnsemble(interp, args);
    if (action == Action::Create) return createEnsemble(interp, args);
    if (args.size() != 3) return wrongArgs(interp, args, 2, "cmdname");
    return toEnsemble(interp, args[2]).ok();
}

}  // namespace feather::core
