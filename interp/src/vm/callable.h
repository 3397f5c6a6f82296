// What commands do. Built-ins are rows of a table, whose arity and usage are checked in one place.
#pragma once

#include <climits>

#include "scope/command.h"
#include "vm/usage.h"

namespace feather::core {

class Interp;

class Callable : public Handler {
public:
    enum class Kind : uint8_t { Builtin, Procedure, Ensemble, Other };

    explicit Callable(Kind itsKind = Kind::Other) : kind(itsKind) {}

    // May give "pending". `args` lasts until the command has finished; the handler and `command` last
    // only until this function returns, unless it takes a Ref to them.
    virtual Outcome invoke(Interp& interp, Command& command, Args args) = 0;
    // What `info cmdtype` says.
    virtual std::string_view typeName() const { return "native"; }

    const Kind kind;
};

// The command must not be deleted.
inline Callable& callableOf(const Command& command) {
    return static_cast<Callable&>(*command.handler);
}

inline constexpr int kAnyCount = INT_MAX;

// args[0] is the command's name, or the subcommand's; the counts and the usage are of what follows it.
struct Builtin {
    std::string_view name;
    int minArguments;
    int maxArguments;
    std::string_view usage;
    Outcome (*run)(Interp& interp, Args args);

    bool accepts(size_t argumentCount) const {
        return argumentCount >= static_cast<size_t>(minArguments) &&
               argumentCount <= static_cast<size_t>(maxArguments);
    }
};

class BuiltinCallable final : public Callable {
public:
    explicit BuiltinCallable(const Builtin& row) : Callable(Kind::Builtin), builtin(row) {}
    Outcome invoke(Interp& interp, Command& /*command*/, Args args) override {
        if (!builtin.accepts(args.size() - 1)) return wrongArgs(interp, args, 1, builtin.usage);
        return builtin.run(interp, args);
    }

    const Builtin& builtin;
};

// Creates the commands of a table, which must be static, in the namespace `space`.
void defineCommands(Interp& interp, std::span<const Builtin> table, std::string_view space = "::");

}  // namespace feather::core
