// The evaluator's own stack.
//
// Tcl-to-Tcl calls do not recurse in C++. Whatever has work under way (a procedure, a script, a
// built-in that waits for its body) is an Activation in a linked stack, and one loop resumes the top
// one. A function that needs a script evaluated pushes an activation and returns "pending"; the real
// outcome later goes to the activation below. A coroutine is a piece of this stack, unlinked.
#pragma once

#include "value/result.h"

namespace feather::core {

class Interp;

// What starting a command or script gives: its outcome if that is known already, or else "pending". It is
// no Result, so TRY rejects it: return it, await it in a Task, or finish it with Interp::completeNow().
class [[nodiscard]] Started {
public:
    Started() = default;
    template <class From>
    requires std::convertible_to<From, Outcome> FEATHER_INLINE
    Started(From&& outcome)  // NOLINT(bugprone-forwarding-*)
        : outcome_(std::forward<From>(outcome)) {}
    // Has `make() -> Outcome` build the outcome in place.
    template <class Make>
    FEATHER_INLINE Started(std::in_place_t /*tag*/, Make make) : outcome_(make()) {}

    static Started pending() { return Value::fromWord(Value::kUnusedWord); }
    bool isPending() const { return outcome_->word() == Value::kUnusedWord; }
    // It must not be pending.
    Outcome& outcome() {
        FEATHER_ASSERT(!isPending());
        return outcome_;
    }
    Outcome take() { return std::move(outcome()); }

private:
    Outcome outcome_;
};

// For a column of a table, some of whose functions give an Outcome, and some a Started.
template <class Parameter>
class Starter {
public:
    constexpr Starter(Outcome (*function)(Parameter)) : plain_(function) {}
    constexpr Starter(Started (*function)(Parameter)) : starting_(function) {}

    Started operator()(Parameter argument) const {
        return plain_ != nullptr ? plain_(argument) : starting_(argument);
    }

private:
    Outcome (*plain_)(Parameter) = nullptr;
    Started (*starting_)(Parameter) = nullptr;
};

class Activation {
public:
    enum class Kind : uint8_t {
        Code,      // a CodeActivation
        Wrapper,   // only wraps a command, so a tail call may finish it early
        TailCall,  // the same, and it is the WordsActivation of a tail call
        Words,     // a WordsActivation that evaluates a list as a script
        Entry,     // the floor of an evaluation that C++ waits for
        Other,
    };

    explicit Activation(Kind itsKind = Kind::Other) : kind(itsKind) {}
    Activation(const Activation&) = delete;
    Activation& operator=(const Activation&) = delete;

    // Continues with the outcome of what it waited for. Either it pops and frees itself and gives its
    // own outcome, or it gives "pending".
    virtual Started resume(Interp& interp, Outcome awaited) = 0;

    Activation* below = nullptr;
    int depth = 0;  // how many commands are nested here, for the recursion limit
    const Kind kind;

protected:
    ~Activation() = default;
};

}  // namespace feather::core
