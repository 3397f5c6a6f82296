// Limits on a child interpreter: `interp limit`, `interp cancel`, and those of its ancestors.
//
// A child is granted steps in batches, never more than its parent has left, and what it takes is charged
// to all its ancestors. Every limit is checked when a batch runs out. A limit on time also sets a Timer,
// which reaches into commands that work or wait for long.
#pragma once

#include "commands/interp/family.h"

namespace feather::core {

void drawStepsFromParent(Interp& child);

// Charges the ancestors for the steps taken so far, and ends the batch. Call when control passes from one
// interpreter to another.
void settleSteps(Interp& interp);

// Whether `failure` comes from a limit that binds `callee` but not `caller`.
bool isStoppedBelow(Interp& caller, Interp& callee, const Abrupt& failure);

Outcome configureLimit(const InterpRequest& request);

// Makes the next step of `target` fail. `message` may be none.
Outcome cancelEvaluation(Interp& caller, Interp& target, const Value& message, bool unwinds);
// That failure, if it is still to come; otherwise null.
Failure takeCancellation(Interp& interp);

}  // namespace feather::core
