#include <algorithm>
#include <charconv>
#include <cmath>

#include "commands/list/commands.h"
#include "value/arithmetic.h"
#include "value/keyword.h"
#include "value/number.h"
#include "value/sequence.h"
#include "value/text.h"

namespace feather::core {

namespace {

enum class SequenceWord : uint8_t { Dots, To, Count, By, Number };
constexpr std::string_view kSequenceOperations[] = {"..", "to", "count", "by"};

// Each part is none unless it was given.
struct SequenceRequest {
    Value start = 0;
    Value end = Value::none();
    Value count = Value::none();
    Value step = Value::none();
};

// The arguments, as up to three numbers and the operation before each, if any.
struct SequenceArguments {
    static constexpr size_t kMaxNumbers = 3;

    std::array<Value, kMaxNumbers> numbers;
    std::array<SequenceWord, kMaxNumbers> operations{SequenceWord::Number, SequenceWord::Number,
                                                     SequenceWord::Number};
    size_t count = 0;
};

Outcome evaluateSequenceNumber(Interp& interp, const Value& word) {
    if (numberKind(word) != NumberKind::NotNumeric) return word;
    Value number = TRY(interp.completeNow([&] { return interp.startExpression(word); }));
    if (numberKind(number) != NumberKind::NotNumeric) return number;
    return error(cat("expected number but got \"", number, '"'), {"TCL", "VALUE", "NUMBER"});
}

Result<SequenceArguments> readSequenceArguments(Interp& interp, Args args) {
    SequenceArguments read;
    for (size_t i = 1; i < args.size(); ++i) {
        if (read.count == SequenceArguments::kMaxNumbers) return wrongArgs(interp, args, 1, kLseqUsage);
        const bool mayBeOperation = read.count > 0 && read.operations[read.count] == SequenceWord::Number;
        const bool mustBeOperation = mayBeOperation && read.count == 2 && i + 2 == args.size();
        if (mustBeOperation || (mayBeOperation && numberKind(args[i]) == NumberKind::NotNumeric)) {
            Result<size_t> operation = toKeyword(args[i], kSequenceOperations, "operation");
            if (operation.ok()) {
                if (i + 1 == args.size()) return error(cat("missing \"", args[i], "\" value."));
                read.operations[read.count] = static_cast<SequenceWord>(*operation);
                continue;
            }
            if (mustBeOperation) return operation.takeFailure();
        }
        read.numbers[read.count++] = TRY(evaluateSequenceNumber(interp, args[i]));
    }
    return read;
}

Result<SequenceRequest> toSequenceRequest(Interp& interp, Args args, const SequenceArguments& read) {
    SequenceRequest request;
    if (read.count == 1 || (read.count == 2 && read.operations[1] == SequenceWord::By)) {
        request.count = read.numbers[0];
        if (read.count == 2) request.step = read.numbers[1];
        return request;
    }
    if (read.operations[1] == SequenceWord::By || read.operations[2] < SequenceWord::By) {
        return wrongArgs(interp, args, 1, kLseqUsage);
    }
    request.start = read.numbers[0];
    (read.operations[1] == SequenceWord::Count ? request.count : request.end) = read.numbers[1];
    if (read.count == 3) request.step = read.numbers[2];
    return request;
}

bool isRealNumber(const Value& number) {
    return number.exists() && numberKind(number) == NumberKind::Double;
}

constexpr double kTooManyTerms = 0x1p63;

Result<int64_t> toTermCount(const Value& count) {
    if (!isRealNumber(count)) return toInt(count);
    const double real = knownDouble(count);
    if (real == std::floor(real) && std::abs(real) < kTooManyTerms) return static_cast<int64_t>(real);
    return error(cat("expected integer but got \"", count, '"'), {"TCL", "VALUE", "INTEGER"});
}

Failure tooManyTerms() {
    return error("max length of a Tcl list exceeded", {"TCL", "MEMORY"});
}

Value makeSequence(SequenceRep::Progression progression, int64_t count) {
    return count > 0 ? Value(makeRef<SequenceRep>(progression, count)) : Value();
}

Outcome makeIntegerSequence(const SequenceRequest& request, int64_t count) {
    const int64_t start = TRY(toInt(request.start));
    const int64_t end = request.end.exists() ? TRY(toInt(request.end)) : start;
    const int64_t step = request.step.exists() ? TRY(toInt(request.step)) : start <= end ? 1 : -1;
    if (request.end.exists()) {
        const __int128_t distance = static_cast<__int128_t>(end) - start;
        const __int128_t terms =
            distance == 0 ? 1 : (step == 0 || (distance < 0) != (step < 0) ? 0 : distance / step + 1);
        if (terms > INT64_MAX) return tooManyTerms();
        count = terms > 0 ? static_cast<int64_t>(terms) : 0;
    }
    const __int128_t last = start + static_cast<__int128_t>(step) * (std::max<int64_t>(count, 1) - 1);
    if (last < INT64_MIN || last > INT64_MAX) {
        const Value message = "invalid arithmetic series parameter values";
        return error(message, {"ARITH", "DOMAIN", message});
    }
    return makeSequence(IntegerProgression{start, step}, count);
}

// How many digits `number` has after the point when it is written in full; at least one.
int decimalPlaces(double number) {
    std::array<char, 400> digits{};
    char* end =
        std::to_chars(digits.data(), digits.data() + digits.size(), number, std::chars_format::fixed).ptr;
    return std::max(static_cast<int>(end - std::find(digits.data(), end, '.')) - 1, 1);
}

Result<double> toSequenceReal(const Value& number) {
    return isRealNumber(number) ? knownDouble(number)
                                : Result<double>(static_cast<double>(TRY(toInt(number))));
}

Outcome makeRealSequence(const SequenceRequest& request, int64_t count) {
    const double start = TRY(toSequenceReal(request.start));
    const double end = request.end.exists() ? TRY(toSequenceReal(request.end)) : start;
    const double step = request.step.exists() ? TRY(toSequenceReal(request.step)) : start <= end ? 1 : -1;
    if (request.end.exists() && (std::isnan(start) || std::isnan(end))) {
        return error("cannot use non-numeric floating-point value \"NaN\" to estimate length of arith-series",
                     {"ARITH", "DOMAIN", "non-numeric floating-point value"});
    }
    if (request.end.exists() && (std::isinf(start) || std::isinf(end))) return tooManyTerms();
    TRY(realResult(request.end.exists() ? step * 0 : start + step));
    const double scale =
        std::pow(10.0, std::max({decimalPlaces(start), decimalPlaces(end), decimalPlaces(step)}));
    if (request.end.exists() && step == 0) {
        count = start == end ? 1 : 0;
    } else if (request.end.exists()) {
        // Counting in units of the last decimal place keeps binary fractions from losing the last term.
        const double unit = std::isfinite(scale) ? scale : 1;
        const double terms = (end * unit - start * unit + step * unit) / (step * unit);
        if (std::isfinite(terms) && terms >= kTooManyTerms) return tooManyTerms();
        count = std::isfinite(terms) && terms > 0 ? static_cast<int64_t>(terms) : 0;
    }
    return makeSequence(RealProgression{start, step, scale}, count);
}

}  // namespace

Outcome lseqCommand(Interp& interp, Args args) {
    const SequenceArguments read = TRY(readSequenceArguments(interp, args));
    const SequenceRequest request = TRY(toSequenceRequest(interp, args, read));
    const int64_t count = request.count.exists() ? TRY(toTermCount(request.count)) : 0;
    const bool isReal =
        isRealNumber(request.start) || isRealNumber(request.end) || isRealNumber(request.step);
    return isReal ? makeRealSequence(request, count) : makeIntegerSequence(request, count);
}

}  // namespace feather::core
