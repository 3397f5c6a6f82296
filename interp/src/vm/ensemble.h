// Ensembles: commands whose subcommands are other commands. `string`, `dict` and `info` are ensembles
// over ::tcl::string and the like, as in Tcl, so scripts can extend them.
//
// An ensemble turns its options into a sorted table when it is first called, and again when they or its
// namespace's exports change. The word that names a subcommand remembers its place in that table.
#pragma once

#include <optional>

#include "scope/namespace.h"
#include "value/list.h"
#include "vm/callable.h"

namespace feather::core {

// What `namespace ensemble configure` sets. All but `allowsPrefixes` are well-formed lists.
struct EnsembleOptions {
    Value map;  // a dict of non-empty command prefixes
    Value parameters;
    Value subcommands;
    Value unknownHandler;
    bool allowsPrefixes = true;
};

class Ensemble final : public Callable {
public:
    // Creates a command in `holder` that is an ensemble over `space`, and is deleted with it.
    static Ensemble& create(Interp& interp, Namespace& space, Namespace& holder, std::string_view tail);

    Command& command() const { return *command_; }
    Namespace& space() const { return *space_; }
    const EnsembleOptions& options();
    void configure(Interp& interp, EnsembleOptions options);

    // Maps each command of `table`, which must be static, to its namesake in the ensemble's namespace.
    void addBuiltins(Interp& interp, std::span<const Builtin> table);
    void addMapping(Interp& interp, std::string_view subcommand, std::string_view target);
    void refusePrefixes() { options_.allowsPrefixes = false; }
    Command* findBuiltin(Interp& interp, std::string_view& subcommand);

    Started invoke(Interp& interp, Command& command, Args args) override;
    std::string_view typeName() const override { return "ensemble"; }
    void onDelete(Environment& environment) override;
    // The built-in that a call leads to through one or two built-in ensembles, as `info object class` does,
    // or null if it takes more than that. Adds the words that name subcommands to `nameWords`.
    const Builtin* directBuiltin(Interp& interp, Args args, size_t& nameWords);

private:
    struct Subcommand {
        Value name;
        List target;
    };

    explicit Ensemble(Namespace& space) : Callable(Kind::Ensemble), space_(&space) {}

    void buildTable();
    const Subcommand* find(const Value& word, bool& isAbbreviated);
    const Subcommand* findAfresh(const Value& word, bool& isAbbreviated);
    std::optional<size_t> search(std::string_view word) const;
    Started dispatch(Interp& interp, Args args, const Subcommand& subcommand, bool isAbbreviated);
    Started forward(Interp& interp, Args args, const List& target, const Value* fullSpelling);
    Started invokeUnknown(Interp& interp, Args args);
    Result<List> askUnknownHandler(Interp& interp, Args args);
    Failure unknownSubcommand(const Value& word) const;
    Failure missingSubcommand(Interp& interp, Args args) const;

    Ref<Namespace> space_;
    Command* command_ = nullptr;  // null once it is deleted
    EnsembleOptions options_;
    List parameters_;
    bool isBuiltin_ = false;

    // The parts of the map that start-up declared, until someone needs it whole.
    PooledVector<std::span<const Builtin>> builtinTables_;
    PooledVector<std::pair<std::string_view, std::string_view>> builtinMappings_;

    PooledVector<Subcommand> table_;
    uint64_t tableId_ = 0;                 // unique in the process; 0 when the table is out of date
    std::optional<uint64_t> exportEpoch_;  // of the exports that the table was made from, if it was
};

// The ensemble behind a command or an import of it, or null.
inline Ensemble* ensembleOf(Command& command) {
    Callable& callable = callableOf(command.origin());
    return callable.kind == Callable::Kind::Ensemble ? static_cast<Ensemble*>(&callable) : nullptr;
}

// Creates the commands of `table` in ::tcl::NAME, and adds them to the ensemble NAME, which is created
// if need be. Several files may each add their part of one ensemble.
Ensemble& defineEnsemble(Interp& interp, std::string_view name, std::span<const Builtin> table);

// The same for an ensemble that has the full name of its namespace, such as ::tcl::prefix. It becomes a
// subcommand of another through Ensemble::addMapping(), whose arguments must be static.
Ensemble& defineNamespaceEnsemble(Interp& interp, std::string_view fullName, std::span<const Builtin> table);

// For the compiler: the command that `ensemble subcommand ...` goes straight to, if `ensemble` is an
// ensemble made by defineEnsemble() that has no parameters and maps `subcommand` to one word; it is then
// spelt in full. Otherwise null. Configuring an ensemble whose Command has isInlined discards compiled code.
Command* findBuiltinSubcommand(Interp& interp, Command& ensemble, std::string_view& subcommand);

// Whether `name` matches one of the namespace's export patterns.
bool isExported(const Namespace& space, std::string_view name);

}  // namespace feather::core
