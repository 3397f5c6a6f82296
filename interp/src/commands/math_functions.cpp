// The functions of expressions: `f(x)` calls the command tcl::mathfunc::f.
#include <chrono>
#include <cmath>

#include "commands/builtins.h"
#include "scope/namespace.h"
#include "value/arithmetic.h"
#include "value/big_int.h"
#include "value/number.h"
#include "value/text.h"

namespace feather::core {

namespace {

constexpr double kWordRange = 0x1p63;

// The "minimal standard" generator of Park and Miller. A seed gives the same sequence as in Tcl.
class RandomSequence {
public:
    RandomSequence() {
        seed(std::chrono::system_clock::now().time_since_epoch().count() ^ reinterpret_cast<intptr_t>(this));
    }

    void seed(int64_t bits) {
        state_ = bits & kModulus;
        if (state_ == 0 || state_ == kModulus) state_ ^= kEscapeFromZero;
    }
    double next() {
        state_ = state_ * kMultiplier % kModulus;
        return static_cast<double>(state_) * (1.0 / kModulus);
    }

private:
    static constexpr uint64_t kModulus = INT32_MAX;
    static constexpr uint64_t kMultiplier = 16807;
    static constexpr uint64_t kEscapeFromZero = 123459876;

    uint64_t state_ = 0;
};

[[gnu::cold]] Failure functionArityError(Args args, size_t wanted) {
    return error(cat(args.size() - 1 < wanted ? "not enough" : "too many", " arguments for math function \"",
                     splitQualifiedName(args[0].str()).tail, '"'),
                 {"TCL", "WRONGARGS"});
}

// The kind of an argument that must be a number other than NaN.
FEATHER_INLINE Result<NumberKind> checkedKind(const Value& argument) {
    const NumberKind kind = numberKind(argument);
    if (kind == NumberKind::NotNumeric) return expectedError("number", argument);
    if (kind == NumberKind::Double && std::isnan(knownDouble(argument))) return notANumberError();
    return kind;
}

Outcome wholePartOf(double number) {
    if (std::fabs(number) < kWordRange) return Value(static_cast<int64_t>(number));
    if (std::isinf(number)) return integerOverflowError();
    return makeInteger(BigInt::fromDouble(number));
}

Outcome mathAbs(const Value& x) {
    if (x.isSmallInt()) return Value(std::abs(x.smallInt()));
    const NumberKind kind = TRY(checkedKind(x));
    const bool hasMinus = std::signbit(nearestDouble(x)) || (kind == NumberKind::Int && x.hasText() &&
                                                             x.str().find('-') != std::string_view::npos);
    return hasMinus ? applyUnary(UnaryOperator::Negate, x) : x;
}

Outcome mathBool(const Value& x) {
    return Value(TRY(toBool(x)));
}

Outcome mathDouble(const Value& x) {
    return Value(TRY(toDouble(x)));
}

Outcome mathInt(const Value& x) {
    return TRY(checkedKind(x)) == NumberKind::Double ? wholePartOf(knownDouble(x)) : x;
}

Outcome mathWide(const Value& x) {
    return Value(TRY(toWrappedInt(TRY(mathInt(x)))));
}

Outcome mathRound(const Value& x) {
    return TRY(checkedKind(x)) == NumberKind::Double ? wholePartOf(std::round(knownDouble(x))) : x;
}

// An integer that no double holds must not be rounded the wrong way first.
template <BigInt::Rounding direction>
Outcome mathRoundToward(const Value& x) {
    const double number = TRY(toDouble(x));
    if (std::fabs(number) >= 0x1p53 && isInteger(numberKind(x)))
        return Value(knownBig(x)->number.toDouble(direction));
    return Value(direction == BigInt::Rounding::Up ? std::ceil(number) : std::floor(number));
}

Outcome mathIsqrt(const Value& x) {
    TRY(checkedKind(x));
    const double number = nearestDouble(x);
    if (number < 0) {
        return error("square root of negative argument",
                     {"ARITH", "DOMAIN", "domain error: argument not in valid range"});
    }
    if (number < 0x1p52) return Value(static_cast<int64_t>(std::sqrt(std::floor(number))));
    return makeInteger(knownBig(TRY(mathInt(x)))->number.squareRoot());
}

// As in Tcl, the root of a negative number is NaN, which fails only when it is used.
Outcome mathSqrt(const Value& x) {
    const double number = TRY(toDouble(x));
    if (number == HUGE_VAL && numberKind(x) == NumberKind::Big) {
        return Value(knownBig(x)->number.squareRoot().toDouble());
    }
    return Value(std::sqrt(number));
}

template <double (*function)(double)>
Outcome mathOfReal(const Value& x) {
    return realResult(function(TRY(toDouble(x))));
}

template <double (*function)(double, double)>
Outcome mathOfReals(const Value& x, const Value& y) {
    const double first = TRY(toDouble(x));
    return realResult(function(first, TRY(toDouble(y))));
}

Result<int> realClassOf(const Value& x) {
    if (numberKind(x) == NumberKind::NotNumeric) return expectedError("number", x);
    return std::fpclassify(nearestDouble(x));
}

template <int... classes>
Outcome mathIsOfClass(const Value& x) {
    const int found = TRY(realClassOf(x));
    return Value(((found == classes) || ...));
}

Outcome mathIsUnordered(const Value& x, const Value& y) {
    const int first = TRY(realClassOf(x));
    return Value(TRY(realClassOf(y)) == FP_NAN || first == FP_NAN);
}

enum class Extreme : bool { Least, Greatest };

template <Extreme extreme>
Outcome mathExtreme(Interp& /*interp*/, Args args) {
    if (args.size() < 2) return functionArityError(args, 1);
    const Value* best = &args[1];
    for (const Value& x : args.subspan(1)) {
        TRY(checkedKind(x));
        const std::partial_ordering order = x.isSmallInt() && best->isSmallInt()
                                                ? x.smallInt() <=> best->smallInt()
                                                : compareNumbers(x, *best);
        if (extreme == Extreme::Least ? std::is_lt(order) : std::is_gt(order)) best = &x;
    }
    return *best;
}

Outcome mathRand(Interp& interp, Args args) {
    if (args.size() != 1) return functionArityError(args, 0);
    return Value(interp.state<RandomSequence>().next());
}

Outcome mathSrand(Interp& interp, Args args) {
    if (args.size() != 2) return functionArityError(args, 1);
    const Result<int64_t> seed = toWrappedInt(args[1]);
    if (!seed.ok()) return error("");  // Tcl 9 gives no message either
    auto& sequence = interp.state<RandomSequence>();
    sequence.seed(*seed);
    return Value(sequence.next());
}

template <Outcome (*function)(const Value&)>
Outcome withOneArgument(Interp& /*interp*/, Args args) {
    if (args.size() != 2) return functionArityError(args, 1);
    return function(args[1]);
}

template <Outcome (*function)(const Value&, const Value&)>
Outcome withTwoArguments(Interp& /*interp*/, Args args) {
    if (args.size() != 3) return functionArityError(args, 2);
    return function(args[1], args[2]);
}

// Functions count their own arguments, since their message is not the usual one.
constexpr Builtin mathFunction(std::string_view name, Outcome (*run)(Interp&, Args)) {
    return {name, 0, kAnyCount, "", run};
}

constexpr Builtin kMathFunctions[] = {
    mathFunction("abs", withOneArgument<mathAbs>),
    mathFunction("acos", withOneArgument<mathOfReal<::acos>>),
    mathFunction("asin", withOneArgument<mathOfReal<::asin>>),
    mathFunction("atan", withOneArgument<mathOfReal<::atan>>),
    mathFunction("atan2", withTwoArguments<mathOfReals<::atan2>>),
    mathFunction("bool", withOneArgument<mathBool>),
    mathFunction("ceil", withOneArgument<mathRoundToward<BigInt::Rounding::Up>>),
    mathFunction("cos", withOneArgument<mathOfReal<::cos>>),
    mathFunction("cosh", withOneArgument<mathOfReal<::cosh>>),
    mathFunction("double", withOneArgument<mathDouble>),
    mathFunction("entier", withOneArgument<mathInt>),
    mathFunction("exp", withOneArgument<mathOfReal<::exp>>),
    mathFunction("floor", withOneArgument<mathRoundToward<BigInt::Rounding::Down>>),
    mathFunction("fmod", withTwoArguments<mathOfReals<::fmod>>),
    mathFunction("hypot", withTwoArguments<mathOfReals<::hypot>>),
    mathFunction("int", withOneArgument<mathInt>),
    mathFunction("isfinite", withOneArgument<mathIsOfClass<FP_ZERO, FP_SUBNORMAL, FP_NORMAL>>),
    mathFunction("isinf", withOneArgument<mathIsOfClass<FP_INFINITE>>),
    mathFunction("isnan", withOneArgument<mathIsOfClass<FP_NAN>>),
    mathFunction("isnormal", withOneArgument<mathIsOfClass<FP_NORMAL>>),
    mathFunction("isqrt", withOneArgument<mathIsqrt>),
    mathFunction("issubnormal", withOneArgument<mathIsOfClass<FP_SUBNORMAL>>),
    mathFunction("isunordered", withTwoArguments<mathIsUnordered>),
    mathFunction("log", withOneArgument<mathOfReal<::log>>),
    mathFunction("log10", withOneArgument<mathOfReal<::log10>>),
    mathFunction("max", mathExtreme<Extreme::Greatest>),
    mathFunction("min", mathExtreme<Extreme::Least>),
    mathFunction("pow", withTwoArguments<mathOfReals<::pow>>),
    mathFunction("rand", mathRand),
    mathFunction("round", withOneArgument<mathRound>),
    mathFunction("sin", withOneArgument<mathOfReal<::sin>>),
    mathFunction("sinh", withOneArgument<mathOfReal<::sinh>>),
    mathFunction("sqrt", withOneArgument<mathSqrt>),
    mathFunction("srand", mathSrand),
    mathFunction("tan", withOneArgument<mathOfReal<::tan>>),
    mathFunction("tanh", withOneArgument<mathOfReal<::tanh>>),
    mathFunction("wide", withOneArgument<mathWide>),
};

Outcome fpclassifyCommand(Interp& /*interp*/, Args args) {
    switch (TRY(realClassOf(args[1]))) {
        case FP_ZERO: return Value("zero");
        case FP_SUBNORMAL: return Value("subnormal");
        case FP_INFINITE: return Value("infinite");
        case FP_NAN: return Value("nan");
        default: return Value("normal");
    }
}

constexpr Builtin kRealCommands[] = {{"fpclassify", 1, 1, "floatValue", fpclassifyCommand}};

}  // namespace

void defineMathFunctions(Interp& interp) {
    constexpr std::string_view kSpace = "::tcl::mathfunc";
    defineCommands(interp, kRealCommands);
    defineCommands(interp, kMathFunctions, kSpace);
    PooledVector<Value>& exports = ensureNamespace(interp, kSpace, interp.globalNamespace()).exportPatterns;
    exports.reserve(std::size(kMathFunctions));
    for (const Builtin& function : kMathFunctions) exports.emplace_back(function.name);
}

}  // namespace feather::core
