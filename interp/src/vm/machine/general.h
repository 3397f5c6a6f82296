// The general implementation of each instruction; instruction.h says which is whose.
#pragma once

#include "vm/machine/code_activation.h"

namespace feather::core::general {

struct Step {
    Interp& interp;
    CodeActivation& activation;
    const Instruction& instruction;
    Value* operands;  // those that it pops; what it only looks at lies at negative indices

    Args args() const { return {operands, instruction.pops}; }
    Code& code() const { return *activation.code; }
};

// general_control.cpp
Outcome unreachable(const Step& step);
Outcome alwaysTrue(const Step& step);
Outcome truthOf(const Step& step);
Outcome matchGlob(const Step& step);
Outcome finish(const Step& step);
Outcome syntaxError(const Step& step);
Outcome reevaluate(const Step& step);
Outcome evaluate(const Step& step);
Outcome invoke(const Step& step);
Outcome invokeComputed(const Step& step);
Outcome invokeList(const Step& step);
Outcome callBuiltin(const Step& step);
Outcome tailCall(const Step& step);
Outcome tailCallList(const Step& step);
Outcome caughtOptions(const Step& step);
Outcome matchHandler(const Step& step);
Outcome supersede(const Step& step);
Outcome rethrow(const Step& step);
Outcome substitute(const Step& step);

// general_variables.cpp
Outcome access(const Step& step);
Outcome accessByName(const Step& step);
Outcome upvar(const Step& step);
Outcome upvarByName(const Step& step);
Outcome linkGlobal(const Step& step);
Outcome linkVariable(const Step& step);
Outcome stepForeach(const Step& step);
Outcome stepDictFor(const Step& step);
Outcome bindDict(const Step& step);
Outcome unbindDict(const Step& step);
Outcome loadOperand(const Step& step, int32_t variable);
const Value& nameOf(const Step& step, int32_t variable);

// general_values.cpp
Outcome expand(const Step& step);
Outcome intrinsic(const Step& step);
Outcome listItem(const Step& step);
Outcome listRest(const Step& step);
Outcome beginForeach(const Step& step);
Outcome beginDictFor(const Step& step);
Outcome unary(const Step& step);
Outcome canonical(const Step& step);
Outcome binary(const Step& step);
Outcome perform(const Step& step, Operation operation);

template <Operation operation>
Outcome operate(const Step& step) {
    return perform(step, operation);
}

}  // namespace feather::core::general
