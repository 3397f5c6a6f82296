// What commands do. Built-ins are rows of a table, whose arity and usage are checked in one place.
#pragma once

#include <climits>

#include "scope/command.h"
#include "vm/activation.h"
#include "vm/call_context.h"
#include "vm/usage.h"

namespace feather::core {

class Interp;

class Callable : public Handler {
public:
    enum class Kind : uint8_t { Builtin, Procedure, Ensemble, Other };

    explicit Callable(Kind itsKind = Kind::Other) : kind(itsKind) {}

    // May give "pending". `args` lasts until the command has finished; the handler and `command` last
    // only until this function returns, unless it takes a Ref to them.
    virtual Started invoke(Interp& interp, Command& command, Args args) = 0;
    // What `info cmdtype` says.
    virtual std::string_view typeName() const { return "native"; }

    const Kind kind;
};

// The command must not be deleted.
inline Callable& callableOf(const Command& command) {
    return static_cast<Callable&>(*command.handler);
}

inline constexpr int kAnyCount = INT_MAX;

// The function of a built-in, which has one of three signatures.
class BuiltinFunction {
public:
    using Plain = Outcome (*)(Interp& interp, Args args);
    using Starting = Started (*)(Interp& interp, Args args);  // it may leave a script to be evaluated
    using WithContext = Outcome (*)(Interp& interp, Args args, CallContext context);

    constexpr BuiltinFunction(Plain function) : plain_(function) {}
    constexpr BuiltinFunction(Starting function) : starting_(function) {}
    constexpr BuiltinFunction(WithContext function) : withContext_(function) {}

    template <std::convertible_to<Plain> Lambda>
    constexpr BuiltinFunction(Lambda lambda) : plain_(lambda) {}

    FEATHER_INLINE Started operator()(Interp& interp, Args args, CallContext context = {}) const {
        if (starting_ != nullptr) return starting_(interp, args);
        return {std::in_place, [&] { return finish(interp, args, context); }};
    }
    bool mayBePending() const { return starting_ != nullptr; }
    // For one that may not.
    FEATHER_INLINE Outcome finish(Interp& interp, Args args, CallContext context) const {
        return plain_ != nullptr ? plain_(interp, args) : withContext_(interp, args, context);
    }

private:
    Plain plain_ = nullptr;
    Starting starting_ = nullptr;
    WithContext withContext_ = nullptr;
};

// args[0] is the command's name, or the subcommand's; the counts and the usage are of what follows it.
struct Builtin {
    std::string_view name;
    int minArguments;
    int maxArguments;
    std::string_view usage;
    BuiltinFunction run;

    bool accepts(size_t argumentCount) const {
        return argumentCount >= static_cast<size_t>(minArguments) &&
               argumentCount <= static_cast<size_t>(maxArguments);
    }
};

class BuiltinCallable final : public Callable {
public:
    explicit BuiltinCallable(const Builtin& row) : Callable(Kind::Builtin), builtin(row) {}
    Started invoke(Interp& interp, Command& /*command*/, Args args) override {
        return call(interp, args, {});
    }
    FEATHER_INLINE Started call(Interp& interp, Args args, CallContext context) const {
        if (!builtin.accepts(args.size() - 1)) return wrongArgs(interp, args, 1, builtin.usage);
        return builtin.run(interp, args, context);
    }

    const Builtin& builtin;
};

// Creates the commands of a table, which must be static, in the namespace `space`.
void defineCommands(Interp& interp, std::span<const Builtin> table, std::string_view space = "::");

}  // namespace feather::core
