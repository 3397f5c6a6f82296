// The general implementations of the instructions that compute values.
#include "value/dict.h"
#include "value/sequence.h"
#include "vm/machine/general.h"

namespace feather::core::general {

Started push(const Step& step) {
    return step.instruction.literal();
}

Started join(const Step& step) {
    return joinTexts(step.args());
}

Started buildList(const Step& step) {
    return Value(makeRef<ListRep>(step.args()));
}

Started collect(const Step& step) {
    step.operands[-step.instruction.a].rep<ListRep>()->push(step.operands[0]);
    return {};
}

Started collectEntry(const Step& step) {
    TRY(editDict(step.operands[-step.instruction.a]))->put(step.operands[1], step.operands[0]);
    return {};
}

Started expand(const Step& step) {
    const List items = TRY(toList(step.operands[0]));
    step.operands[-1].rep<ListRep>()->append(items);
    return {};
}

Started intrinsic(const Step& step) {
    const Builtin& builtin = step.instruction.builtin();
    std::array<Value, 5> words;  // no usage error can show the first
    size_t count = 1;
    if (step.instruction.op == Op::ListSet) words[count++] = nameOf(step, step.instruction.a);
    for (const Value& operand : step.args()) words[count++] = operand;
    return builtin.run(step.interp, {words.data(), count}, CallContext(step.activation));
}

Started listItem(const Step& step) {
    return TRY(toElements(step.operands[-1 - step.instruction.b])).at(step.instruction.a);
}

Started listRest(const Step& step) {
    return elementsFrom(step.operands[0], step.instruction.a);
}

// Each list is replaced by a value that no one else holds, so that it stays a list.
Started beginForeach(const Step& step) {
    const size_t count = step.code().loops[step.instruction.a].size();
    for (Value& list : std::span(step.operands - count, count)) {
        if (list.rep<ListRep>() != nullptr && !list.isShared()) continue;
        list = TRY(toElements(list)).toValue();
    }
    return 0;
}

Started beginDictFor(const Step& step) {
    const Ref<const DictRep> dict = TRY(toDict(step.operands[-1]));
    step.operands[-1] = Value(Ref<Rep>(const_cast<DictRep*>(dict.get())));
    return 0;
}

Started unary(const Step& step) {
    return applyUnary(static_cast<UnaryOperator>(step.instruction.a), step.operands[0]);
}

Started canonical(const Step& step) {
    return canonicalResult(step.operands[0]);
}

Started binary(const Step& step) {
    return applyBinary(static_cast<BinaryOperator>(step.instruction.a), step.operands[0], step.operands[1]);
}

Started perform(const Step& step, Operation operation) {
    if (operation.form == Operands::Stack)
        return applyBinary(operation.op, step.operands[0], step.operands[1]);
    const Value left = operation.namesLeft() ? TRY(loadOperand(step, step.instruction.a)) : step.operands[0];
    const Value right =
        operation.hasConstant() ? Value(step.instruction.b) : TRY(loadOperand(step, step.instruction.b));
    return applyBinary(operation.op, left, right);
}

}  // namespace feather::core::general
