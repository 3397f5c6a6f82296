#include "value/number.h"

#include <algorithm>
#include <cmath>

#include "value/big_int.h"
#include "value/dict.h"
#include "value/list_text.h"
#include "value/number_text.h"
#include "value/text.h"

namespace feather::core {

namespace {

constexpr size_t kQuotedNumberBytes = 50;

bool holdsSeveralElements(const Value& value) {
    const auto* list = value.rep<ListRep>();
    const auto* dict = value.rep<DictRep>();
    return (list != nullptr && list->size() > 1) || (dict != nullptr && dict->size() > 0);
}

Failure unparsableError(std::string_view noun, const Value& value) {
    const std::string got =
        looksLikeList(value) ? "a list" : cat('"', leadingBytes(value.str(), kQuotedNumberBytes), '"');
    return error(cat("expected ", noun, " but got ", got), {"TCL", "VALUE", "NUMBER"});
}

}  // namespace

NumberKind parseAndCacheNumber(const Value& value) {
    // Not cached: a list without text may change in place without notice.
    if (!value.isObject() || (!value.hasText() && holdsSeveralElements(value))) return NumberKind::NotNumeric;
    const ScannedNumber number = scanWholeNumber(value.str());
    Object& object = *value.object();
    if (number.kind == NumberKind::Int) object.integer = number.integer;
    if (number.kind == NumberKind::Double) object.real = number.real;
    object.numberKind = number.kind;
    return number.kind;
}

bool looksLikeList(const Value& value) {
    if (holdsSeveralElements(value)) return true;
    std::string_view text = value.str();
    while (!text.empty() && isSpace(text.front())) text.remove_prefix(1);
    while (!text.empty() && isSpace(text.back())) text.remove_suffix(1);
    if (std::none_of(text.begin(), text.end(), isSpace)) return false;
    ListRep elements;
    return parseList(value.str(), "list", elements).ok();
}

Failure expectedError(std::string_view noun, const Value& value) {
    // Tcl turns away what is already a list without parsing it, and then sets no -errorcode.
    return holdsSeveralElements(value) ? error(cat("expected ", noun, " but got a list"))
                                       : unparsableError(noun, value);
}

Failure integerOverflowError() {
    const Value message = "integer value too large to represent";
    return error(message, {"ARITH", "IOVERFLOW", message});
}

Failure notANumberError() {
    return error("floating point value is Not a Number", {"TCL", "VALUE", "DOUBLE", "NAN"});
}

Result<int64_t> convertToInt(const Value& value) {
    const NumberKind kind = numberKind(value);
    if (kind == NumberKind::Int) return knownInt(value);
    if (kind == NumberKind::Big) return integerOverflowError();
    return expectedError("integer", value);
}

Result<int> toInt32(const Value& value) {
    const int64_t number = TRY(toInt(value));
    if (number < INT32_MIN || number > int64_t{UINT32_MAX}) return integerOverflowError();
    return static_cast<int>(number);
}

Result<int64_t> toWrappedInt(const Value& value) {
    switch (numberKind(value)) {
        case NumberKind::Int: return knownInt(value);
        case NumberKind::Big: return knownBig(value)->number.lowBits();
        default: return unparsableError("integer", value);
    }
}

double nearestDouble(const Value& number) {
    switch (numberKind(number)) {
        case NumberKind::Int: return static_cast<double>(knownInt(number));
        case NumberKind::Double: return knownDouble(number);
        default: return knownBig(number)->number.toDouble();
    }
}

Result<double> convertToDouble(const Value& value) {
    if (numberKind(value) == NumberKind::NotNumeric) return expectedError("floating-point number", value);
    const double number = nearestDouble(value);
    if (std::isnan(number)) return notANumberError();
    return number;
}

Result<bool> convertToBool(const Value& value) {
    switch (numberKind(value)) {
        case NumberKind::Int: return knownInt(value) != 0;
        case NumberKind::Double: return TRY(toDouble(value)) != 0;
        case NumberKind::Big: return true;
        default: break;
    }
    if (const std::optional<bool> truth = parseBooleanWord(value.str())) return *truth;
    return expectedError("boolean value", value);
}

}  // namespace feather::core
