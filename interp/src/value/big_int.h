// Integers of any size, on libtommath. Arithmetic, the math functions, `format` and `scan` use them
// when 64 bits are not enough; all other code sees only a Value whose numberKind() is Big.
//
// A Value holds at most kMaxIntegerBits, so that no single operation takes more than a few seconds.
// Going beyond that is exhaustion, like running out of memory: it throws ResourceError.
#pragma once

#include <tommath.h>

#include <compare>
#include <optional>

#include "value/value.h"

namespace feather::core {

inline constexpr int64_t kMaxIntegerBits = int64_t{1} << 22;

using Int128 = __int128_t;

class BigInt {
public:
    struct Division;
    enum class Rounding : uint8_t { Nearest, Down, Up };

    BigInt(int64_t number = 0);
    BigInt(const BigInt& other);
    BigInt(BigInt&& other) noexcept : number_(std::exchange(other.number_, {})) {}
    BigInt& operator=(BigInt other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~BigInt() { mp_clear(&number_); }

    static BigInt fromUnsigned(uint64_t number);
    static BigInt fromInt128(Int128 number);
    // The whole part of a finite number.
    static BigInt fromDouble(double number);
    // `digits` are valid in `radix`, and may have underscores among them.
    static BigInt parse(std::string_view digits, int radix, bool isNegative);

    bool isZero() const { return mp_iszero(&number_); }
    bool isNegative() const { return mp_isneg(&number_); }
    // Of the magnitude.
    int bitCount() const { return mp_count_bits(&number_); }
    size_t allocatedBytes() const { return (number_.alloc + 2) * sizeof(mp_digit); }
    bool fitsInt64() const;
    // Nothing if the magnitude has more than 127 bits.
    std::optional<Int128> toInt128() const;
    // The lowest 64 bits, in two's complement.
    int64_t lowBits() const { return static_cast<int64_t>(mp_get_u64(&number_)); }
    double toDouble(Rounding rounding = Rounding::Nearest) const;
    // Appends the magnitude, in lower case. `radix` is 2, 8, 10 or 16.
    void appendDigits(std::string& text, int radix) const;

    BigInt operator-() const { return transformed(mp_neg); }
    BigInt operator~() const { return transformed(mp_complement); }
    BigInt abs() const { return transformed(mp_abs); }
    BigInt operator+(const BigInt& other) const { return combined(mp_add, other); }
    BigInt operator-(const BigInt& other) const { return combined(mp_sub, other); }
    BigInt operator*(const BigInt& other) const;
    BigInt operator&(const BigInt& other) const { return combined(mp_and, other); }
    BigInt operator|(const BigInt& other) const;
    BigInt operator^(const BigInt& other) const { return combined(mp_xor, other); }
    BigInt operator<<(int bits) const;
    BigInt operator>>(int bits) const;
    // Rounds the quotient down, as Tcl does. `divisor` is not zero.
    Division divide(const BigInt& divisor) const;
    BigInt power(uint64_t exponent) const;
    // Rounded down. The number is not negative.
    BigInt squareRoot() const;

    std::strong_ordering operator<=>(const BigInt& other) const {
        return mp_cmp(&number_, &other.number_) <=> 0;
    }
    bool operator==(const BigInt& other) const { return mp_cmp(&number_, &other.number_) == MP_EQ; }

private:
    explicit BigInt(mp_int adopted) : number_(adopted) {}
    static BigInt withRoomFor(int digits);

    BigInt transformed(mp_err (*operation)(const mp_int*, mp_int*)) const;
    BigInt combined(mp_err (*operation)(const mp_int*, const mp_int*, mp_int*), const BigInt& other) const;
    Division divideMagnitudes(const BigInt& divisor) const;

    mp_int number_{};
};

struct BigInt::Division {
    BigInt quotient;
    BigInt remainder;
};

// The form that a Big value caches. Any other form may evict it, and it is then parsed again.
class BigRep final : public RepOf<BigRep> {
public:
    explicit BigRep(BigInt itsNumber) : number(std::move(itsNumber)), charge_(number.allocatedBytes()) {}
    void format(std::string& text) const override;

    const BigInt number;

private:
    MemoryCharge charge_;
};

// The number of a value that numberKind() has found to be an Int or a Big.
Ref<BigRep> knownBig(const Value& value);

// An Int if the number fits 64 bits, otherwise a Big.
Value makeInteger(BigInt number);

}  // namespace feather::core
