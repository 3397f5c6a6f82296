// `dict with` and `dict update`: entries become variables for the length of a script, and are then
// written back, however the script ended.
#include "commands/dict/commands.h"
#include "scope/access.h"
#include "value/dict.h"

namespace feather::core {

namespace {

struct DictBinding {
    Value key;
    Value name;
    Value value = Value::none();  // once the script has run; none if the variable is unset
};

struct DictBindings {
    Value dictName;
    Args path;
    PooledVector<DictBinding> entries;
    const char* context;  // for the error trace
};

// None if the variable cannot be read.
Outcome readIfPossible(Interp& interp, const Value& name) {
    Outcome value = readVariable(interp, name);
    return value.ok() || value.abrupt().isUncatchable ? std::move(value) : Outcome(Value::none());
}

// Whether there is still a dict at the end of `path`.
Result<bool> leadsToDict(const Value& dict, Args path) {
    const Value* inner = TRY(findDictValue(dict, path));
    if (inner != nullptr) TRY(toDict(*inner));
    return inner != nullptr;
}

// A dict that nothing changes keeps its text.
Status storeBindings(Value& dict, DictBindings& bindings) {
    Value* inner = &dict;
    for (const Value& key : bindings.path) inner = &TRY(editDict(*inner))->findOrAdd(key);
    for (DictBinding& binding : bindings.entries) {
        if (binding.value.exists()) {
            TRY(editDict(*inner))->put(binding.key, std::move(binding.value));
        } else if (dictHasPath(*inner, Args(&binding.key, 1))) {
            TRY(editDict(*inner))->remove(binding.key);
        }
    }
    return {};
}

Status writeBindingsBack(Interp& interp, DictBindings& bindings) {
    Value dict = TRY(readIfPossible(interp, bindings.dictName));
    if (dict.isNone() || !TRY(leadsToDict(dict, bindings.path))) return {};
    for (DictBinding& binding : bindings.entries) binding.value = TRY(readIfPossible(interp, binding.name));

    if (Variable* variable = findPlainVariable(interp, bindings.dictName)) {
        variable->value = std::move(dict);  // leaves the dict unshared, to be changed in place
        return storeBindings(variable->value, bindings);
    }
    TRY(storeBindings(dict, bindings));
    return writeVariable(interp, bindings.dictName, std::move(dict)).takeFailure();
}

Task runWithBindings(Interp& interp, DictBindings bindings, Value body) {
    Outcome outcome = co_await interp.startScript(body);
    if (!outcome.ok() && outcome.abrupt().isUncatchable) co_return outcome;
    if (outcome.status() == kError) outcome.abrupt().note(bindings.context);
    CO_CHECK(writeBindingsBack(interp, bindings));
    co_return outcome;
}

}  // namespace

Outcome dictWithCommand(Interp& interp, Args args) {
    DictBindings bindings{args[1], args.subspan(2, args.size() - 3), {}, "(body of \"dict with\")"};
    const Value outer = TRY(readVariable(interp, args[1]));
    const Value inner = TRY(dictValueAt(outer, bindings.path));
    const Ref<const DictRep> dict = TRY(toDict(inner));
    bindings.entries.reserve(dict->size());
    for (const DictEntry& entry : *dict) {
        bindings.entries.push_back({entry.key, entry.key});
        TRY(writeVariable(interp, bindings.entries.back().name, entry.value));
    }
    return interp.start(runWithBindings(interp, std::move(bindings), args.back()));
}

Outcome dictUpdateCommand(Interp& interp, Args args) {
    if (args.size() % 2 == 0) return wrongArgs(interp, args, 1, kDictUpdateUsage);
    DictBindings bindings{args[1], {}, {}, "(body of \"dict update\")"};
    const Value current = TRY(readVariable(interp, args[1]));
    const Ref<const DictRep> dict = TRY(toDict(current));
    bindings.entries.reserve(args.size() / 2 - 1);
    for (size_t i = 2; i + 1 < args.size(); i += 2) {
        bindings.entries.push_back({args[i], args[i + 1]});
        if (const Value* value = dict->find(args[i])) {
            TRY(writeVariable(interp, args[i + 1], *value));
        } else if (Status unset = unsetVariable(interp, args[i + 1]);
                   !unset.ok() && unset.abrupt().isUncatchable) {
            return unset.takeFailure();
        }
    }
    return interp.start(runWithBindings(interp, std::move(bindings), args.back()));
}

}  // namespace feather::core
