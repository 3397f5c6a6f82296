// The subcommands of `array` that read and write whole arrays.
#include "commands/array/array_lookup.h"
#include "commands/builtins.h"
#include "commands/hash_statistics.h"
#include "commands/regexp/regexp.h"
#include "value/glob.h"
#include "value/keyword.h"
#include "value/list.h"
#include "value/text.h"
#include "vm/ensemble.h"

namespace feather::core {

namespace {

enum class NameMode { Exact, Glob, Regexp };

bool isPlainKey(const Value& pattern) {
    return pattern.isSmallNumber() || isLiteralGlob(pattern.str());
}

// The keys of the elements that are set and match `pattern`, which may be null, in the table's order.
Result<List> matchingKeys(Interp& interp, const Variable& array, const Value* pattern,
                          NameMode mode = NameMode::Glob) {
    const VariableTable& elements = array.array().elements;
    ListBuilder keys(pattern == nullptr ? elements.size() : 0);
    if (pattern != nullptr && (mode == NameMode::Exact || (mode == NameMode::Glob && isPlainKey(*pattern)))) {
        const Variable* element = findElement(array, *pattern);
        if (element != nullptr && element->isDefined()) keys.push(*pattern);
        return toList(keys.finish());
    }
    TextBuffer buffer;
    for (const NamedVariable& element : elements) {
        if (!element.isDefined()) continue;
        const bool matches = pattern == nullptr ||
                             (mode == NameMode::Glob ? matchesGlob(element.name.str(buffer), pattern->str())
                                                     : TRY(matchesRegexp(interp, element.name, *pattern)));
        if (matches) keys.push(element.name);
    }
    return toList(keys.finish());
}

Outcome arrayNames(Interp& interp, Args args) {
    constexpr std::string_view kModes[] = {"-exact", "-glob", "-regexp"};
    const Variable* array = TRY(findArray(interp, args[1]));
    const NameMode mode = args.size() == 4 ? TRY(toEnum<NameMode>(args[2], kModes)) : NameMode::Glob;
    if (array == nullptr) return {};
    return TRY(matchingKeys(interp, *array, args.size() > 2 ? &args.back() : nullptr, mode)).toValue();
}

// The values of an array that has no traces; nothing if it has.
std::optional<Value> untracedPairs(const Variable& array) {
    if (array.has(Variable::kTracesRead)) return std::nullopt;
    ListBuilder pairs(array.array().elements.size() * 2);
    for (const NamedVariable& element : array.array().elements) {
        if (element.has(Variable::kTracesRead | Variable::kArray)) return std::nullopt;
        if (!element.isDefined()) continue;
        pairs.push(element.name);
        pairs.push(element.value);
    }
    return pairs.finish();
}

Outcome arrayGet(Interp& interp, Args args) {
    Variable* array = TRY(findArray(interp, args[1]));
    if (array == nullptr) return {};
    if (std::optional<Value> pairs = args.size() == 2 ? untracedPairs(*array) : std::nullopt)
        return std::move(*pairs);
    if (args.size() == 3 && isPlainKey(args[2]) && !array->has(Variable::kTracesRead) && takesFastPaths()) {
        const Variable* element = findElement(*array, args[2]);
        if (element == nullptr || !element->isDefined()) return {};
        if (!element->has(Variable::kTracesRead | Variable::kArray))
            return makeList({args[2], element->value});
    }

    Pin pin(interp, array);
    ListBuilder pairs;
    for (const Value& key : TRY(matchingKeys(interp, *array, args.size() > 2 ? &args[2] : nullptr))) {
        Outcome value = readVariable(interp, {args[1], key});
        if (!value.ok()) {
            // A trace may take away an element, but not the array.
            if (array->has(Variable::kArray) && !value.abrupt().isUncatchable) continue;
            pin.leaveInTable();
            return value;
        }
        pairs.push(key);
        pairs.push(value.take());
    }
    return pairs.finish();
}

// The variable that is to hold an array, which is created if need be.
Result<Variable*> locateWholeVariable(Interp& interp, const VariableName& name, std::string_view verb) {
    const Place place = TRY(locate(interp, name, Create::Anything, verb));
    if (place.array == nullptr) return place.variable;
    discardIfUnused(interp, place);
    return variableError(verb, name, "variable isn't array", {"TCL", "LOOKUP", "VARNAME", name.text()});
}

Status ensureArray(Variable& variable, const VariableName& name, std::string_view verb) {
    if (variable.has(Variable::kArray)) return {};
    if (variable.isDefined() || variable.has(Variable::kElement)) {
        return variableError(verb, name, "variable isn't array", {"TCL", "WRITE", "ARRAY"});
    }
    variable.becomeArray();
    return {};
}

// Sets elements for as long as no one is watching. Gives how many of the words that has used.
size_t setPlainElements(Variable& array, Args pairs) {
    constexpr uint32_t kUnusual = Variable::kTraces | Variable::kElement | Variable::kDead;
    if (pairs.empty() || array.has(kUnusual) || array.value.exists() || !takesFastPaths()) return 0;
    if (!array.has(Variable::kArray)) array.becomeArray();
    if (!array.array().searches.empty()) return 0;
    VariableTable& elements = array.array().elements;
    for (size_t i = 0; i < pairs.size(); i += 2) {
        pollLimits();
        const uint32_t hash = hashValue(pairs[i]);
        Variable* element = elements.find(pairs[i], hash);
        if (element == nullptr) element = &elements.add({{}, hash}, &pairs[i]);
        if (element->has(Variable::kHasExtras | Variable::kConstant)) return i;
        element->value = pairs[i + 1];
    }
    return pairs.size();
}

Outcome arraySet(Interp& interp, Args args, CallContext context) {
    TRY(findArrayVariable(interp, args[1], context.slot()));
    const VariableName name(args[1], context.slot());
    Variable* array = TRY(locateWholeVariable(interp, name, "set"));
    const Pin pin(interp, array);
    const List pairs = TRY(toList(args[2]));
    if (pairs.size() % 2 != 0)
        return error("list must have an even number of elements", {"TCL", "ARGUMENT", "FORMAT"});

    // Tcl's compiled form makes sure of the array first, and so words the error differently.
    if (pairs.empty() || context.slot() != nullptr) TRY(ensureArray(*array, name, "array set"));
    for (size_t i = setPlainElements(*array, pairs); i < pairs.size(); i += 2) {
        const VariableName element(args[1], pairs[i]);
        TRY(writePlace(interp, TRY(locateFrom(array, element, Create::Anything, "set")), element,
                       pairs[i + 1]));
        // If a trace has done away with the variable, Tcl's other elements go nowhere.
        if (array->references == 1 && isDisposable(*array)) break;
    }
    return {};
}

Outcome arrayUnset(Interp& interp, Args args, CallContext context) {
    Variable* array = TRY(findArray(interp, args[1], context.slot()));
    if (array == nullptr) return {};
    if (args.size() == 2) {
        TRY(unsetVariable(interp, {args[1], context.slot()}));
        return {};
    }
    const Pin pin(interp, array);
    for (const Value& key : TRY(matchingKeys(interp, *array, &args[2]))) {
        Variable* element = array->has(Variable::kArray) ? findElement(*array, key) : nullptr;
        if (element != nullptr && element->isDefined())
            TRY(unsetPlace(interp, {element, array}, {args[1], key}));
    }
    return {};
}

Outcome arrayExists(Interp& interp, Args args, CallContext context) {
    return TRY(findArray(interp, args[1], context.slot())) != nullptr;
}

Outcome arraySize(Interp& interp, Args args) {
    const Variable* array = TRY(findArray(interp, args[1]));
    if (array == nullptr) return 0;
    size_t size = 0;
    for (const NamedVariable& element : array->array().elements) size += element.isDefined() ? 1 : 0;
    return size;
}

Outcome arrayStatistics(Interp& interp, Args args) {
    std::vector<size_t> chainLengths;
    for (const NamedVariable* element : TRY(requireArray(interp, args[1]))->array().elements.buckets()) {
        size_t& length = chainLengths.emplace_back();
        for (; element != nullptr; element = element->nextInBucket) ++length;
    }
    return describeHashChains(chainLengths);
}

Outcome arrayDefault(Interp& interp, Args args, CallContext context) {
    enum class Action { Get, Set, Exists, Unset };
    constexpr std::string_view kActions[] = {"get", "set", "exists", "unset"};
    const Action action = TRY(toEnum<Action>(args[1], kActions));
    Variable* variable = TRY(findArrayVariable(interp, args[2]));
    if (args.size() != (action == Action::Set ? 4 : 3)) {
        const bool isCompiled = context.isCompiled();
        const std::array<Value, 2> shown{isCompiled ? "::tcl::array::default" : args[0],
                                         kActions[static_cast<int>(action)]};
        return wrongArgs(interp, isCompiled ? shown : args, shown, {},
                         action == Action::Set ? "arrayName value" : "arrayName");
    }
    if (action == Action::Set) {
        const VariableName name(args[2]);
        variable = TRY(locateWholeVariable(interp, name, "array default set"));
        if (!variable->isDefined()) variable->becomeArray();  // even an element, through a link
        TRY(ensureArray(*variable, name, "array default set"));
        variable->array().fallback = args[3];
        return {};
    }

    const bool isMissing = variable == nullptr || !variable->isDefined();
    if (isMissing && action != Action::Get) return action == Action::Exists ? Value(false) : Value();
    if (isMissing || !variable->has(Variable::kArray)) return notAnArray(args[2]);
    Value& fallback = variable->array().fallback;
    if (action == Action::Exists) return fallback.exists();
    if (action == Action::Get) {
        return fallback.exists() ? Outcome(fallback)
                                 : error("array has no default value", {"TCL", "READ", "ARRAY", "DEFAULT"});
    }
    fallback = Value::none();
    return {};
}

constexpr Builtin kArrayCommands[] = {
    {"default", 2, 3, "option arrayName ?value?", arrayDefault},
    {"exists", 1, 1, "arrayName", arrayExists},
    {"get", 1, 2, "arrayName ?pattern?", arrayGet},
    {"names", 1, 3, "arrayName ?mode? ?pattern?", arrayNames},
    {"set", 2, 2, "arrayName list", arraySet},
    {"size", 1, 1, "arrayName", arraySize},
    {"statistics", 1, 1, "arrayName", arrayStatistics},
    {"unset", 1, 2, "arrayName ?pattern?", arrayUnset},
};

}  // namespace

void defineArrayCommands(Interp& interp) {
    defineEnsemble(interp, "array", kArrayCommands);
    defineArraySearchCommands(interp);
}

}  // namespace feather::core
