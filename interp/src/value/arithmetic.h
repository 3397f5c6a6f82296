// The operators of `expr` on values of any kind. The evaluator has fast paths for small integers and
// doubles, and comes here for the rest and for every error.
#pragma once

#include <compare>

#include "value/result.h"

namespace feather::core {

enum class BinaryOperator : uint8_t {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitOr,
    BitXor,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    Equal,
    NotEqual,
    TextEqual,
    TextNotEqual,
    TextLess,
    TextGreater,
    TextLessOrEqual,
    TextGreaterOrEqual,
    In,
    NotIn,
};

enum class UnaryOperator : uint8_t { Negate, Plus, BitNot, Not };

// As an expression writes it.
constexpr std::string_view spellingOf(BinaryOperator op) {
    constexpr std::string_view kSpellings[] = {"+",  "-",  "*",  "/",  "%",  "**", "<<", ">>", "&",
                                               "|",  "^",  "<",  ">",  "<=", ">=", "==", "!=", "eq",
                                               "ne", "lt", "gt", "le", "ge", "in", "ni"};
    return kSpellings[static_cast<size_t>(op)];
}
std::string_view spellingOf(UnaryOperator op);

Outcome applyBinary(BinaryOperator op, const Value& left, const Value& right);
Outcome applyUnary(UnaryOperator op, const Value& operand);

// Exact, whatever the kinds. Both values must be numbers.
std::partial_ordering compareNumbers(const Value& left, const Value& right);

// `number` as a value, or Tcl's domain error if it is NaN.
Outcome realResult(double number);

// What `expr` makes of a lone operand: a number in its canonical form, other text as it is; NaN fails.
Outcome canonicalResult(const Value& operand);

// The sum that `incr` stores. Both must be integers, of any size.
Outcome increment(const Value& current, const Value& amount);

}  // namespace feather::core
