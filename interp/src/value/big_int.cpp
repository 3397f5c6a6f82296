#include "value/big_int.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "value/alarm.h"
#include "value/number.h"
#include "value/number_text.h"

namespace feather::core {

namespace {

// libtommath divides, and converts to and from text, in quadratic time. Above these sizes the work is
// halved recursively, so that it rests on the library's fast multiplication.
constexpr int kSchoolDivisionBits = 4096;
constexpr size_t kWordDigits = 15;  // fit 63 bits in any radix up to 16

static_assert(MP_DIGIT_BIT % 12 == 0,
              "no binary, octal or hexadecimal digit lies across two of the library's");

constexpr int kMantissaBits = std::numeric_limits<double>::digits;

// With the arguments that this file passes, the library fails only for want of memory.
void checkTommath(mp_err status) {
    if (status != MP_OKAY) throw std::bad_alloc();
}

void checkIntegerBits(int64_t bits) {
    if (bits > kMaxIntegerBits) throw ResourceError("integer value too large to represent");
    checkValueSize(bits / 8);
}

// The library's multiplication cannot be stopped, so it is given no more than a few milliseconds' work.
constexpr int kLongestUnbrokenProduct = 1 << 18;

// One step of Karatsuba's method.
BigInt productByHalves(const BigInt& longer, const BigInt& other) {
    const int half = longer.bitCount() / 2;
    const BigInt high = longer >> half;
    const BigInt low = longer - (high << half);
    if (other.bitCount() <= half) return ((high * other) << half) + low * other;
    const BigInt otherHigh = other >> half;
    const BigInt otherLow = other - (otherHigh << half);
    const bool isSquare = &longer == &other;
    const BigInt sum = high + low;
    const BigInt highs = high * (isSquare ? high : otherHigh);
    const BigInt lows = low * (isSquare ? low : otherLow);
    const BigInt sums = isSquare ? sum * sum : sum * (otherHigh + otherLow);
    return (highs << (2 * half)) + ((sums - highs - lows) << half) + lows;
}

// Converts between numbers and digits by splitting them at a power of the radix.
class RadixConverter {
public:
    explicit RadixConverter(int radix) : radix_(radix) {}

    BigInt read(std::string_view digits) {
        if (digits.size() <= kWordDigits) {
            int64_t word = 0;
            std::from_chars(digits.data(), digits.data() + digits.size(), word, radix_);
            return word;
        }
        const size_t level = levelOf(digits.size());
        const size_t split = digits.size() - (kWordDigits << level);
        const BigInt high = read(digits.substr(0, split));
        return (radix_ == 10 ? high * weight(level) : high << bitsOf(level)) + read(digits.substr(split));
    }

    // For decimal digits only. Writes the last of `digits`, which is full of zeros and long enough.
    void write(const BigInt& number, std::span<char> digits) {
        if (number.fitsInt64()) {
            std::array<char, 64> word{};
            char* end = std::to_chars(word.data(), word.data() + word.size(), number.lowBits(), radix_).ptr;
            std::copy_backward(word.data(), end, digits.end());
            return;
        }
        const size_t level = levelOf(digits.size());
        const BigInt::Division parts = number.divide(weight(level));
        write(parts.quotient, digits.first(digits.size() - (kWordDigits << level)));
        write(parts.remainder, digits.last(kWordDigits << level));
    }

private:
    // A split at level n leaves kWordDigits << n digits in the low part.
    static size_t levelOf(size_t digitCount) { return std::bit_width((digitCount - 1) / kWordDigits) - 1; }

    int bitsOf(size_t level) const {
        return static_cast<int>(kWordDigits << level) * std::countr_zero(static_cast<unsigned>(radix_));
    }

    const BigInt& weight(size_t level) {
        if (weights_.empty()) weights_.push_back(BigInt(radix_).power(kWordDigits));
        while (weights_.size() <= level) weights_.push_back(weights_.back() * weights_.back());
        return weights_[level];
    }

    int radix_;
    std::vector<BigInt> weights_;
};

}  // namespace

BigInt::BigInt(int64_t number) {
    checkTommath(mp_init_size(&number_, 64 / MP_DIGIT_BIT + 1));
    mp_set_i64(&number_, number);
}

BigInt::BigInt(const BigInt& other) {
    checkTommath(mp_init_copy(&number_, &other.number_));
}

BigInt BigInt::withRoomFor(int digits) {
    mp_int room;
    checkTommath(mp_init_size(&room, digits));
    return BigInt(room);
}

BigInt BigInt::fromUnsigned(uint64_t number) {
    BigInt result;
    mp_set_u64(&result.number_, number);
    return result;
}

BigInt BigInt::fromInt128(Int128 number) {
    mp_int digits;
    checkTommath(mp_init_size(&digits, 128 / MP_DIGIT_BIT + 1));
    digits.sign = number < 0 ? MP_NEG : MP_ZPOS;
    const auto bits = static_cast<__uint128_t>(number);
    for (__uint128_t rest = number < 0 ? -bits : bits; rest != 0; rest >>= MP_DIGIT_BIT)
        digits.dp[digits.used++] = static_cast<mp_digit>(rest) & MP_MASK;
    return BigInt(digits);
}

std::optional<Int128> BigInt::toInt128() const {
    Int128 magnitude = 0;
    for (int digit = number_.used; digit-- > 0;) {
        if (magnitude >> (127 - MP_DIGIT_BIT) != 0) return std::nullopt;
        magnitude = magnitude << MP_DIGIT_BIT | number_.dp[digit];
    }
    return isNegative() ? -magnitude : magnitude;
}

BigInt BigInt::fromDouble(double number) {
    int exponent = 0;
    const double fraction = std::frexp(number, &exponent);
    if (exponent <= kMantissaBits) return static_cast<int64_t>(number);
    return BigInt(static_cast<int64_t>(std::ldexp(fraction, kMantissaBits))) << (exponent - kMantissaBits);
}

BigInt BigInt::parse(std::string_view digits, int radix, bool isNegative) {
    std::string plain(digits.substr(std::min(digits.find_first_not_of("0_"), digits.size())));
    std::erase(plain, '_');
    checkIntegerBits(
        static_cast<int64_t>(std::max(static_cast<double>(plain.size()) - 1, 0.0) * std::log2(radix)));
    BigInt magnitude = RadixConverter(radix).read(plain);
    return isNegative ? -magnitude : std::move(magnitude);
}

bool BigInt::fitsInt64() const {
    const int bits = bitCount();
    return bits < 64 || (bits == 64 && isNegative() && lowBits() == INT64_MIN);
}

double BigInt::toDouble(Rounding rounding) const {
    // Two bits more than a double has: a half, and one that says whether any lower bit is set.
    const int dropped = bitCount() - kMantissaBits - 2;
    const BigInt magnitude = abs();
    auto top = (dropped < 0 ? magnitude << -dropped : magnitude >> dropped).lowBits();
    if (mp_cnt_lsb(&number_) < dropped) top |= 1;

    const bool isAwayFromZero = rounding == (isNegative() ? Rounding::Down : Rounding::Up);
    if (rounding != Rounding::Nearest) top = (isAwayFromZero ? top + 3 : top) & ~int64_t{3};
    double result = std::ldexp(static_cast<double>(top), dropped);
    if (rounding != Rounding::Nearest && !isAwayFromZero) {
        result = std::min(result, std::numeric_limits<double>::max());
    }
    return isNegative() ? -result : result;
}

void BigInt::appendDigits(std::string& text, int radix) const {
    if (radix != 10 && !isZero()) {
        const int width = std::countr_zero(static_cast<unsigned>(radix));
        int bit = (bitCount() - 1) / width * width;
        text.resize(text.size() + bit / width + 1);
        for (char* out = &text.back() - bit / width; bit >= 0; bit -= width)
            *out++ = kHexDigits[number_.dp[bit / MP_DIGIT_BIT] >> (bit % MP_DIGIT_BIT) & (radix - 1)];
        return;
    }
    std::string digits(static_cast<size_t>(bitCount() / std::log2(radix)) + 2, '0');
    RadixConverter(radix).write(abs(), digits);
    text.append(digits, std::min(digits.find_first_not_of('0'), digits.size() - 1));
}

BigInt BigInt::transformed(mp_err (*operation)(const mp_int*, mp_int*)) const {
    BigInt result = withRoomFor(number_.used + 1);
    checkTommath(operation(&number_, &result.number_));
    return result;
}

BigInt BigInt::combined(mp_err (*operation)(const mp_int*, const mp_int*, mp_int*),
                        const BigInt& other) const {
    BigInt result = withRoomFor(std::max(number_.used, other.number_.used) + 1);
    checkTommath(operation(&number_, &other.number_, &result.number_));
    return result;
}

BigInt BigInt::operator*(const BigInt& other) const {
    pollLimits();
    if (bitCount() > kLongestUnbrokenProduct && other.bitCount() > kLongestUnbrokenProduct / 4)
        return productByHalves(*this, other);
    if (other.bitCount() > kLongestUnbrokenProduct && bitCount() > kLongestUnbrokenProduct / 4)
        return productByHalves(other, *this);
    if (this == &other) return transformed(mp_sqr);
    const bool isLonger = number_.used >= other.number_.used;
    const BigInt& shorter = isLonger ? other : *this;
    if (shorter.number_.used != 1 || shorter.isNegative()) return combined(mp_mul, other);
    BigInt result;
    checkTommath(mp_mul_d(isLonger ? &number_ : &other.number_, shorter.number_.dp[0], &result.number_));
    return result;
}

// The library takes every operand through two's complement, a digit at a time.
BigInt BigInt::operator|(const BigInt& other) const {
    if (isNegative() || other.isNegative()) return combined(mp_or, other);
    const bool isLonger = number_.used >= other.number_.used;
    const BigInt& shorter = isLonger ? other : *this;
    BigInt result = isLonger ? *this : other;
    for (int digit = 0; digit < shorter.number_.used; ++digit)
        result.number_.dp[digit] |= shorter.number_.dp[digit];
    return result;
}

BigInt BigInt::operator<<(int bits) const {
    BigInt result = withRoomFor(number_.used + bits / MP_DIGIT_BIT + 1);
    checkTommath(mp_mul_2d(&number_, bits, &result.number_));
    return result;
}

BigInt BigInt::operator>>(int bits) const {
    BigInt result;
    checkTommath(mp_signed_rsh(&number_, bits, &result.number_));
    return result;
}

// Neither number is negative.
BigInt::Division BigInt::divideMagnitudes(const BigInt& divisor) const {
    pollLimits();
    const int quotientBits = bitCount() - divisor.bitCount();
    Division result;
    if (divisor.number_.used == 1) {
        mp_digit remainder = 0;
        checkTommath(mp_div_d(&number_, divisor.number_.dp[0], &result.quotient.number_, &remainder));
        mp_set(&result.remainder.number_, remainder);
    } else if (quotientBits <= kSchoolDivisionBits) {
        checkTommath(mp_div(&number_, &divisor.number_, &result.quotient.number_, &result.remainder.number_));
    } else if (const int excess = divisor.bitCount() - quotientBits - 64; excess > 0) {
        // The top bits alone give the quotient, or one more.
        result.quotient = (*this >> excess).divideMagnitudes(divisor >> excess).quotient;
        result.remainder = *this - result.quotient * divisor;
        if (result.remainder.isNegative()) result = {result.quotient - 1, result.remainder + divisor};
    } else {
        const int half = quotientBits / 2;
        const BigInt top = *this >> half;
        const Division high = top.divideMagnitudes(divisor);
        result = (*this - ((top - high.remainder) << half)).divideMagnitudes(divisor);
        result.quotient = result.quotient + (high.quotient << half);
    }
    return result;
}

BigInt::Division BigInt::divide(const BigInt& divisor) const {
    if (divisor.isNegative()) {
        Division mirrored = (-*this).divide(-divisor);
        return {std::move(mirrored.quotient), -mirrored.remainder};
    }
    if (!isNegative()) return divideMagnitudes(divisor);
    const Division mirrored = (~*this).divideMagnitudes(divisor);
    return {~mirrored.quotient, divisor + ~mirrored.remainder};
}

BigInt BigInt::power(uint64_t exponent) const {
    BigInt result = 1;
    for (uint64_t bit = std::bit_floor(exponent); bit != 0; bit >>= 1) {
        result = result * result;
        if ((exponent & bit) != 0) result = result * *this;
    }
    return result;
}

BigInt BigInt::squareRoot() const {
    if (bitCount() <= kSchoolDivisionBits) return transformed(mp_sqrt);
    // One step of Newton's method from the root of the top half is right, or one too large.
    const int shift = bitCount() / 4 - 1;
    const BigInt estimate = (*this >> (2 * shift)).squareRoot() << shift;
    const BigInt root = (estimate + divide(estimate).quotient) >> 1;
    return root * root > *this ? root - 1 : root;
}

void BigRep::format(std::string& text) const {
    if (number.isNegative()) text += '-';
    number.appendDigits(text, 10);
}

Ref<BigRep> knownBig(const Value& value) {
    if (auto* rep = value.rep<BigRep>()) return rep;
    if (numberKind(value) == NumberKind::Int) return makeRef<BigRep>(knownInt(value));
    const ScannedNumber scanned = scanWholeNumber(value.str());
    auto rep = makeRef<BigRep>(BigInt::parse(scanned.digits, scanned.radix, scanned.isNegative));
    value.cache(rep);
    return rep;
}

Value makeInteger(BigInt number) {
    if (number.fitsInt64()) return number.lowBits();
    checkIntegerBits(number.bitCount());
    Value value(makeRef<BigRep>(std::move(number)));
    value.object()->numberKind = NumberKind::Big;
    return value;
}

}  // namespace feather::core
