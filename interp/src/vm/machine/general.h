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
Started nothing(const Step& step);
Started switchOnText(const Step& step);
Started beginCatch(const Step& step);
Started caughtResult(const Step& step);
Started caughtCode(const Step& step);
Started alwaysTrue(const Step& step);
Started truthOf(const Step& step);
Started match(const Step& step);
Started finish(const Step& step);
Started syntaxError(const Step& step);
Started constantError(const Step& step);
Started reevaluate(const Step& step);
Started evaluate(const Step& step);
Started invoke(const Step& step);
Started invokeComputed(const Step& step);
Started invokeList(const Step& step);
Started callBuiltin(const Step& step);
Started tailCall(const Step& step);
Started tailCallList(const Step& step);
Started caughtOptions(const Step& step);
Started matchHandler(const Step& step);
Started supersede(const Step& step);
Started rethrow(const Step& step);
Started substitute(const Step& step);

// general_variables.cpp
Started access(const Step& step);
Started accessByName(const Step& step);
Started upvar(const Step& step);
Started upvarByName(const Step& step);
Started linkGlobal(const Step& step);
Started linkVariable(const Step& step);
Started stepForeach(const Step& step);
Started stepDictFor(const Step& step);
Started bindDict(const Step& step);
Started unbindDict(const Step& step);
Outcome loadOperand(const Step& step, int32_t variable);
const Value& nameOf(const Step& step, int32_t variable);

// general_values.cpp
Started push(const Step& step);
Started join(const Step& step);
Started buildList(const Step& step);
Started collect(const Step& step);
Started collectEntry(const Step& step);
Started expand(const Step& step);
Started intrinsic(const Step& step);
Started listItem(const Step& step);
Started listRest(const Step& step);
Started beginForeach(const Step& step);
Started beginDictFor(const Step& step);
Started unary(const Step& step);
Started canonical(const Step& step);
Started binary(const Step& step);
Started perform(const Step& step, Operation operation);

template <Operation operation>
Started operate(const Step& step) {
    return perform(step, operation);
}

}  // namespace feather::core::general
