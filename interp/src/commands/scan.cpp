// The `scan` command: matches text against the steps of a ScanPattern.
#include <algorithm>
#include <cmath>

#include "commands/builtins.h"
#include "commands/scan_pattern.h"
#include "scope/access.h"
#include "value/big_int.h"
#include "value/list.h"
#include "value/number.h"
#include "value/number_text.h"

namespace feather::core {

namespace {

std::string_view withoutSign(std::string_view text) {
    return text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

NumberSyntax numberSyntaxOf(const ScanStep& step, std::string_view text) {
    NumberSyntax syntax{
        .allowsReals = step.kind == ScanStep::Kind::Real, .allowsUnderscores = false, .radix = 10};
    const std::string_view digits = withoutSign(text);
    switch (step.character) {
        case 'b': syntax.radix = 2; break;
        case 'o': syntax.radix = 8; break;
        case 'x':
        case 'X': syntax.radix = 16; break;
        case 'i':
            if (digits.starts_with('0'))
                syntax.radix = digits.starts_with("0x") || digits.starts_with("0X") ? 16 : 8;
            break;
        default: break;
    }
    return syntax;
}

// Whether `text`, which is no number, would be one if it went on.
bool isUnfinishedNumber(std::string_view text, bool allowsReals) {
    const std::string_view rest = withoutSign(text);
    const auto starts = [rest](std::string_view word) {
        return compareText(rest, word.substr(0, rest.size()), true) == 0;
    };
    return rest.empty() || (allowsReals && (starts(".") || starts("inf") || starts("nan")));
}

// What does not fit the size of the conversion becomes the nearest number that does.
Outcome scannedInteger(const ScanStep& step, const ScannedNumber& number) {
    const bool isUnsigned = step.character == 'u';
    if (step.size == IntegerSize::Unlimited) {
        if (isUnsigned && number.isNegative && (number.kind == NumberKind::Big || number.integer != 0)) {
            return specifierError("unsigned bignum scans are invalid", "BADUNSIGNED");
        }
        return number.toValue();
    }
    int64_t integer = number.kind == NumberKind::Int ? number.integer
                      : number.isNegative            ? INT64_MIN
                                                     : INT64_MAX;
    if (step.size != IntegerSize::Wide) {
        // Tcl takes what fits an unsigned word for the signed one with the same bits.
        if (number.kind == NumberKind::Big && !number.isNegative) {
            const Ref<BigRep> big = knownBig(number.toValue());
            if (big->number.bitCount() == 64 && big->number.lowBits() >= INT32_MIN)
                integer = big->number.lowBits();
        }
        const bool fits = integer >= INT32_MIN && integer <= int64_t{UINT32_MAX};
        integer = fits ? static_cast<int32_t>(integer) : integer < 0 ? INT32_MIN : INT32_MAX;
    }
    return isUnsigned && integer < 0 ? makeInteger(BigInt::fromUnsigned(integer)) : Value(integer);
}

class TextScanner {
public:
    explicit TextScanner(std::string_view text) : text_(text) {}

    // Stores each result in its slot, until the pattern ends or fails to match.
    Status run(const ScanPattern& pattern, std::span<Value> slots) {
        for (const ScanStep& step : pattern.steps) {
            Value result = TRY(take(step));
            if (result.isNone()) break;
            hasConverted_ |= step.kind != Kind::Space && step.kind != Kind::Literal;
            if (step.slot != ScanStep::kDiscarded) slots[step.slot] = std::move(result);
        }
        return {};
    }

    bool endedBeforeAnyConversion() const { return ranOut_ && !hasConverted_; }

private:
    using Kind = ScanStep::Kind;

    // None if the step does not match.
    Outcome take(const ScanStep& step) {
        // Tcl 9 counts the bytes of its own form of the text, in which NUL takes two.
        if (step.kind == Kind::Position)
            return Value(offset_ + std::count(text_.begin(), text_.begin() + offset_, '\0'));
        if (step.kind != Kind::Literal && step.kind != Kind::Character && step.kind != Kind::Set) {
            takeWhile(0, isScanSpace);
        }
        if (step.kind == Kind::Space) return {};
        ranOut_ = offset_ == text_.size();
        if (ranOut_) return Value::none();
        switch (step.kind) {
            case Kind::Literal:
                return nextCharacter(text_, offset_) == step.character ? Value() : Value::none();
            case Kind::Character: return Value(static_cast<int64_t>(nextCharacter(text_, offset_)));
            case Kind::Word:
                return Value(takeWhile(step.width, [](char32_t next) { return !isScanSpace(next); }));
            case Kind::Set: {
                const std::string_view run =
                    takeWhile(step.width, [&](char32_t next) { return step.isInSet(next); });
                return run.empty() ? Value::none() : Value(run);
            }
            default: return takeNumber(step);
        }
    }

    template <class Test>
    std::string_view takeWhile(size_t width, Test test) {
        const size_t start = offset_;
        for (size_t left = width == 0 ? SIZE_MAX : width; left > 0 && offset_ < text_.size(); --left) {
            size_t next = offset_;
            if (!test(nextCharacter(text_, next))) break;
            offset_ = next;
        }
        return text_.substr(start, offset_ - start);
    }

    Outcome takeNumber(const ScanStep& step) {
        const std::string_view field = text_.substr(offset_, step.width == 0 ? SIZE_MAX : step.width);
        const NumberSyntax syntax = numberSyntaxOf(step, field);
        const ScannedNumber number = scanNumber(field, syntax);
        if (number.kind == NumberKind::NotNumeric) {
            ranOut_ = field.size() >= step.width && isUnfinishedNumber(field, syntax.allowsReals);
            return Value::none();
        }
        offset_ += number.length;
        if (step.kind == Kind::Integer) return scannedInteger(step, number);
        const double real = nearestDouble(number.toValue());
        return std::isnan(real) ? Value::none() : Value(real);
    }

    std::string_view text_;
    size_t offset_ = 0;
    bool ranOut_ = false;
    bool hasConverted_ = false;
};

// All are tried; the first failure is the one reported.
Outcome assignScanned(Interp& interp, Args names, std::span<Value> results) {
    int64_t assigned = 0;
    Failure firstFailure;
    for (size_t i = 0; i < names.size(); ++i) {
        if (results[i].isNone()) continue;
        ++assigned;
        Outcome written = writeVariable(interp, names[i], std::move(results[i]));
        if (!written.ok() && !firstFailure) firstFailure = written.takeFailure();
    }
    return firstFailure ? Outcome(firstFailure) : Value(assigned);
}

Outcome scanCommand(Interp& interp, Args args) {
    const Args names = args.subspan(3);
    const Ref<ScanPattern> pattern = TRY(toScanPattern(args[2], names.size()));
    checkValueSize(pattern->slotCount, sizeof(Value));
    PooledVector<Value> results(pattern->slotCount, names.empty() ? Value() : Value::none());
    TextBuffer buffer;
    TextScanner scanner(args[1].str(buffer));
    TRY(scanner.run(*pattern, results));
    if (scanner.endedBeforeAnyConversion()) return names.empty() ? Value() : Value(-1);
    return names.empty() ? makeList(results) : assignScanned(interp, names, results);
}

constexpr Builtin kScanCommands[] = {{"scan", 2, kAnyCount, "string format ?varName ...?", scanCommand}};

}  // namespace

void defineScanCommand(Interp& interp) {
    defineCommands(interp, kScanCommands);
}

}  // namespace feather::core
