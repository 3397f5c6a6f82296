#include "value/arithmetic.h"

#include <algorithm>
#include <cmath>

#include "value/alarm.h"
#include "value/big_int.h"
#include "value/bytes.h"
#include "value/list.h"
#include "value/number.h"
#include "value/number_text.h"
#include "value/sequence.h"
#include "value/text.h"
#include "value/text_equality.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

enum class Accepts : bool { AnyNumber, Integers };

Failure operandError(const Value& operand, std::string_view role, std::string_view spelling) {
    const std::string use = cat(" as ", role, " of \"", spelling, '"');
    std::string_view what = "non-numeric string";
    if (numberKind(operand) == NumberKind::Double) {
        what = std::isnan(knownDouble(operand)) ? "non-numeric floating-point value" : "floating-point value";
    } else if (looksLikeList(operand)) {
        return error(cat("cannot use a list", use), {"ARITH", "DOMAIN", "list"});
    }
    return error(cat("cannot use ", what, " \"", operand, '"', use), {"ARITH", "DOMAIN", what});
}

bool isAcceptable(const Value& operand, Accepts accepts) {
    const NumberKind kind = numberKind(operand);
    if (kind != NumberKind::Double) return kind != NumberKind::NotNumeric;
    return accepts == Accepts::AnyNumber && !std::isnan(knownDouble(operand));
}

Failure divisionByZeroError() {
    return error("divide by zero", {"ARITH", "DIVZERO", "divide by zero"});
}

Failure negativePowerOfZeroError() {
    const Value message = "exponentiation of zero by negative power";
    return error(message, {"ARITH", "DOMAIN", message});
}

Outcome applyToReals(BinaryOperator op, double left, double right) {
    switch (op) {
        case BinaryOperator::Add: return realResult(left + right);
        case BinaryOperator::Subtract: return realResult(left - right);
        case BinaryOperator::Multiply: return realResult(left * right);
        case BinaryOperator::Divide: return realResult(left / right);
        default:
            if (left == 0 && right < 0) return negativePowerOfZeroError();
            return realResult(std::pow(left, right));
    }
}

std::optional<int64_t> powerInWord(int64_t base, int64_t exponent) {
    if (exponent < 0) return std::nullopt;
    int64_t result = 1;
    while (true) {
        if ((exponent & 1) != 0 && __builtin_mul_overflow(result, base, &result)) return std::nullopt;
        exponent >>= 1;
        if (exponent == 0) return result;
        if (__builtin_mul_overflow(base, base, &base)) return std::nullopt;
    }
}

// Nothing if the answer does not fit 64 bits, or is an error.
std::optional<int64_t> applyToWords(BinaryOperator op, int64_t left, int64_t right) {
    int64_t result = 0;
    const auto unless = [&result](bool overflowed) {
        return overflowed ? std::nullopt : std::optional(result);
    };
    switch (op) {
        case BinaryOperator::Add: return unless(__builtin_add_overflow(left, right, &result));
        case BinaryOperator::Subtract: return unless(__builtin_sub_overflow(left, right, &result));
        case BinaryOperator::Multiply: return unless(__builtin_mul_overflow(left, right, &result));
        case BinaryOperator::Divide:
        case BinaryOperator::Modulo: {
            if (right == 0 || (right == -1 && left == INT64_MIN)) return std::nullopt;
            const bool roundedUp = left % right != 0 && (left < 0) != (right < 0);
            if (op == BinaryOperator::Divide) return left / right - (roundedUp ? 1 : 0);
            return left % right + (roundedUp ? right : 0);
        }
        case BinaryOperator::Power: return powerInWord(left, right);
        case BinaryOperator::ShiftLeft:
            if (right < 0 || right > 63) return std::nullopt;
            return unless(__builtin_mul_overflow(left, uint64_t{1} << right, &result));
        case BinaryOperator::ShiftRight:
            if (right < 0) return std::nullopt;
            return left >> std::min<int64_t>(right, 63);
        case BinaryOperator::BitAnd: return left & right;
        case BinaryOperator::BitOr: return left | right;
        default: return left ^ right;
    }
}

std::optional<Int128> knownInt128(const Value& integer) {
    if (numberKind(integer) == NumberKind::Int) return knownInt(integer);
    return knownBig(integer)->number.toInt128();
}

// Hashes and random generators overflow 64 bits at every step. Nothing if 128 bits may not do, or for an
// error.
std::optional<Int128> applyToDoubleWords(BinaryOperator op, Int128 left, Int128 right) {
    const auto fits = [](Int128 number, int bits) { return number >> bits == 0 || number >> bits == -1; };
    const auto onlyIf = [](bool isExact, auto compute) {
        return isExact ? std::optional<Int128>(compute()) : std::nullopt;
    };
    switch (op) {
        case BinaryOperator::Add:
            return onlyIf(fits(left, 126) && fits(right, 126), [&] { return left + right; });
        case BinaryOperator::Subtract:
            return onlyIf(fits(left, 126) && fits(right, 126), [&] { return left - right; });
        case BinaryOperator::Multiply:
            return onlyIf((fits(left, 63) && right >> 64 == 0) || (left >> 64 == 0 && fits(right, 63)) ||
                              (fits(left, 63) && fits(right, 63)),
                          [&] { return left * right; });
        case BinaryOperator::Divide: return onlyIf(left >= 0 && right > 0, [&] { return left / right; });
        case BinaryOperator::Modulo: return onlyIf(left >= 0 && right > 0, [&] { return left % right; });
        case BinaryOperator::ShiftLeft:
            return onlyIf(right >= 0 && right < 127 && fits(left, 127 - static_cast<int>(right)),
                          [&] { return left << right; });
        case BinaryOperator::ShiftRight:
            return onlyIf(right >= 0 && right < 128, [&] { return left >> right; });
        case BinaryOperator::BitAnd: return left & right;
        case BinaryOperator::BitOr: return left | right;
        case BinaryOperator::BitXor: return left ^ right;
        default: return std::nullopt;
    }
}

// A count of bits or factors that is not negative, clamped just above any that could succeed.
int clampedCount(const BigInt& count) {
    constexpr int64_t kTooMany = 2 * kMaxIntegerBits;
    return static_cast<int>(count.fitsInt64() ? std::min(count.lowBits(), kTooMany) : kTooMany);
}

double log2OfMagnitude(const BigInt& number) {
    const int dropped = std::max(number.bitCount() - 64, 0);
    return std::log2((number.abs() >> dropped).toDouble()) + dropped;
}

Outcome bigPower(const BigInt& base, const BigInt& exponent) {
    if (exponent.isZero()) return Value(1);
    if (base.isZero()) return exponent.isNegative() ? Outcome(negativePowerOfZeroError()) : Value(0);
    if (base.bitCount() == 1) return Value((exponent.lowBits() & 1) != 0 ? base.lowBits() : 1);
    if (exponent.isNegative()) return Value(0);
    const int count = clampedCount(exponent);
    if (log2OfMagnitude(base) * count >= kMaxIntegerBits) return error("exponent too large");
    return makeInteger(base == 2 ? BigInt(1) << count : base.power(count));
}

Outcome bigShift(BinaryOperator op, const BigInt& number, const BigInt& distance) {
    if (distance.isNegative()) return error("negative shift argument");
    if (number.isZero()) return Value(0);
    const int bits = clampedCount(distance);
    if (op == BinaryOperator::ShiftRight) return makeInteger(number >> bits);
    if (number.bitCount() + bits > kMaxIntegerBits) return error("integer value too large to represent");
    return makeInteger(number << bits);
}

Outcome applyToBigs(BinaryOperator op, const BigInt& left, const BigInt& right) {
    switch (op) {
        case BinaryOperator::Add: return makeInteger(left + right);
        case BinaryOperator::Subtract: return makeInteger(left - right);
        case BinaryOperator::Multiply: return makeInteger(left * right);
        case BinaryOperator::Divide:
        case BinaryOperator::Modulo: {
            if (right.isZero()) return divisionByZeroError();
            BigInt::Division division = left.divide(right);
            return makeInteger(
                std::move(op == BinaryOperator::Divide ? division.quotient : division.remainder));
        }
        case BinaryOperator::Power: return bigPower(left, right);
        case BinaryOperator::ShiftLeft:
        case BinaryOperator::ShiftRight: return bigShift(op, left, right);
        case BinaryOperator::BitAnd: return makeInteger(left & right);
        case BinaryOperator::BitOr: return makeInteger(left | right);
        default: return makeInteger(left ^ right);
    }
}

Outcome applyArithmetic(BinaryOperator op, const Value& left, const Value& right, Accepts accepts) {
    const NumberKind leftKind = numberKind(left);
    const NumberKind rightKind = numberKind(right);
    if (leftKind == NumberKind::Int && rightKind == NumberKind::Int) {
        if (const auto result = applyToWords(op, knownInt(left), knownInt(right))) return Value(*result);
    }
    if (!isAcceptable(left, accepts)) return operandError(left, "left operand", spellingOf(op));
    if (!isAcceptable(right, accepts)) return operandError(right, "right operand", spellingOf(op));
    if (leftKind == NumberKind::Double || rightKind == NumberKind::Double) {
        return applyToReals(op, nearestDouble(left), nearestDouble(right));
    }
    const std::optional<Int128> wideLeft = knownInt128(left);
    const std::optional<Int128> wideRight = knownInt128(right);
    if (const auto result =
            wideLeft && wideRight ? applyToDoubleWords(op, *wideLeft, *wideRight) : std::nullopt) {
        const auto low = static_cast<int64_t>(*result);
        return low == *result ? Value(low) : makeInteger(BigInt::fromInt128(*result));
    }
    return applyToBigs(op, knownBig(left)->number, knownBig(right)->number);
}

std::partial_ordering compareIntegerWithReal(const Value& integer, double real) {
    if (std::isinf(real)) return 0.0 <=> real;
    // Rounding keeps order, so only a tie needs an exact comparison, and then `real` is whole.
    const double rounded = nearestDouble(integer);
    if (rounded != real || std::fabs(real) < 0x1p53) return rounded <=> real;
    return knownBig(integer)->number <=> BigInt::fromDouble(real);
}

std::partial_ordering compareAsText(const Value& left, const Value& right) {
    return compareValues(left, right) <=> 0;
}

bool areBothNumbers(const Value& left, const Value& right) {
    if (left.isEmpty() || right.isEmpty()) return false;  // which spares the other the making of its text
    return numberKind(left) != NumberKind::NotNumeric && numberKind(right) != NumberKind::NotNumeric;
}

std::partial_ordering compareOperands(const Value& left, const Value& right) {
    return areBothNumbers(left, right) ? compareNumbers(left, right) : compareAsText(left, right);
}

bool areEqualOperands(const Value& left, const Value& right) {
    return areBothNumbers(left, right) ? std::is_eq(compareNumbers(left, right)) : left.equals(right);
}

Result<bool> isElementOf(const Value& wanted, const Value& list) {
    const auto* sequence = takesFastPaths() ? list.rep<SequenceRep>() : nullptr;
    if (const std::optional<bool> has = sequence != nullptr ? sequence->contains(wanted) : std::nullopt)
        return *has;
    const List elements = TRY(toList(list));
    if (!takesFastPaths() || (wanted.isObject() && !wanted.hasText())) {
        return std::any_of(elements.begin(), elements.end(),
                           [&](const Value& item) { return item.equals(wanted); });
    }
    TextBuffer buffer;
    return std::any_of(elements.begin(), elements.end(), TextEquality(wanted.str(buffer)));
}

Value canonicalNumber(const Value& number) {
    if (!number.hasText()) return number;
    switch (numberKind(number)) {
        case NumberKind::Int: return knownInt(number);
        case NumberKind::Double: return knownDouble(number);
        default: break;
    }
    Value big(knownBig(number));
    big.object()->numberKind = NumberKind::Big;
    return big;
}

Failure notAnIntegerError(const Value& value) {
    if (numberKind(value) == NumberKind::NotNumeric) return expectedError("integer", value);
    return error(cat("expected integer but got \"", value, '"'), {"TCL", "VALUE", "INTEGER"});
}

}  // namespace

std::string_view spellingOf(UnaryOperator op) {
    return std::string_view("-+~!").substr(static_cast<size_t>(op), 1);
}

Outcome realResult(double number) {
    if (!std::isnan(number)) return Value(number);
    const Value message = "domain error: argument not in valid range";
    return error(message, {"ARITH", "DOMAIN", message});
}

std::partial_ordering compareNumbers(const Value& left, const Value& right) {
    const NumberKind leftKind = numberKind(left);
    const NumberKind rightKind = numberKind(right);
    if (leftKind == NumberKind::Int && rightKind == NumberKind::Int)
        return knownInt(left) <=> knownInt(right);
    if (rightKind == NumberKind::Double) {
        if (leftKind == NumberKind::Double) return knownDouble(left) <=> knownDouble(right);
        return compareIntegerWithReal(left, knownDouble(right));
    }
    // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 for a pointer
    if (leftKind == NumberKind::Double) return 0 <=> compareIntegerWithReal(right, knownDouble(left));
    pollLimits();
    return knownBig(left)->number <=> knownBig(right)->number;
}

Outcome applyBinary(BinaryOperator op, const Value& left, const Value& right) {
    switch (op) {
        case BinaryOperator::Add:
        case BinaryOperator::Subtract:
        case BinaryOperator::Multiply:
        case BinaryOperator::Divide:
        case BinaryOperator::Power: return applyArithmetic(op, left, right, Accepts::AnyNumber);
        case BinaryOperator::Less: return Value(std::is_lt(compareOperands(left, right)));
        case BinaryOperator::Greater: return Value(std::is_gt(compareOperands(left, right)));
        case BinaryOperator::LessOrEqual: return Value(std::is_lteq(compareOperands(left, right)));
        case BinaryOperator::GreaterOrEqual: return Value(std::is_gteq(compareOperands(left, right)));
        case BinaryOperator::Equal: return Value(areEqualOperands(left, right));
        case BinaryOperator::NotEqual: return Value(!areEqualOperands(left, right));
        case BinaryOperator::TextEqual: return Value(left.equals(right));
        case BinaryOperator::TextNotEqual: return Value(!left.equals(right));
        case BinaryOperator::TextLess: return Value(std::is_lt(compareAsText(left, right)));
        case BinaryOperator::TextGreater: return Value(std::is_gt(compareAsText(left, right)));
        case BinaryOperator::TextLessOrEqual: return Value(std::is_lteq(compareAsText(left, right)));
        case BinaryOperator::TextGreaterOrEqual: return Value(std::is_gteq(compareAsText(left, right)));
        case BinaryOperator::In: return Value(TRY(isElementOf(left, right)));
        case BinaryOperator::NotIn: return Value(!TRY(isElementOf(left, right)));
        default: return applyArithmetic(op, left, right, Accepts::Integers);
    }
}

Outcome applyUnary(UnaryOperator op, const Value& operand) {
    const NumberKind kind = numberKind(operand);
    if (op == UnaryOperator::Not && kind == NumberKind::NotNumeric) {
        if (const std::optional<bool> truth = parseBooleanWord(operand.str())) return Value(!*truth);
    }
    if (!isAcceptable(operand, op == UnaryOperator::BitNot ? Accepts::Integers : Accepts::AnyNumber)) {
        return operandError(operand, "operand", spellingOf(op));
    }
    switch (op) {
        case UnaryOperator::Plus: return canonicalNumber(operand);
        case UnaryOperator::Not: return Value(!TRY(toBool(operand)));
        case UnaryOperator::BitNot: return applyBinary(BinaryOperator::Subtract, -1, operand);
        default:
            if (kind == NumberKind::Double) return Value(-knownDouble(operand));
            return applyBinary(BinaryOperator::Subtract, 0, operand);
    }
}

Outcome canonicalResult(const Value& operand) {
    const NumberKind kind = numberKind(operand);
    if (kind == NumberKind::Double) return realResult(knownDouble(operand));
    return kind == NumberKind::NotNumeric ? operand : canonicalNumber(operand);
}

Outcome increment(const Value& current, const Value& amount) {
    // Tcl asks whether both are numbers before it asks whether they are integers.
    const bool blamesCurrent =
        numberKind(current) == NumberKind::NotNumeric ||
        (!isInteger(numberKind(current)) && numberKind(amount) != NumberKind::NotNumeric);
    if (blamesCurrent) return notAnIntegerError(current);
    if (!isInteger(numberKind(amount))) {
        Failure failure = notAnIntegerError(amount);
        failure->note("(reading increment)");
        return failure;
    }
    return applyArithmetic(BinaryOperator::Add, current, amount, Accepts::Integers);
}

}  // namespace feather::core
