#include "commands/format_field.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "value/big_int.h"
#include "value/number.h"
#include "value/text.h"

namespace feather::core {

namespace {

constexpr int kDefaultRealPrecision = 6;
// Beyond this many, the digits of any double are zeros.
constexpr size_t kMostRealDigits = 1100;

// Pads what has been written from `start` on, which is `length` characters.
void padField(std::string& text, size_t start, size_t length, const FormatField& field, char padding) {
    if (length < field.width)
        text.insert(field.isLeftAligned ? text.size() : start, field.width - length, padding);
}

void raiseLetters(std::string& text, size_t start) {
    for (char& character : std::span(text).subspan(start)) {
        if (character >= 'a' && character <= 'z') character += 'A' - 'a';
    }
}

void appendSign(std::string& text, bool isNegative, const FormatField& field) {
    if (isNegative) {
        text += '-';
    } else if (field.positiveSign != '\0') {
        text += field.positiveSign;
    }
}

void appendTextField(std::string& text, const FormatField& field, std::string_view content) {
    const size_t start = text.size();
    text += content;
    if (field.width > 0)
        padField(text, start, countCharacters(content), field, field.padsWithZeros ? '0' : ' ');
}

Status appendCharacterField(std::string& text, const FormatField& field, const Value& value) {
    const auto code = static_cast<char32_t>(TRY(toInt32(value)));
    std::string character;
    appendUtf8(character, code > kMaxCharacter ? kReplacementCharacter : code);
    appendTextField(text, field, character);
    return {};
}

struct IntegerStyle {
    int radix;
    std::string_view prefix;
    bool isSigned;
};

IntegerStyle integerStyleOf(char32_t conversion) {
    switch (conversion) {
        case 'b': return {2, "0b", false};
        case 'o': return {8, "0o", false};
        case 'u': return {10, "", false};
        case 'd':
        case 'i': return {10, "0d", true};
        default: return {16, "0x", false};
    }
}

void appendDigitsField(std::string& text, const FormatField& field, const IntegerStyle& style,
                       bool isNegative, std::string_view digits) {
    const size_t start = text.size();
    if (style.isSigned) appendSign(text, isNegative, field);
    if (field.conversion == 'p' || (field.isAlternate && digits != "0")) text += style.prefix;
    const size_t lead = text.size() - start;
    const size_t leastDigits =
        field.precision.value_or(field.padsWithZeros && field.width > lead ? field.width - lead : 0);
    if (digits.size() < leastDigits) text.append(leastDigits - digits.size(), '0');
    text += digits;
    if (field.conversion == 'X') raiseLetters(text, start + lead);
    padField(text, start, text.size() - start, field, ' ');
}

Status appendUnlimitedField(std::string& text, const FormatField& field, const Value& value) {
    TRY(toWrappedInt(value));
    const Ref<BigRep> big = knownBig(value);
    if (field.conversion == 'u' && big->number.isNegative()) {
        return specifierError("unsigned bignum format is invalid", "BADUNSIGNED");
    }
    IntegerStyle style = integerStyleOf(field.conversion == 'u' ? 'd' : field.conversion);
    style.isSigned = true;
    std::string digits;
    big->number.appendDigits(digits, style.radix);
    appendDigitsField(text, field, style, big->number.isNegative(), digits);
    return {};
}

Status appendIntegerField(std::string& text, const FormatField& field, const Value& value) {
    if (field.size == IntegerSize::Unlimited) return appendUnlimitedField(text, field, value);
    const IntegerStyle style = integerStyleOf(field.conversion);
    const bool isWide = field.size == IntegerSize::Wide || field.conversion == 'p';
    const int unusedBits = isWide ? 0 : field.size == IntegerSize::Short ? 48 : 32;
    const int64_t raised = (value.isSmallInt() ? value.smallInt() : TRY(toWrappedInt(value))) << unusedBits;
    const bool isNegative = style.isSigned && raised < 0;
    const uint64_t magnitude = (isNegative ? 0 - static_cast<uint64_t>(raised) : raised) >> unusedBits;

    std::array<char, 64> digits;
    char* end = std::to_chars(digits.data(), digits.data() + digits.size(), magnitude, style.radix).ptr;
    appendDigitsField(text, field, style, isNegative, {digits.data(), end});
    return {};
}

// to_chars rather than printf, which would follow the host program's locale.
void appendRealDigits(std::string& text, double magnitude, std::chars_format style,
                      std::optional<size_t> precision) {
    std::array<char, 2 * kMostRealDigits> digits;
    char* first = digits.data();
    const size_t computed = std::min(precision.value_or(0), kMostRealDigits);
    char* end =
        precision
            ? std::to_chars(first, first + digits.size(), magnitude, style, static_cast<int>(computed)).ptr
            : std::to_chars(first, first + digits.size(), magnitude, style).ptr;
    char* exponent = std::find(first, end, style == std::chars_format::hex ? 'p' : 'e');
    text.append(first, exponent);
    if (style != std::chars_format::general) text.append(precision.value_or(0) - computed, '0');
    text.append(exponent, end);
}

// %#g keeps its trailing zeros, so it is %e or %f with a precision that depends on the exponent.
void appendGeneralWithZeros(std::string& text, double magnitude, size_t precision) {
    const auto decimals = static_cast<int64_t>(std::max<size_t>(precision, 1) - 1);
    const size_t start = text.size();
    appendRealDigits(text, magnitude, std::chars_format::scientific, decimals);
    const int exponent = std::stoi(text.substr(text.rfind('e') + 1));
    if (exponent < -4 || exponent > decimals) return;
    text.resize(start);
    appendRealDigits(text, magnitude, std::chars_format::fixed, decimals - exponent);
}

void appendFiniteMagnitude(std::string& text, const FormatField& field, char conversion, double magnitude) {
    const size_t start = text.size();
    const size_t precision = field.precision.value_or(kDefaultRealPrecision);
    if (conversion == 'a') {
        appendRealDigits(text, magnitude, std::chars_format::hex, field.precision);
    } else if (conversion != 'g') {
        appendRealDigits(text, magnitude,
                         conversion == 'f' ? std::chars_format::fixed : std::chars_format::scientific,
                         precision);
    } else if (field.isAlternate) {
        appendGeneralWithZeros(text, magnitude, precision);
    } else {
        appendRealDigits(text, magnitude, std::chars_format::general, precision);
    }
    if (field.isAlternate && text.find('.', start) == std::string::npos) {
        text.insert(std::min(text.find(conversion == 'a' ? 'p' : 'e', start), text.size()), 1, '.');
    }
}

Status appendRealField(std::string& text, const FormatField& field, const Value& value) {
    const double number = TRY(toDouble(value));
    const auto conversion = static_cast<char>(field.conversion | 0x20);
    const size_t start = text.size();
    appendSign(text, std::signbit(number), field);
    if (conversion == 'a' && std::isfinite(number)) text += "0x";
    const size_t digits = text.size();
    if (std::isfinite(number)) {
        appendFiniteMagnitude(text, field, conversion, std::fabs(number));
    } else {
        text += "inf";
    }
    if (field.conversion < 'a') raiseLetters(text, digits);
    if (field.conversion == 'A' && std::isfinite(number)) text[text.rfind('P')] = 'p';

    const bool padsWithZeros = field.padsWithZeros && !field.isLeftAligned && std::isfinite(number);
    padField(text, padsWithZeros ? digits : start, text.size() - start, field, padsWithZeros ? '0' : ' ');
    return {};
}

}  // namespace

Status appendFormatted(std::string& text, const FormatField& field, const Value& value) {
    switch (field.conversion) {
        case 's': {
            TextBuffer buffer;
            const std::string_view content = value.str(buffer);
            appendTextField(text, field,
                            field.precision ? leadingCharacters(content, *field.precision) : content);
            return {};
        }
        case 'c': return appendCharacterField(text, field, value);
        case 'd':
        case 'i':
        case 'u':
        case 'o':
        case 'x':
        case 'X':
        case 'b':
        case 'p': return appendIntegerField(text, field, value);
        case 'a':
        case 'A':
        case 'e':
        case 'E':
        case 'f':
        case 'g':
        case 'G': return appendRealField(text, field, value);
        case 0: return specifierError("format string ended in middle of field specifier", "INCOMPLETE");
        default:
            return specifierError(cat("bad field specifier ", quoteCharacter(field.conversion)), "BADTYPE");
    }
}

}  // namespace feather::core
