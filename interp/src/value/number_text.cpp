#include "value/number_text.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "value/big_int.h"
#include "value/number.h"
#include "value/text.h"

namespace feather::core {

namespace {

constexpr uint64_t kQuietNanBits = 0x7FF8'0000'0000'0000;

// `word` is in lower case, and has only letters.
bool startsWithWord(std::string_view text, std::string_view word) {
    return text.size() >= word.size() &&
           std::equal(word.begin(), word.end(), text.begin(),
                      [](char lower, char any) { return lower == (any | 0x20); });
}

int radixOfPrefix(char letter) {
    switch (letter | 0x20) {
        case 'x': return 16;
        case 'd': return 10;
        case 'o': return 8;
        case 'b': return 2;
        default: return 0;
    }
}

// For a real that no double can hold: whether it is too large rather than too small.
bool isHugeReal(std::string_view text) {
    const size_t mark = std::min(text.find_first_of("eE"), text.size());
    const auto point = static_cast<int64_t>(std::min(text.find('.'), mark));
    int64_t exponent = 0;
    for (const char character : text.substr(mark)) {
        if (digitValue(character) < 10)
            exponent = std::min(exponent * 10 + digitValue(character), INT64_MAX / 16);
    }
    if (text.find('-', mark) != std::string_view::npos) exponent = -exponent;
    return point - static_cast<int64_t>(text.find_first_not_of("0.")) + exponent > 0;
}

double parseReal(std::string_view text) {
    if (text.find('_') != std::string_view::npos) {
        std::string plain(text);
        std::erase(plain, '_');
        return parseReal(plain);
    }
    double real = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), real).ec == std::errc()) return real;
    return isHugeReal(text) ? HUGE_VAL : 0.0;
}

class NumberScanner {
public:
    NumberScanner(std::string_view text, NumberSyntax syntax) : text_(text), syntax_(syntax) {}

    ScannedNumber scan() {
        number_.isNegative = at(0) == '-';
        const size_t start = number_.isNegative || at(0) == '+' ? 1 : 0;
        if (scanPrefixed(start)) return number_;

        const int radix = syntax_.radix == 0 ? 10 : syntax_.radix;
        const size_t integerEnd = skipDigits(start, radix);
        const size_t realEnd = syntax_.allowsReals ? skipFractionAndExponent(start, integerEnd) : integerEnd;
        if (realEnd != integerEnd) {
            setReal(parseReal(text_.substr(start, realEnd - start)), realEnd);
        } else if (integerEnd != start) {
            setInteger(start, integerEnd, radix);
        } else if (syntax_.allowsReals) {
            scanNamedReal(start);
        }
        return number_;
    }

private:
    char at(size_t offset) const { return offset < text_.size() ? text_[offset] : '\0'; }

    // Underscores count only between digits.
    size_t skipDigits(size_t offset, int radix) const {
        size_t end = offset;
        while (digitValue(at(offset)) < radix) {
            end = ++offset;
            while (at(offset) == '_' && syntax_.allowsUnderscores) ++offset;
        }
        return end;
    }

    size_t skipFractionAndExponent(size_t start, size_t integerEnd) const {
        const size_t end = at(integerEnd) == '.' ? skipDigits(integerEnd + 1, 10) : integerEnd;
        const bool hasDigits = integerEnd > start || end > integerEnd + 1;
        if (!hasDigits) return integerEnd;
        if ((at(end) | 0x20) != 'e') return end;
        const size_t exponent = end + (at(end + 1) == '+' || at(end + 1) == '-' ? 2 : 1);
        const size_t exponentEnd = skipDigits(exponent, 10);
        return exponentEnd > exponent ? exponentEnd : end;
    }

    bool scanPrefixed(size_t start) {
        const int radix = at(start) == '0' ? radixOfPrefix(at(start + 1)) : 0;
        const bool isAllowed = syntax_.radix == 0 || (syntax_.radix == radix && (radix == 2 || radix == 16));
        if (radix == 0 || !isAllowed) return false;
        const size_t end = skipDigits(start + 2, radix);
        if (end == start + 2) return false;
        setInteger(start + 2, end, radix);
        return true;
    }

    void scanNamedReal(size_t start) {
        const std::string_view rest = text_.substr(start);
        if (startsWithWord(rest, "inf")) {
            setReal(HUGE_VAL, start + (startsWithWord(rest, "infinity") ? 8 : 3));
        } else if (startsWithWord(rest, "nan")) {
            setReal(std::bit_cast<double>(kQuietNanBits), start + 3);
            if (at(start + 3) == '(') scanNanPayload(start + 4);
        }
    }

    void scanNanPayload(size_t offset) {
        uint64_t payload = 0;
        int digits = 0;
        for (; at(offset) != ')'; ++offset) {
            if (isSpace(at(offset))) continue;
            if (digitValue(at(offset)) == kNotADigit || ++digits > kNanPayloadDigits) return;
            payload = payload * 16 + digitValue(at(offset));
        }
        if (digits > 0)
            setReal(std::bit_cast<double>(kQuietNanBits | (payload & kNanPayloadMask)), offset + 1);
    }

    void setReal(double magnitude, size_t end) {
        number_.kind = NumberKind::Double;
        number_.real = number_.isNegative ? -magnitude : magnitude;
        number_.length = end;
    }

    void setInteger(size_t start, size_t end, int radix) {
        number_.kind = NumberKind::Big;
        number_.length = end;
        number_.radix = radix;
        number_.digits = text_.substr(start, end - start);
        uint64_t magnitude = 0;
        for (const char digit : number_.digits) {
            if (digit == '_') continue;
            if (__builtin_mul_overflow(magnitude, radix, &magnitude)) return;
            if (__builtin_add_overflow(magnitude, digitValue(digit), &magnitude)) return;
        }
        if (magnitude > uint64_t{INT64_MAX} + (number_.isNegative ? 1 : 0)) return;
        number_.kind = NumberKind::Int;
        number_.integer = static_cast<int64_t>(number_.isNegative ? 0 - magnitude : magnitude);
    }

    std::string_view text_;
    NumberSyntax syntax_;
    ScannedNumber number_;
};

}  // namespace

Value ScannedNumber::toValue() const {
    if (kind == NumberKind::Int) return integer;
    if (kind == NumberKind::Double) return real;
    return makeInteger(BigInt::parse(digits, radix, isNegative));
}

ScannedNumber scanNumber(std::string_view text, NumberSyntax syntax) {
    return NumberScanner(text, syntax).scan();
}

ScannedNumber scanWholeNumber(std::string_view text) {
    while (!text.empty() && isSpace(text.front())) text.remove_prefix(1);
    const ScannedNumber number = scanNumber(text);
    text.remove_prefix(number.length);
    return std::all_of(text.begin(), text.end(), isSpace) ? number : ScannedNumber();
}

std::optional<bool> parseBooleanWord(std::string_view text) {
    const auto abbreviates = [text](std::string_view word, size_t least) {
        return text.size() >= least && text.size() <= word.size() &&
               startsWithWord(text, word.substr(0, text.size()));
    };
    if (abbreviates("true", 1) || abbreviates("yes", 1) || abbreviates("on", 2)) return true;
    if (abbreviates("false", 1) || abbreviates("no", 1) || abbreviates("off", 2)) return false;
    return std::nullopt;
}

std::optional<int64_t> parseCanonicalInt(std::string_view text) {
    if (text == "0") return 0;
    const size_t first = text.starts_with('-') ? 1 : 0;
    if (text.size() == first || text[first] < '1' || text[first] > '9') return std::nullopt;
    int64_t number = 0;
    const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (problem != std::errc() || end != text.data() + text.size()) return std::nullopt;
    return number;
}

}  // namespace feather::core
