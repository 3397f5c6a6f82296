// Between abrupt completions and what scripts see of them: return options, ::errorInfo, ::errorCode.
#pragma once

#include "value/result.h"

namespace feather::core {

class Interp;

// What `return` gives for these option words and this result.
Outcome makeReturn(Interp& interp, Args optionWords, Value result);

// The result or message of an outcome.
inline const Value& resultOf(const Outcome& outcome) {
    return outcome.ok() ? *outcome : outcome.abrupt().value;
}

// The options dict that `catch` gives.
Value optionsOf(Interp& interp, const Outcome& outcome);

// Call on a failure that goes no further: if it is an error, sets ::errorInfo and ::errorCode.
// As in Tcl, a catch that ignores the options does not write again what a trace has already seen.
void recordCaught(Interp& interp, Abrupt& failure, bool ignoresOptions = false);

// Call when an error's trace has grown: a write trace on ::errorInfo sees each stage, as in Tcl.
void publishIfWatched(Interp& interp, Abrupt& failure);

// Whether a handler of `try` takes `outcome`. `errorCodePrefix` must be a list.
bool matchesHandler(const Outcome& outcome, int code, const Value& errorCodePrefix);

// Gives an error of a handler or a `finally` script its -during option.
void noteSuperseded(Interp& interp, Abrupt& failure, const Outcome& earlier);

// Call on a failure that was caught, and now goes on: it is in the trace, and its options have Tcl's order.
void noteRethrown(const Interp& interp, Abrupt& failure);

// Adds `words` to the trace of an error that came from invoking them, as for a command's callback.
void noteFailedCall(Interp& interp, Abrupt& failure, Args words);

// Takes one level off a `return`, as leaving a procedure or a sourced file does.
Outcome leaveLevel(Interp& interp, Outcome outcome);

// For the outermost evaluation: takes a level off, and makes an error of any other code.
Outcome leaveTopLevel(Interp& interp, Outcome outcome);

// "ok", "error", "return", "break", "continue", or an integer.
Result<int> toResultCode(const Value& code);

}  // namespace feather::core
