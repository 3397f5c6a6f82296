// `string is`.

#include "commands/builtins.h"
#include "commands/string/character_class.h"
#include "scope/access.h"
#include "value/dict.h"
#include "value/keyword.h"
#include "value/list_text.h"
#include "value/number.h"
#include "value/number_text.h"
#include "value/text.h"
#include "value/unicode.h"
#include "vm/ensemble.h"

namespace feather::core {

namespace {

// Where a value stops belonging to a class: -1 if no one character is to blame, nothing if it belongs.
using ClassFault = std::optional<int64_t>;

size_t skipListSpace(std::string_view text, size_t offset) {
    while (offset < text.size() && isSpace(text[offset])) ++offset;
    return offset;
}

template <CharacterClass kClass>
ClassFault characterFault(const Value& value) {
    TextBuffer buffer;
    const std::string_view text = value.str(buffer);
    int64_t position = 0;
    for (size_t offset = 0; offset < text.size(); ++position) {
        if (!isInClass(nextCharacter(text, offset), kClass)) return position;
    }
    return std::nullopt;
}

int64_t endOfLeadingNumber(const Value& value, bool allowsReals) {
    TextBuffer buffer;
    const std::string_view text = value.str(buffer);
    const size_t start = skipListSpace(text, 0);
    const size_t length = scanNumber(text.substr(start), {.allowsReals = allowsReals}).length;
    if (length == 0) return 0;
    // Tcl blames the digit before a stray underscore.
    const size_t end = start + length;
    return static_cast<int64_t>(end < text.size() && text[end] == '_' ? end - 1 : skipListSpace(text, end));
}

ClassFault doubleFault(const Value& value) {
    if (numberKind(value) != NumberKind::NotNumeric) return std::nullopt;
    return endOfLeadingNumber(value, true);
}

ClassFault integerFault(const Value& value) {
    const NumberKind kind = numberKind(value);
    if (kind == NumberKind::Int || kind == NumberKind::Big) return std::nullopt;
    return endOfLeadingNumber(value, false);
}

ClassFault wideIntegerFault(const Value& value) {
    return numberKind(value) == NumberKind::Big ? -1 : integerFault(value);
}

// Unlike `if`, this takes no number but 0 and 1.
template <bool kAllowsTrue, bool kAllowsFalse>
ClassFault booleanFault(const Value& value) {
    TextBuffer buffer;
    const std::string_view text = value.str(buffer);
    const std::optional<bool> truth = text == "0" || text == "1" ? text == "1" : parseBooleanWord(text);
    if ((kAllowsTrue && truth == true) || (kAllowsFalse && truth == false)) return std::nullopt;
    return 0;
}

int64_t startOfMalformedElement(std::string_view text) {
    for (size_t offset = 0;;) {
        const size_t start = skipListSpace(text, offset);
        const auto element = nextListElement(text, offset, "list");
        if (!element.ok()) return static_cast<int64_t>(countCharacters(text.substr(0, start)));
        if (!*element) return -1;
    }
}

ClassFault listFault(const Value& value) {
    if (value.rep<DictRep>() != nullptr || toList(value).ok()) return std::nullopt;
    return startOfMalformedElement(value.str());
}

ClassFault dictFault(const Value& value) {
    if (toDict(value).ok()) return std::nullopt;
    return startOfMalformedElement(value.str());
}

struct StringClass {
    std::string_view name;
    ClassFault (*findFault)(const Value& value);
};

constexpr StringClass kStringClasses[] = {
    {"alnum", characterFault<CharacterClass::Alnum>},
    {"alpha", characterFault<CharacterClass::Alpha>},
    {"ascii", characterFault<CharacterClass::Ascii>},
    {"control", characterFault<CharacterClass::Control>},
    {"boolean", booleanFault<true, true>},
    {"dict", dictFault},
    {"digit", characterFault<CharacterClass::Digit>},
    {"double", doubleFault},
    {"entier", integerFault},
    {"false", booleanFault<false, true>},
    {"graph", characterFault<CharacterClass::Graph>},
    {"integer", integerFault},
    {"list", listFault},
    {"lower", characterFault<CharacterClass::Lower>},
    {"print", characterFault<CharacterClass::Print>},
    {"punct", characterFault<CharacterClass::Punct>},
    {"space", characterFault<CharacterClass::Space>},
    {"true", booleanFault<true, false>},
    {"upper", characterFault<CharacterClass::Upper>},
    {"wideinteger", wideIntegerFault},
    {"wordchar", characterFault<CharacterClass::Word>},
    {"xdigit", characterFault<CharacterClass::HexDigit>},
};

constexpr auto kStringClassNames = [] {
    std::array<std::string_view, std::size(kStringClasses)> names;
    for (size_t i = 0; i < names.size(); ++i) names[i] = kStringClasses[i].name;
    return names;
}();

ClassFault findClassFault(const StringClass& wanted, const Value& value, bool isStrict) {
    // The empty string is a list and a dict even strictly; and asking those would make their text.
    if (wanted.findFault == listFault || wanted.findFault == dictFault || !value.isEmpty()) {
        return wanted.findFault(value);
    }
    return isStrict ? ClassFault(0) : std::nullopt;
}

Outcome stringIs(Interp& interp, Args args) {
    enum class Option : uint8_t { Strict, FailIndex };
    static constexpr std::string_view kOptions[] = {"-strict", "-failindex"};
    const StringClass& wanted = kStringClasses[TRY(toKeyword(args[1], kStringClassNames, "class"))];
    bool isStrict = false;
    const Value* faultVariable = nullptr;
    for (size_t i = 2; i + 1 < args.size(); ++i) {
        if (TRY(toEnum<Option>(args[i], kOptions)) == Option::Strict) {
            isStrict = true;
        } else if (++i + 1 < args.size()) {
            faultVariable = &args[i];
        } else {
            return wrongArgs(interp, args, 1, cat(wanted.name, " ?-strict? ?-failindex var? str"));
        }
    }
    // Where a value stops being a number takes its text to tell, and a long list is better left without.
    const bool isNumeric = wanted.findFault == integerFault || wanted.findFault == wideIntegerFault ||
                           wanted.findFault == doubleFault;
    if (isNumeric && faultVariable == nullptr && numberKind(args.back()) == NumberKind::NotNumeric &&
        takesFastPaths()) {
        return !isStrict && args.back().isEmpty();
    }
    const ClassFault fault = findClassFault(wanted, args.back(), isStrict);
    if (fault && faultVariable != nullptr) TRY(writeVariable(interp, *faultVariable, *fault));
    return !fault.has_value();
}

constexpr Builtin kStringClassCommands[] = {
    {"is", 2, 5, "class ?-strict? ?-failindex var? str", stringIs},
};

}  // namespace

void defineStringClassCommands(Interp& interp) {
    defineEnsemble(interp, "string", kStringClassCommands);
}

}  // namespace feather::core
