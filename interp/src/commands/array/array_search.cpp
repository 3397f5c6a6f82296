// The subcommands of `array` that walk its elements one at a time.
#include <algorithm>
#include <charconv>

#include "commands/array/array_lookup.h"
#include "value/list.h"
#include "value/text.h"
#include "vm/ensemble.h"

namespace feather::core {

namespace {

Ref<ArraySearch> beginSearch(ArrayData& array, const Value& name) {
    auto search = makeRef<ArraySearch>();
    search->id = array.searches.empty() ? 1 : array.searches.back()->id + 1;
    search->handle = cat("s-", search->id, '-', name);
    search->next = array.elements.first();
    array.searches.push_back(search);
    return search;
}

// The next element that is set, which is not passed yet; or null.
NamedVariable* peekElement(ArraySearch& search) {
    while (search.next != nullptr && !search.next->isDefined())
        search.next = search.next->table->after(*search.next);
    return search.next;
}

Value takeKey(ArraySearch& search) {
    NamedVariable* element = peekElement(search);
    if (element == nullptr) return Value::none();
    search.next = element->table->after(*element);
    return element->name;
}

struct FoundSearch {
    ArrayData* array = nullptr;
    ArraySearch* search = nullptr;
};

// A search is known as s-ID-NAME.
Result<FoundSearch> findSearch(Interp& interp, const Value& name, const Value& handle) {
    ArrayData& array = TRY(requireArray(interp, name))->array();
    for (const Ref<ArraySearch>& search : array.searches) {
        if (search->handle.equals(handle)) return FoundSearch{&array, search.get()};
    }
    const std::string_view text = handle.str();
    const auto fail = [&](const std::string& message) {
        return error(message, {"TCL", "LOOKUP", "ARRAYSEARCH", handle});
    };
    const size_t nameStart = text.starts_with("s-") ? text.find_first_not_of("0123456789", 2) : text.npos;
    if (nameStart == text.npos || nameStart == 2 || text[nameStart] != '-') {
        return fail(cat("illegal search identifier \"", text, '"'));
    }
    if (!name.is(text.substr(nameStart + 1))) {
        return fail(cat("search identifier \"", text, "\" isn't for variable \"", name, '"'));
    }
    return fail(cat("couldn't find search \"", text, '"'));
}

Outcome arrayStartsearch(Interp& interp, Args args) {
    return beginSearch(TRY(requireArray(interp, args[1]))->array(), args[1])->handle;
}

Outcome arrayAnymore(Interp& interp, Args args) {
    return peekElement(*TRY(findSearch(interp, args[1], args[2])).search) != nullptr;
}

Outcome arrayNextelement(Interp& interp, Args args) {
    Value key = takeKey(*TRY(findSearch(interp, args[1], args[2])).search);
    return key.exists() ? key : Value();
}

Outcome arrayDonesearch(Interp& interp, Args args) {
    const FoundSearch found = TRY(findSearch(interp, args[1], args[2]));
    std::erase(found.array->searches, found.search);
    return {};
}

Started startTurn(Interp& interp, Args args, const List& variables, const Value& key) {
    Outcome value = readVariable(interp, {args[2], key});
    TRY(writeVariable(interp, variables[0], key));
    if (value.ok()) TRY(writeVariable(interp, variables[1], value.take()));
    return interp.startScript(args[3], {"\"array for\" body"});
}

// The body of a loop may have moved a link on the way to its array.
bool namesSearchedArray(Interp& interp, const Value& name) {
    const Result<Place> place = locate(interp, name, Create::Nothing, "");
    return place.ok() && place->variable->has(Variable::kArray) && !place->variable->array().searches.empty();
}

// A search is abandoned before its array goes, so `array` is good while the search is.
Task runArrayFor(Interp& interp, Args args, List variables, ArrayData& array) {
    const Ref<ArraySearch> search = beginSearch(array, args[2]);
    Outcome outcome;
    while (outcome.ok() || outcome.status() == kContinue) {
        if (search->isAbandoned || !namesSearchedArray(interp, args[2]))
            co_return error("array changed during iteration", {"TCL", "READ", "array", "for"});
        const Value key = takeKey(*search);
        if (key.isNone()) {
            std::erase(array.searches, search.get());
            co_return {};
        }
        outcome = co_await startTurn(interp, args, variables, key);
    }
    // Tcl leaves the search of an unfinished loop open, which shows in the numbers of later ones.
    constexpr size_t kMostLeftOpen = 16;
    if (!search->isAbandoned && array.searches.size() > kMostLeftOpen)
        std::erase(array.searches, search.get());
    co_return outcome.status() == kBreak ? Outcome() : std::move(outcome);
}

Started arrayFor(Interp& interp, Args args) {
    List variables = TRY(toList(args[1]));
    if (variables.size() != 2)
        return error("must have two variable names", {"TCL", "SYNTAX", "array", "for"});
    ArrayData& array = TRY(requireArray(interp, args[2]))->array();
    return interp.start(runArrayFor(interp, args, std::move(variables), array));
}

constexpr Builtin kArraySearchCommands[] = {
    {"anymore", 2, 2, "arrayName searchId", arrayAnymore},
    {"donesearch", 2, 2, "arrayName searchId", arrayDonesearch},
    {"for", 3, 3, "{key value} arrayName script", arrayFor},
    {"nextelement", 2, 2, "arrayName searchId", arrayNextelement},
    {"startsearch", 1, 1, "arrayName", arrayStartsearch},
};

}  // namespace

void defineArraySearchCommands(Interp& interp) {
    defineEnsemble(interp, "array", kArraySearchCommands);
}

}  // namespace feather::core
