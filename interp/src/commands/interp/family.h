// The tree of interpreters. A child belongs to its command in the parent, and goes when that does.
#pragma once

#include "commands/interp/children.h"

namespace feather::core {

// One use of `interp OPERATION path ...` or of `child OPERATION ...`.
struct InterpRequest {
    Interp& caller;
    Interp& target;
    Args args;
    size_t firstOperand;

    Args operands() const { return args.subspan(firstOperand); }
};

Status createChild(Interp& parent, const Value& name, bool isSafe);
void deleteChild(Interp& child);
Value childNames(Interp& parent);
bool isAncestorOrSelf(const Interp& ancestor, Interp& interp);
// The names that lead from `ancestor` down to `interp`.
Value pathBetween(const Interp& ancestor, Interp& interp);

// What the command of `child` does; see operations.cpp.
Started invokeChildCommand(Interp& caller, Interp& child, Args args);

// Brackets a call from one interpreter into another: passes limits in, and the outcome back.
class Crossing {
public:
    Crossing(Interp& caller, Interp& callee);
    Crossing(const Crossing&) = delete;
    Crossing& operator=(const Crossing&) = delete;
    ~Crossing();

    // An idle callee otherwise takes a `return` as the end of its script.
    void passReturnOn() { wasIdle_ = false; }

    // Finishes whatever `begin() -> Outcome` starts in the callee.
    template <class Begin>
    Outcome complete(Begin begin) {
        return handBack(callee_->completeNow(begin));
    }

private:
    Outcome handBack(Outcome outcome);

    Interp& caller_;
    Ref<Interp> callee_;
    bool wasIdle_;
    int depthBase_;
};

}  // namespace feather::core
