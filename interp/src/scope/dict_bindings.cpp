#include "scope/dict_bindings.h"

#include "scope/access.h"
#include "value/dict.h"

namespace feather::core {

namespace {

// None if the variable cannot be read.
Outcome readOrNone(Environment& environment, const Value& name, Variable* slot) {
    if (const Variable* plain = findPlainVariable(environment, name, slot)) return plain->value;
    Outcome value = readVariable(environment, VariableName(name, slot));
    return value.ok() || value.abrupt().isUncatchable ? std::move(value) : Outcome(Value::none());
}

// Whether there is still a dict at the end of `path`.
Result<bool> leadsToDict(const Value& dict, Args path) {
    const Value* inner = TRY(findDictValue(dict, path));
    if (inner != nullptr) TRY(toDict(*inner));
    return inner != nullptr;
}

}  // namespace

Status DictBindings::bindAll(Args words) {
    dictName_ = words[0];
    path_.assign(words.begin() + 1, words.end());
    dictSlot_ = slotOfWord(dictName_);
    const Value outer = TRY(readVariable(environment_, {dictName_, dictSlot_}));
    const Value inner = TRY(dictValueAt(outer, path_));
    const Ref<const DictRep> dict = TRY(toDict(inner));
    entries_.reserve(dict->size());
    for (const DictEntry& entry : *dict) {
        entries_.push_back({entry.key, entry.key, nullptr});
        TRY(writeVariable(environment_, entries_.back().name, entry.value));
    }
    return {};
}

Status DictBindings::bindPairs(Args words) {
    dictName_ = words[0];

    dictSlot_ = slotOfWord(dictName_);
    const Value current = TRY(readVariable(environment_, {dictName_, dictSlot_}));
    const Ref<const DictRep> dict = TRY(toDict(current));
    entries_.reserve(words.size() / 2);
    for (size_t i = 1; i < words.size(); i += 2) {
        entries_.push_back({words[i], words[i + 1], slotOfWord(words[i + 1])});
        const VariableName name(words[i + 1], entries_.back().slot);
        if (const Value* value = dict->find(words[i])) {
            TRY(writeVariable(environment_, name, *value));
        } else if (Status unset = unsetVariable(environment_, name);
                   !unset.ok() && unset.abrupt().isUncatchable) {
            return unset;
        }
    }
    return {};
}

// A dict that nothing changes keeps its text.
Status DictBindings::store(Value& dict) {
    Value* inner = &dict;
    for (const Value& key : path_) inner = &TRY(editDict(*inner))->findOrAdd(key);
    for (Binding& binding : entries_) {
        if (binding.value.exists()) {
            TRY(editDict(*inner))->put(binding.key, std::move(binding.value));
        } else if (dictHasPath(*inner, Args(&binding.key, 1))) {
            TRY(editDict(*inner))->remove(binding.key);
        }
    }
    return {};
}

Status DictBindings::writeBack() {
    Outcome current = readVariable(environment_, {dictName_, dictSlot_});
    if (!current.ok()) {
        readErrorCode_ = current.abrupt().errorCode;
        return current.abrupt().isUncatchable ? Status(current.takeFailure()) : Status();
    }
    Value dict = current.take();
    if (!TRY(leadsToDict(dict, path_))) return {};
    for (Binding& binding : entries_)
        binding.value = TRY(readOrNone(environment_, binding.name, binding.slot));

    if (Variable* variable = findPlainVariable(environment_, dictName_, dictSlot_)) {
        variable->value = std::move(dict);  // leaves the dict unshared, to be changed in place
        return store(variable->value);
    }
    TRY(store(dict));
    return writeVariable(environment_, {dictName_, dictSlot_}, std::move(dict)).takeFailure();
}

}  // namespace feather::core
