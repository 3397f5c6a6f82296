// The operators of expressions as commands, in tcl::mathop.
#include "commands/builtins.h"
#include "scope/namespace.h"
#include "value/arithmetic.h"

namespace feather::core {

namespace {

template <UnaryOperator op>
Outcome prefixOperator(Interp& /*interp*/, Args args) {
    return applyUnary(op, args[1]);
}

Outcome foldFromLeft(BinaryOperator op, Args operands) {
    Value result = TRY(applyBinary(op, operands[0], operands[1]));
    for (const Value& operand : operands.subspan(2)) result = TRY(applyBinary(op, result, operand));
    return result;
}

template <BinaryOperator op>
Outcome infixOperator(Interp& /*interp*/, Args args) {
    return applyBinary(op, args[1], args[2]);
}

template <BinaryOperator op, int identity>
Outcome associativeOperator(Interp& /*interp*/, Args args) {
    if (args.size() == 1) return Value(identity);
    return args.size() == 2 ? applyBinary(op, args[1], identity) : foldFromLeft(op, args.subspan(1));
}

Outcome minusOperator(Interp& /*interp*/, Args args) {
    if (args.size() == 2) return applyUnary(UnaryOperator::Negate, args[1]);
    return foldFromLeft(BinaryOperator::Subtract, args.subspan(1));
}

Outcome divideOperator(Interp& /*interp*/, Args args) {
    if (args.size() == 2) return applyBinary(BinaryOperator::Divide, 1.0, args[1]);
    return foldFromLeft(BinaryOperator::Divide, args.subspan(1));
}

Outcome powerOperator(Interp& /*interp*/, Args args) {
    if (args.size() == 1) return Value(1);
    if (args.size() == 2) return applyBinary(BinaryOperator::Power, args[1], 1);
    Value result = args.back();
    for (size_t i = args.size() - 2; i > 0; --i)
        result = TRY(applyBinary(BinaryOperator::Power, args[i], result));
    return result;
}

// Whether the comparison holds between each argument and the next.
template <BinaryOperator op>
Outcome chainedOperator(Interp& /*interp*/, Args args) {
    for (size_t i = 2; i < args.size(); ++i) {
        if (TRY(applyBinary(op, args[i - 1], args[i])).smallInt() == 0) return Value(false);
    }
    return Value(true);
}

constexpr Builtin kMathOperators[] = {
    {"!", 1, 1, "boolean", prefixOperator<UnaryOperator::Not>},
    {"~", 1, 1, "integer", prefixOperator<UnaryOperator::BitNot>},
    {"+", 0, kAnyCount, "", associativeOperator<BinaryOperator::Add, 0>},
    {"*", 0, kAnyCount, "", associativeOperator<BinaryOperator::Multiply, 1>},
    {"&", 0, kAnyCount, "", associativeOperator<BinaryOperator::BitAnd, -1>},
    {"|", 0, kAnyCount, "", associativeOperator<BinaryOperator::BitOr, 0>},
    {"^", 0, kAnyCount, "", associativeOperator<BinaryOperator::BitXor, 0>},
    {"-", 1, kAnyCount, "value ?value ...?", minusOperator},
    {"/", 1, kAnyCount, "value ?value ...?", divideOperator},
    {"**", 0, kAnyCount, "", powerOperator},
    {"%", 2, 2, "integer integer", infixOperator<BinaryOperator::Modulo>},
    {"<<", 2, 2, "integer shift", infixOperator<BinaryOperator::ShiftLeft>},
    {">>", 2, 2, "integer shift", infixOperator<BinaryOperator::ShiftRight>},
    {"!=", 2, 2, "value value", infixOperator<BinaryOperator::NotEqual>},
    {"ne", 2, 2, "value value", infixOperator<BinaryOperator::TextNotEqual>},
    {"in", 2, 2, "value list", infixOperator<BinaryOperator::In>},
    {"ni", 2, 2, "value list", infixOperator<BinaryOperator::NotIn>},
    {"==", 0, kAnyCount, "", chainedOperator<BinaryOperator::Equal>},
    {"<", 0, kAnyCount, "", chainedOperator<BinaryOperator::Less>},
    {"<=", 0, kAnyCount, "", chainedOperator<BinaryOperator::LessOrEqual>},
    {">", 0, kAnyCount, "", chainedOperator<BinaryOperator::Greater>},
    {">=", 0, kAnyCount, "", chainedOperator<BinaryOperator::GreaterOrEqual>},
    {"eq", 0, kAnyCount, "", chainedOperator<BinaryOperator::TextEqual>},
    {"lt", 0, kAnyCount, "", chainedOperator<BinaryOperator::TextLess>},
    {"le", 0, kAnyCount, "", chainedOperator<BinaryOperator::TextLessOrEqual>},
    {"gt", 0, kAnyCount, "", chainedOperator<BinaryOperator::TextGreater>},
    {"ge", 0, kAnyCount, "", chainedOperator<BinaryOperator::TextGreaterOrEqual>},
};

}  // namespace

void defineMathOperators(Interp& interp) {
    constexpr std::string_view kSpace = "::tcl::mathop";
    defineCommands(interp, kMathOperators, kSpace);
    ensureNamespace(interp, kSpace, interp.globalNamespace()).exportPatterns.emplace_back("*");
}

}  // namespace feather::core
