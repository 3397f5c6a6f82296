// Writing doubles as Tcl does.
#include <algorithm>
#include <charconv>
#include <cmath>

#include "value/number.h"
#include "value/number_text.h"

namespace feather::core {

namespace {

// Tcl writes a double without an exponent while its decimal exponent is in this range.
constexpr int kLeastPlainExponent = -4;
constexpr int kGreatestPlainExponent = 16;

// Any decimal of this many digits survives a trip through a double.
constexpr size_t kSafeDigits = 15;
constexpr uint64_t kFractionMask = (uint64_t{1} << 52) - 1;

// The digits d.ddd, without their point, times ten to the exponent.
class Decimal {
public:
    // Of to_chars: either the shortest digits, or a given precision.
    template <class... Precision>
    explicit Decimal(double magnitude, Precision... precision) {
        char* first = buffer_.data();
        char* end = std::to_chars(first, first + buffer_.size(), magnitude, std::chars_format::scientific,
                                  precision...)
                        .ptr;
        char* mark = std::find(first, end, 'e');
        std::from_chars(mark + (mark[1] == '+' ? 2 : 1), end, exponent_);
        length_ = std::remove(first, mark, '.') - first;
    }

    std::string_view digits() const { return {buffer_.data(), length_}; }
    int exponent() const { return exponent_; }

    template <class Number>
    Number valueOfDigits(size_t first, size_t count) const {
        Number number = 0;
        for (const char digit : digits().substr(first, count)) number = number * 10 + (digit - '0');
        return number;
    }
    // No power of two rounds up to a power of ten, so the exponent stands.
    void setDigits(uint64_t number) {
        while (number % 10 == 0) number /= 10;
        length_ = std::to_chars(buffer_.data(), buffer_.data() + buffer_.size(), number).ptr - buffer_.data();
    }

private:
    std::array<char, 48> buffer_{};
    size_t length_ = 0;
    int exponent_ = 0;
};

// Doubles lie twice as densely below a power of two as above it. Tcl takes it the other way round when
// it chooses digits, so it writes 2.0**64 as 1.844674407370955e+19, which is nearer to the double before.
Decimal decimalOfPowerOfTwo(double power) {
    constexpr size_t kExactDigits = 32;
    Decimal decimal(power, int{kExactDigits - 1});
    for (size_t count = kSafeDigits;; ++count) {
        const auto kept = decimal.valueOfDigits<uint64_t>(0, count);
        // Both in units of the last digit that is kept.
        const double rest =
            decimal.valueOfDigits<double>(count, kExactDigits) / std::pow(10, kExactDigits - count);
        const double halfGap = (static_cast<double>(kept) + rest) * 0x1p-53;
        const bool mayRoundDown = rest < halfGap;
        const bool mayRoundUp = 1 - rest < halfGap / 2;
        if (!mayRoundDown && !mayRoundUp) continue;
        const bool isNearerUp = rest > 0.5 || (rest == 0.5 && kept % 2 != 0);
        decimal.setDigits(isNearerUp || !mayRoundDown ? kept + 1 : kept);
        return decimal;
    }
}

Decimal decimalOf(double magnitude) {
    const bool isPowerOfTwo = (std::bit_cast<uint64_t>(magnitude) & kFractionMask) == 0 && magnitude != 0;
    const bool isExactInSafeDigits = magnitude >= 0x1p-21 && magnitude <= 0x1p49;
    return isPowerOfTwo && !isExactInSafeDigits ? decimalOfPowerOfTwo(magnitude) : Decimal(magnitude);
}

char* writeText(char* out, std::string_view text) {
    return std::copy(text.begin(), text.end(), out);
}

char* writeNan(char* out, double number) {
    out = writeText(out, "NaN");
    const uint64_t payload = std::bit_cast<uint64_t>(number) & kNanPayloadMask;
    if (payload == 0) return out;
    *out++ = '(';
    return writeText(std::to_chars(out, out + kNanPayloadDigits, payload, 16).ptr, ")");
}

char* writeDecimal(char* out, const Decimal& decimal) {
    const std::string_view digits = decimal.digits();
    const int exponent = decimal.exponent();
    if (exponent < kLeastPlainExponent || exponent > kGreatestPlainExponent) {
        *out++ = digits[0];
        if (digits.size() > 1) out = writeText(writeText(out, "."), digits.substr(1));
        out = writeText(out, exponent < 0 ? "e-" : "e+");
        return std::to_chars(out, out + 3, std::abs(exponent)).ptr;
    }
    if (exponent < 0) return writeText(std::fill_n(writeText(out, "0."), -exponent - 1, '0'), digits);
    const size_t whole = exponent + 1;
    if (digits.size() <= whole) {
        return writeText(std::fill_n(writeText(out, digits), whole - digits.size(), '0'), ".0");
    }
    return writeText(writeText(writeText(out, digits.substr(0, whole)), "."), digits.substr(whole));
}

}  // namespace

std::string_view formatDouble(double number, TextBuffer& buffer) {
    char* out = buffer.data();
    if (std::signbit(number)) *out++ = '-';
    if (std::isnan(number)) {
        out = writeNan(out, number);
    } else if (std::isinf(number)) {
        out = writeText(out, "Inf");
    } else {
        out = writeDecimal(out, decimalOf(std::fabs(number)));
    }
    *out = '\0';
    return {buffer.data(), out};
}

}  // namespace feather::core
