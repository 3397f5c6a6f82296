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
    virtual Outcome resume(Interp& interp, Outcome awaited) = 0;

    Activation* below = nullptr;
    int depth = 0;  // how many commands are nested here, for the recursion limit
    const Kind kind;

protected:
    ~Activation() = default;
};

// The level that marks the one Abrupt of each interpreter that stands for "pending".
inline constexpr int kPendingLevel = -1;

inline bool isPending(const Outcome& outcome) {
    return !outcome.ok() && outcome.abrupt().level == kPendingLevel;
}

}  // namespace feather::core
