#include "value/number.h"

#include <doctest/doctest.h>

#include <cmath>
#include <random>

#include "value/arithmetic.h"
#include "value/big_int.h"
#include "value/bytes.h"
#include "value/list.h"

namespace feather::core {

// Tcl writes some powers of two as the double before; language/arithmetic.test compares all of those with it.
TEST_CASE("every double reads back from its text, a power of two perhaps as the one before") {
    std::mt19937_64 random(1);
    for (int round = 0; round < 20000; ++round) {
        const double number = round % 2 == 0
                                  ? std::bit_cast<double>(random())
                                  : std::ldexp(static_cast<double>(random() % 100000), round % 90 - 40);
        if (std::isnan(number)) continue;
        TextBuffer buffer;
        const Value text = formatDouble(number, buffer);
        CAPTURE(text.str());
        REQUIRE(numberKind(text) == NumberKind::Double);
        const auto bits = std::bit_cast<uint64_t>(number);
        const bool isPowerOfTwo = bits << 12 == 0 && number != 0;
        REQUIRE(bits - std::bit_cast<uint64_t>(knownDouble(text)) <= (isPowerOfTwo ? 1U : 0U));
    }
}

TEST_CASE("arithmetic on 64 bits agrees with arithmetic on big integers") {
    std::mt19937_64 random(2);
    const auto randomWord = [&random]() -> int64_t {
        if (random() % 8 == 0) return random() % 2 == 0 ? INT64_MIN : INT64_MAX;
        const auto bits = static_cast<int64_t>(random());
        return bits >> (random() % 64);
    };
    for (int round = 0; round < 3000; ++round) {
        const int64_t left = randomWord();
        const int64_t right = randomWord();
        const auto gives = [&](BinaryOperator op, int64_t operand, const BigInt& expected) {
            return applyBinary(op, left, operand)->equals(makeInteger(expected));
        };
        CAPTURE(left);
        CAPTURE(right);
        REQUIRE(gives(BinaryOperator::Add, right, BigInt(left) + right));
        REQUIRE(gives(BinaryOperator::Subtract, right, BigInt(left) - right));
        REQUIRE(gives(BinaryOperator::Multiply, right, BigInt(left) * right));
        REQUIRE(gives(BinaryOperator::Power, right & 7, BigInt(left).power(right & 7)));
        REQUIRE(gives(BinaryOperator::ShiftLeft, right & 127, BigInt(left) << (right & 127)));
        REQUIRE(gives(BinaryOperator::ShiftRight, right & 127, BigInt(left) >> (right & 127)));
        if (right == 0) continue;
        REQUIRE(gives(BinaryOperator::Divide, right, BigInt(left).divide(right).quotient));
        REQUIRE(gives(BinaryOperator::Modulo, right, BigInt(left).divide(right).remainder));
    }
}

TEST_CASE("only canonical text is a canonical integer") {
    CHECK(parseCanonicalInt("0") == 0);
    CHECK(parseCanonicalInt("-9223372036854775808") == INT64_MIN);
    for (const char* text : {"", "-", "-0", "01", "+1", "1 ", "0x1", "1_0", "9223372036854775808"}) {
        CAPTURE(text);
        CHECK_FALSE(parseCanonicalInt(text).has_value());
    }
}

TEST_CASE("a list that shrinks to one number becomes that number") {
    Value list = makeList({1, 2});
    REQUIRE(numberKind(list) == NumberKind::NotNumeric);
    (*editList(list))->replace(0, 1, {});
    CHECK(*toInt(list) == 2);
}

TEST_CASE("bytes round-trip through their text") {
    std::mt19937_64 random(3);
    for (int round = 0; round < 500; ++round) {
        std::string bytes(random() % 20, '\0');
        for (char& byte : bytes) byte = static_cast<char>(random());
        const Value text = makeBytes(bytes).str();
        REQUIRE(toBytes(text)->view() == bytes);
    }
}

}  // namespace feather::core
