#include "vm/ensemble.h"

#include <algorithm>
#include <atomic>

#include "value/alarm.h"
#include "value/dict.h"
#include "value/glob.h"
#include "value/text.h"
#include "vm/completion.h"
#include "vm/interp.h"

namespace feather::core {
namespace {

// Holds no reference, so it cannot form a cycle with the table that it points into.
struct SubcommandRep final : RepOf<SubcommandRep> {
    uint64_t tableId = 0;
    size_t index = 0;
    bool isAbbreviated = false;
};

uint64_t newSubcommandTableId() {
    static constinit std::atomic<uint64_t> lastId = 0;
    return ++lastId;
}

List elementsOfOption(const Value& option) {
    return toList(option).take();
}

Value nameOfResultCode(int code) {
    switch (code) {
        case kReturn: return "return";
        case kBreak: return "break";
        case kContinue: return "continue";
        default: return code;
    }
}

Ensemble& defineEnsembleOver(Interp& interp, std::string_view name, std::string_view spaceName,
                             std::span<const Builtin> table) {
    defineCommands(interp, table, spaceName);
    Namespace& space = ensureNamespace(interp, spaceName, interp.globalNamespace());
    if (space.ensembles.empty()) {
        Ensemble::create(interp, space, ensureHolder(interp, name, space), splitQualifiedName(name).tail);
    }
    Ensemble& ensemble = *ensembleOf(*space.ensembles[0]);
    ensemble.addBuiltins(interp, table);
    return ensemble;
}

}  // namespace

Ensemble& Ensemble::create(Interp& interp, Namespace& space, Namespace& holder, std::string_view tail) {
    const Ref<Ensemble> ensemble(new Ensemble(space));
    ensemble->command_ = &createCommand(interp, holder, tail, ensemble);
    space.ensembles.emplace_back(ensemble->command_);
    return *ensemble;
}

void Ensemble::onDelete(Environment& environment) {
    ++static_cast<Interp&>(environment).ensembleEpoch;
    std::erase(space_->ensembles, std::exchange(command_, nullptr));
}

const EnsembleOptions& Ensemble::options() {
    if (builtinTables_.empty() && builtinMappings_.empty()) return options_;
    std::vector<std::string_view> names;
    for (const std::span<const Builtin> table : builtinTables_) {
        for (const Builtin& builtin : table) names.push_back(builtin.name);
    }
    std::sort(names.begin(), names.end());
    DictRep& map = **editDict(options_.map);
    for (const std::string_view name : names) map.put(name, space_->qualify(name));
    for (const auto& [name, target] : builtinMappings_) map.put(name, target);
    builtinTables_.clear();
    builtinMappings_.clear();
    return options_;
}

void Ensemble::configure(Interp& interp, EnsembleOptions options) {
    options_ = std::move(options);
    parameters_ = elementsOfOption(options_.parameters);
    builtinTables_.clear();
    builtinMappings_.clear();
    tableId_ = 0;
    ++interp.ensembleEpoch;
    if (command_ != nullptr && command_->isInlined) interp.discardCompiledCode();
}

void Ensemble::addBuiltins(Interp& interp, std::span<const Builtin> table) {
    isBuiltin_ = true;
    builtinTables_.push_back(table);
    tableId_ = 0;
    ++interp.ensembleEpoch;
}

void Ensemble::addMapping(Interp& interp, std::string_view subcommand, std::string_view target) {
    builtinMappings_.emplace_back(subcommand, target);
    tableId_ = 0;
    ++interp.ensembleEpoch;
}

Command* Ensemble::findBuiltin(Interp& interp, std::string_view& subcommand) {
    if (!isBuiltin_ || !parameters_.empty()) return nullptr;
    for (const std::span<const Builtin> table : builtinTables_) {
        for (const Builtin& builtin : table) {
            if (builtin.name == subcommand) return space_->commands.find(subcommand);
        }
    }
    if (tableId_ == 0) buildTable();
    const std::optional<size_t> index = exportEpoch_ ? std::nullopt : search(subcommand);
    if (!index || table_[*index].target.size() != 1) return nullptr;
    subcommand = table_[*index].name.str();
    const std::string_view target = table_[*index].target[0].str();
    return target.starts_with("::") ? findCommand(interp, target, *space_) : nullptr;
}

void Ensemble::buildTable() {
    const Ref<const DictRep> map = toDict(options().map).take();
    const List subcommands = elementsOfOption(options_.subcommands);
    const auto oneWord = [](const Value& word) { return elementsOfOption(makeList({word})); };
    table_.clear();
    exportEpoch_.reset();
    if (!subcommands.empty()) {
        for (const Value& name : subcommands) {
            const Value* target = map->find(name);
            table_.push_back({name, target != nullptr ? elementsOfOption(*target) : oneWord(name.str())});
        }
    } else if (map->size() != 0) {
        for (const DictEntry& entry : *map) table_.push_back({entry.key, elementsOfOption(entry.value)});
    } else {
        exportEpoch_ = space_->exportEpoch;
        for (const Command& command : space_->commands) {
            if (isExported(*space_, command.name.str())) {
                table_.push_back({command.name, oneWord(command.fullName())});
            }
        }
    }
    std::sort(table_.begin(), table_.end(),
              [](const Subcommand& a, const Subcommand& b) { return a.name.str() < b.name.str(); });
    const auto isSame = [](const Subcommand& a, const Subcommand& b) { return a.name.equals(b.name); };
    table_.erase(std::unique(table_.begin(), table_.end(), isSame), table_.end());
    tableId_ = newSubcommandTableId();
}

std::optional<size_t> Ensemble::search(std::string_view word) const {
    const auto first = std::partition_point(table_.begin(), table_.end(),
                                            [&](const Subcommand& entry) { return entry.name.str() < word; });
    const auto startsWithWord = [&](auto entry) {
        return entry != table_.end() && entry->name.str().starts_with(word);
    };
    if (!startsWithWord(first)) return std::nullopt;
    if (!first->name.is(word) && (!options_.allowsPrefixes || startsWithWord(first + 1))) return std::nullopt;
    return first - table_.begin();
}

FEATHER_INLINE const Ensemble::Subcommand* Ensemble::find(const Value& word, bool& isAbbreviated) {
    if (tableId_ == 0 || (exportEpoch_ && *exportEpoch_ != space_->exportEpoch)) buildTable();
    auto* cached = word.rep<SubcommandRep>();
    if (cached != nullptr && cached->tableId == tableId_) [[likely]] {
        FEATHER_ASSERT(search(word.str()) == cached->index);
        isAbbreviated = cached->isAbbreviated;
        return &table_[cached->index];
    }
    return findAfresh(word, isAbbreviated);
}

[[gnu::noinline]] const Ensemble::Subcommand* Ensemble::findAfresh(const Value& word, bool& isAbbreviated) {
    auto* cached = word.rep<SubcommandRep>();
    TextBuffer buffer;
    const std::string_view text = word.str(buffer);
    const std::optional<size_t> index = search(text);
    if (!index) return nullptr;
    isAbbreviated = !table_[*index].name.is(text);
    if (word.isObject()) {
        const Ref<SubcommandRep> rep = cached != nullptr ? cached : new SubcommandRep;
        rep->tableId = tableId_;
        rep->index = *index;
        rep->isAbbreviated = isAbbreviated;
        if (cached == nullptr) word.cache(rep);
    }
    return &table_[*index];
}

Started Ensemble::invoke(Interp& interp, Command& /*command*/, Args args) {
    if (args.size() < parameters_.size() + 2) return missingSubcommand(interp, args);
    bool isAbbreviated = false;
    const Subcommand* subcommand = find(args[parameters_.size() + 1], isAbbreviated);
    if (subcommand == nullptr) return invokeUnknown(interp, args);
    return dispatch(interp, args, *subcommand, isAbbreviated);
}

Started Ensemble::dispatch(Interp& interp, Args args, const Subcommand& subcommand, bool isAbbreviated) {
    const Value fullSpelling = isAbbreviated ? subcommand.name : Value::none();
    const Value* const spelling = isAbbreviated ? &fullSpelling : nullptr;
    const bool mayCallDirectly =
        subcommand.target.size() == 1 && parameters_.empty() && interp.stepTraces.empty();
    Command* target = mayCallDirectly ? findCommandAndCache(interp, subcommand.target[0], *space_) : nullptr;
    if (target == nullptr || target->hasExecutionTraces || callableOf(*target).kind != Kind::Builtin) {
        return forward(interp, args, List(subcommand.target), spelling);
    }
    const Args words = args.subspan(1);
    Rewrite rewrite(interp.rewrite, args, 2, words, 1);
    rewrite.fullSpelling = spelling;
    return static_cast<BuiltinCallable&>(callableOf(*target)).call(interp, words, {});
}

const Builtin* Ensemble::directBuiltin(Interp& interp, Args args, size_t& nameWords) {
    constexpr size_t kMostNameWords = 3;
    if (!isBuiltin_ || !parameters_.empty() || nameWords == std::min(args.size(), kMostNameWords))
        return nullptr;
    bool isAbbreviated = false;
    const Subcommand* subcommand = find(args[nameWords++], isAbbreviated);
    if (subcommand == nullptr || isAbbreviated || subcommand->target.size() != 1) return nullptr;
    Command* target = findCommandAndCache(interp, subcommand->target[0], *space_);
    if (target == nullptr || target->hasExecutionTraces) return nullptr;
    Callable& callable = callableOf(*target);
    if (callable.kind == Kind::Ensemble)
        return static_cast<Ensemble&>(callable).directBuiltin(interp, args, nameWords);
    return callable.kind == Kind::Builtin ? &static_cast<BuiltinCallable&>(callable).builtin : nullptr;
}

Started Ensemble::forward(Interp& interp, Args args, const List& target, const Value* fullSpelling) {
    const Ref<Namespace> context = space_;
    if (parameters_.empty())
        return interp.startForward(nullptr, target, args, 2, context.get(), fullSpelling);
    PooledVector<Value> prefix(target.begin(), target.end());
    prefix.insert(prefix.end(), args.begin() + 1, args.begin() + 1 + parameters_.size());
    return interp.startForward(nullptr, prefix, args, parameters_.size() + 2, context.get(), fullSpelling);
}

Started Ensemble::invokeUnknown(Interp& interp, Args args) {
    const Ref<Ensemble> self(this);
    List target;
    if (!elementsOfOption(options_.unknownHandler).empty()) {
        target = TRY(askUnknownHandler(interp, args));
        // The handler may have changed the parameters.
        if (args.size() < parameters_.size() + 2) return missingSubcommand(interp, args);
    }
    if (!target.empty()) return forward(interp, args, target, nullptr);
    const Value& word = args[parameters_.size() + 1];
    bool isAbbreviated = false;
    const Subcommand* subcommand = find(word, isAbbreviated);
    if (subcommand == nullptr) return unknownSubcommand(word);
    return dispatch(interp, args, *subcommand, isAbbreviated);
}

Result<List> Ensemble::askUnknownHandler(Interp& interp, Args args) {
    ListBuilder builder;
    builder.append(elementsOfOption(options_.unknownHandler));
    builder.push(command_->fullName());
    builder.append(args.subspan(1));
    const Value call = builder.finish();
    const List words = elementsOfOption(call);
    Outcome outcome = interp.completeNow([&] { return interp.startCommand(words); });
    if (outcome.ok() && command_ == nullptr) {
        outcome =
            error("unknown subcommand handler deleted its ensemble", {"TCL", "ENSEMBLE", "UNKNOWN_DELETED"});
    } else if (outcome.ok()) {
        Result<List> target = toList(*outcome);
        if (!target.ok()) target.abrupt().note("while parsing result of ensemble unknown subcommand handler");
        return target;
    } else if (outcome.status() != kError) {
        Failure failure =
            error(cat("unknown subcommand handler returned bad code: ", nameOfResultCode(outcome.status())),
                  {"TCL", "ENSEMBLE", "UNKNOWN_RESULT"});
        failure->note(cat("result of ensemble unknown subcommand handler: ", call));
        return failure;
    }
    noteFailedCall(interp, outcome.abrupt(), words);
    outcome.abrupt().note("(ensemble unknown subcommand handler)");
    return outcome.takeFailure();
}

Failure Ensemble::unknownSubcommand(const Value& word) const {
    std::string message;
    if (table_.empty()) {
        message = cat("unknown subcommand \"", word, "\": namespace ", space_->fullName,
                      " does not export any commands");
    } else {
        message = cat("unknown", options_.allowsPrefixes ? " or ambiguous" : "", " subcommand \"", word,
                      "\": must be ", table_[0].name);
        for (size_t i = 1; i < table_.size(); ++i) {
            message += cat(i + 1 == table_.size() ? ", or " : ", ", table_[i].name);
        }
    }
    return error(message, {"TCL", "LOOKUP", "SUBCOMMAND", word});
}

Failure Ensemble::missingSubcommand(Interp& interp, Args args) const {
    const std::string parameters = parameters_.empty() ? "" : cat(options_.parameters, ' ');
    return wrongArgs(interp, args, 1, parameters + "subcommand ?arg ...?");
}

Ensemble& defineEnsemble(Interp& interp, std::string_view name, std::span<const Builtin> table) {
    return defineEnsembleOver(interp, cat("::", name), cat("::tcl::", name), table);
}

Ensemble& defineNamespaceEnsemble(Interp& interp, std::string_view fullName, std::span<const Builtin> table) {
    return defineEnsembleOver(interp, fullName, fullName, table);
}

Command* findBuiltinSubcommand(Interp& interp, Command& ensemble, std::string_view& subcommand) {
    Callable& callable = callableOf(ensemble);
    if (callable.kind != Callable::Kind::Ensemble) return nullptr;
    return static_cast<Ensemble&>(callable).findBuiltin(interp, subcommand);
}

bool isExported(const Namespace& space, std::string_view name) {
    pollLimits();
    return std::any_of(space.exportPatterns.begin(), space.exportPatterns.end(),
                       [&](const Value& pattern) { return matchesGlob(name, pattern.str()); });
}

}  // namespace feather::core
