// Fast paths for operators, on the integers and doubles that live in a Value's word.
#pragma once

#include <cmath>

#include "vm/machine/registers.h"

namespace feather::core::fast {

// A copy of an operand's word, which holds no reference.
class Borrowed {
public:
    FEATHER_INLINE explicit Borrowed(uint64_t word) : value_(Value::fromWord(word)) {}
    FEATHER_INLINE ~Borrowed() {}  // NOLINT(modernize-use-equals-default): must not release the value
    const Value* operator->() const { return &value_; }
    const Value& operator*() const { return value_; }

    // Integers of more than 53 bits do not compare exactly as doubles.
    FEATHER_INLINE bool isExactDouble() const {
        constexpr int64_t kExact = int64_t{1} << 53;
        return value_.isSmallDouble() ||
               (value_.isSmallInt() && value_.smallInt() > -kExact && value_.smallInt() < kExact);
    }
    FEATHER_INLINE double real() const {
        return value_.isSmallInt() ? static_cast<double>(value_.smallInt()) : value_.smallDouble();
    }

private:
    union {
        Value value_;
    };
};

FEATHER_INLINE uint64_t readableWord(const Registers& r, int32_t operand) {
    const Variable* variable = &r.record(operand);
    if (variable->has(Variable::kSlowToRead)) [[unlikely]] {
        if (variable->has(Variable::kLink)) variable = variable->target;
        if (variable->has(Variable::kSlowToRead)) return 0;
    }
    return variable->value.word();
}

FEATHER_INLINE bool isKnownText(const Value& value) {
    return value.isObject() ? value.object()->numberKind == NumberKind::NotNumeric : !value.isSmallNumber();
}

[[gnu::noinline]] inline bool areEqualWords(uint64_t left, uint64_t right) {
    return Borrowed(left)->equals(*Borrowed(right));
}

template <BinaryOperator op, class Number>
FEATHER_INLINE bool compareNumbers(Number left, Number right) {
    if constexpr (op == BinaryOperator::Less) return left < right;
    if constexpr (op == BinaryOperator::Greater) return left > right;
    if constexpr (op == BinaryOperator::LessOrEqual) return left <= right;
    if constexpr (op == BinaryOperator::GreaterOrEqual) return left >= right;
    return (left == right) == (op == BinaryOperator::Equal);
}

// The operands have 63 bits, so sums cannot overflow. Division rounds down.
template <BinaryOperator op>
FEATHER_INLINE bool computeInts(int64_t left, int64_t right, int64_t& result) {
    using enum BinaryOperator;
    if constexpr (op == Add) result = left + right;
    if constexpr (op == Subtract) result = left - right;
    if constexpr (op == BitAnd) result = left & right;
    if constexpr (op == BitOr) result = left | right;
    if constexpr (op == BitXor) result = left ^ right;
    if constexpr (op == Multiply) return !__builtin_mul_overflow(left, right, &result);
    if constexpr (op == Divide || op == Modulo) {
        if (right == 0) return false;
        if (((left | right) >> 32) == 0) {  // which is much the quicker division
            result = op == Divide ? static_cast<uint32_t>(left) / static_cast<uint32_t>(right)
                                  : static_cast<uint32_t>(left) % static_cast<uint32_t>(right);
            return true;
        }
        const bool roundsWrongWay = left % right != 0 && (left ^ right) < 0;
        result = op == Divide ? left / right - (roundsWrongWay ? 1 : 0)
                              : left % right + (roundsWrongWay ? right : 0);
    }
    if constexpr (op == ShiftLeft || op == ShiftRight) {
        if (static_cast<uint64_t>(right) > 62) return false;
        if constexpr (op == ShiftLeft) return !__builtin_mul_overflow(left, int64_t{1} << right, &result);
        result = left >> right;
    }
    return true;
}

template <BinaryOperator op>
FEATHER_INLINE double computeDoubles(double left, double right) {
    if constexpr (op == BinaryOperator::Add) return left + right;
    if constexpr (op == BinaryOperator::Subtract) return left - right;
    if constexpr (op == BinaryOperator::Multiply) return left * right;
    return left / right;
}

template <Operation operation>
FEATHER_INLINE bool operate(Registers& r, const Instruction& instruction) {
    constexpr BinaryOperator op = operation.op;
    constexpr Operands form = operation.form;
    constexpr bool kNamesLeft = operation.namesLeft();
    constexpr bool kHasConstant = operation.hasConstant();
    constexpr int kPops = form == Operands::Stack ? 2 : (kNamesLeft ? 0 : 1);
    constexpr bool kCompares = op >= BinaryOperator::Less;
    if (kCompares && r.isOutOfSteps(instruction)) return false;

    const Borrowed left(kNamesLeft ? readableWord(r, instruction.a) : r.top[-kPops].word());
    const Borrowed right(kHasConstant              ? Value(instruction.b).word()
                         : form == Operands::Stack ? r.top[-1].word()
                                                   : readableWord(r, instruction.b));
    if (left->isSmallInt() && right->isSmallInt()) [[likely]] {
        if constexpr (kCompares) {
            r.top -= kPops;
            return r.decide(instruction, compareNumbers<op>(left->smallInt(), right->smallInt()));
        } else {
            int64_t result = 0;
            if (!computeInts<op>(left->smallInt(), right->smallInt(), result)) return false;
            r.top -= kPops;
            r.push(result);
            return true;
        }
    }
    if constexpr (kCompares) {
        if (!left.isExactDouble() || !right.isExactDouble()) {
            if constexpr (op < BinaryOperator::Equal) return false;
            if (!isKnownText(*left) && !isKnownText(*right)) return false;
            if (left->isNone() || right->isNone()) return false;
            const bool areEqual = areEqualWords(left->word(), right->word());
            r.drop(kPops);
            return r.decide(instruction, areEqual == (op == BinaryOperator::Equal));
        }
        r.top -= kPops;
        return r.decide(instruction, compareNumbers<op>(left.real(), right.real()));
    } else if constexpr (op <= BinaryOperator::Divide) {
        if (!left->isSmallNumber() || !right->isSmallNumber()) return false;
        const double result = computeDoubles<op>(left.real(), right.real());
        if (std::isnan(result)) return false;
        r.top -= kPops;
        r.push(result);
        return true;
    }
    return false;
}

FEATHER_INLINE bool unary(Registers& r, const Instruction& instruction) {
    if (r.isOutOfSteps(instruction) || !r.top[-1].isSmallInt()) return false;
    const int64_t operand = (--r.top)->smallInt();
    switch (static_cast<UnaryOperator>(instruction.a)) {
        case UnaryOperator::Not: return r.decide(instruction, operand == 0);
        case UnaryOperator::Negate: return r.replace(0, -operand);
        case UnaryOperator::BitNot: return r.replace(0, ~operand);
        default: return r.replace(0, operand);
    }
}

FEATHER_INLINE bool canonical(Registers& r, const Instruction& /*instruction*/) {
    return !r.top[-1].isObject();
}

FEATHER_INLINE bool compareText(Registers& r, const Instruction& instruction) {
    if (r.isOutOfSteps(instruction)) return false;
    const bool areEqual = r.top[-2].equals(r.top[-1]);
    r.drop(2);
    return r.decide(instruction,
                    areEqual == (static_cast<BinaryOperator>(instruction.a) == BinaryOperator::TextEqual));
}

}  // namespace feather::core::fast
