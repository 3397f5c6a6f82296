#include "value/big_int.h"

#include <doctest/doctest.h>

#include <cmath>
#include <random>

#include "value/arithmetic.h"
#include "value/list.h"
#include "value/number.h"

namespace feather::core {

namespace {

// Long runs of equal bits are what make a quotient's estimate go wrong.
BigInt randomBig(std::mt19937_64& random, int mostBits) {
    BigInt number = 1;
    for (const int bits = static_cast<int>(random() % mostBits); number.bitCount() < bits;) {
        const int run = static_cast<int>(random() % (bits / 8 + 1)) + 3;
        number = (number << run) + (static_cast<int64_t>(random() % 5) - 2);
    }
    return random() % 2 == 0 ? number : -number;
}

}  // namespace

TEST_CASE("a big quotient rounds down, and its remainder makes up the dividend") {
    std::mt19937_64 random(1);
    for (int round = 0; round < 300; ++round) {
        const BigInt dividend = randomBig(random, 40000);
        const BigInt divisor = randomBig(random, 20000);
        const BigInt::Division division = dividend.divide(divisor);
        CAPTURE(round);
        REQUIRE((division.quotient * divisor + division.remainder == dividend));
        REQUIRE((division.remainder.abs() < divisor.abs()));
        REQUIRE((division.remainder.isZero() || division.remainder.isNegative() == divisor.isNegative()));
    }
}

TEST_CASE("a big square root is the greatest whose square fits") {
    std::mt19937_64 random(2);
    for (int round = 0; round < 60; ++round) {
        const BigInt root = randomBig(random, 15000).abs();
        CAPTURE(round);
        REQUIRE(((root * root).squareRoot() == root));
        REQUIRE(((root * root - 1).squareRoot() == root - 1));
        REQUIRE(((root * root + root + root).squareRoot() == root));
    }
}

TEST_CASE("big integers round-trip through their digits in every radix") {
    std::mt19937_64 random(3);
    for (int round = 0; round < 40; ++round) {
        const BigInt number = randomBig(random, round < 20 ? 300 : 12000);
        for (const int radix : {2, 8, 10, 16}) {
            std::string digits;
            number.appendDigits(digits, radix);
            CAPTURE(digits);
            REQUIRE((BigInt::parse(digits, radix, number.isNegative()) == number));
        }
    }
}

TEST_CASE("a big integer converts to the double that its text would give") {
    std::mt19937_64 random(4);
    for (int round = 0; round < 500; ++round) {
        const BigInt number = randomBig(random, 200);
        const std::string text(makeInteger(number).str());
        CAPTURE(text);
        REQUIRE(number.toDouble() == nearestDouble(text + ".0"));
        const double below = number.toDouble(BigInt::Rounding::Down);
        const double above = number.toDouble(BigInt::Rounding::Up);
        REQUIRE(std::is_lteq(compareNumbers(below, text)));
        REQUIRE(std::is_gteq(compareNumbers(above, text)));
        REQUIRE((below == above || std::nextafter(below, HUGE_VAL) == above));
    }
}

TEST_CASE("a big integer keeps its number when another form evicts it") {
    const Value big = makeInteger(BigInt(1) << 70);
    REQUIRE(toList(big).ok());
    CHECK(numberKind(big) == NumberKind::Big);
    CHECK(applyBinary(BinaryOperator::ShiftRight, big, 68)->is("4"));
}

TEST_CASE("arithmetic in 64 and 128 bits agrees with libtommath around their edges") {
    std::vector<BigInt> numbers;
    for (const int bits : {0, 32, 62, 63, 64, 65, 120, 126, 127, 128}) {
        for (const int offset : {-1, 0, 1}) {
            numbers.push_back((BigInt(1) << bits) + offset);
            numbers.push_back(-numbers.back());
        }
    }
    for (const BigInt& left : numbers) {
        const auto gives = [&](BinaryOperator op, const BigInt& right, const BigInt& expected) {
            return applyBinary(op, makeInteger(left), makeInteger(right))->equals(makeInteger(expected));
        };
        for (const BigInt& right : numbers) {
            CHECK(gives(BinaryOperator::Add, right, left + right));
            CHECK(gives(BinaryOperator::Subtract, right, left - right));
            CHECK(gives(BinaryOperator::Multiply, right, left * right));
            CHECK(gives(BinaryOperator::BitAnd, right, left & right));
            CHECK(gives(BinaryOperator::BitOr, right, left | right));
            CHECK(gives(BinaryOperator::BitXor, right, left ^ right));
            if (right.isZero()) continue;
            CHECK(gives(BinaryOperator::Divide, right, left.divide(right).quotient));
            CHECK(gives(BinaryOperator::Modulo, right, left.divide(right).remainder));
        }
        for (int distance = 0; distance <= 130; ++distance) {
            CHECK(gives(BinaryOperator::ShiftLeft, distance, left << distance));
            CHECK(gives(BinaryOperator::ShiftRight, distance, left >> distance));
        }
    }
}

TEST_CASE("integers stop at their limit") {
    const Value largestPower = *applyBinary(BinaryOperator::Power, 2, kMaxIntegerBits - 1);
    CHECK(knownBig(largestPower)->number.bitCount() == kMaxIntegerBits);
    CHECK(applyBinary(BinaryOperator::Power, 2, kMaxIntegerBits).abrupt().value.is("exponent too large"));
    CHECK(applyBinary(BinaryOperator::Power, 7, int64_t{1} << 40).abrupt().value.is("exponent too large"));
    CHECK_FALSE(applyBinary(BinaryOperator::ShiftLeft, largestPower, 1).ok());
    CHECK_THROWS_AS((void)applyBinary(BinaryOperator::Multiply, largestPower, 2), ResourceError);
    CHECK_THROWS_AS((void)applyBinary(BinaryOperator::Add, std::string(kMaxIntegerBits, '9'), 1),
                    ResourceError);
}

TEST_CASE("products that are taken by halves keep their residues") {
    const BigInt modulus = (int64_t{1} << 59) - 55;
    const auto residue = [&](const BigInt& number) { return number.divide(modulus).remainder; };
    const BigInt large = (BigInt(0x5DEECE66D) << 300'000).divide(1'000'003).quotient;
    for (const BigInt& other : {large, -large, (large >> 200'000) + 1, -(large << 40'000) - 7}) {
        CHECK(residue(large * other) == residue(residue(large) * residue(other)));
        CHECK(residue(other * other) == residue(residue(other) * residue(other)));
    }
}

}  // namespace feather::core
