// Values as dicts: converting them, and following paths of keys through them.
#include "value/alarm.h"
#include "value/arithmetic.h"
#include "value/dict.h"
#include "value/list_text.h"
#include "value/text.h"

namespace feather::core {

namespace {

enum class IfMissing : bool { Fail, Stop };

// Gives null if it stops at a missing key.
Result<const Value*> followKeys(const Value& dict, Args keys, IfMissing ifMissing) {
    const Value* current = &dict;
    for (const Value& key : keys) {
        // A dict that holds a key is cached in its value, which therefore keeps what is found.
        const auto* rep = current->rep<DictRep>();
        current = rep != nullptr ? rep->find(key) : TRY(convertToDict(*current))->find(key);
        if (current != nullptr) continue;
        if (ifMissing == IfMissing::Fail) return unknownKey(key);
        break;
    }
    return current;
}

// The value of `key` in a dict made editable; a new key's is empty.
Result<Value*> editDictValue(Value& dict, const Value& key) {
    Value& value = TRY(editDict(dict))->findOrAdd(key);
    if (value.isNone()) value = Value();
    return &value;
}

}  // namespace

Result<Ref<const DictRep>> convertToDict(const Value& value) {
    Ref<ListRep> list = value.rep<ListRep>();
    const bool wasList = static_cast<bool>(list);
    if (!wasList) {
        TextBuffer buffer;
        list = makeRef<ListRep>();
        TRY(parseList(value.str(buffer), "dict", *list));
    }
    const Args items = list->items();
    if (items.size() % 2 != 0) return error("missing value to go with key", {"TCL", "VALUE", "DICTIONARY"});

    const auto dict = makeRef<DictRep>();
    dict->reserve(items.size() / 2);
    for (size_t i = 0; i < items.size(); i += 2) {
        pollLimits();
        dict->put(items[i], items[i + 1]);
    }
    if (wasList && dict->size() * 2 == items.size()) {
        value.cacheEquivalent(dict);
    } else if (value.isObject()) {
        value.cache(dict);
    }
    return Ref<const DictRep>(dict.get());
}

Result<DictRep*> makeDictEditable(Value& value) {
    if (value.rep<DictRep>() == nullptr && value.isObject()) TRY(convertToDict(value));
    auto* rep = value.rep<DictRep>();
    if (rep == nullptr) {
        if (!value.isEmpty()) TRY(convertToDict(value));  // which fails for any lone character but a space
        value = Value(Ref<DictRep>(rep = new DictRep));
    } else if (value.isShared() || rep->isShared()) {
        value = Value(Ref<DictRep>(rep = new DictRep(rep)));
    }
    value.forgetText();
    return rep;
}

Failure unknownKey(const Value& key) {
    return error(cat("key \"", key, "\" not known in dictionary"), {"TCL", "LOOKUP", "DICT", key});
}

Result<const Value*> findDictValue(const Value& dict, Args keys) {
    return followKeys(dict, keys, IfMissing::Stop);
}

Outcome dictValueAt(const Value& dict, Args keys) {
    return *TRY(followKeys(dict, keys, IfMissing::Fail));
}

bool dictHasPath(const Value& dict, Args keys) {
    const Result<const Value*> found = findDictValue(dict, keys);
    return found.ok() && *found != nullptr;
}

Status setDictValue(Value& dict, Args keys, Value value) {
    Value* current = &dict;
    bool isPathChecked = false;
    for (; keys.size() > 1; keys = keys.subspan(1)) {
        // Editing drops a dict's text, which a failure further down must leave as it was.
        if (!isPathChecked && current->hasText()) {
            TRY(findDictValue(*current, keys));
            isPathChecked = true;
        }
        current = TRY(editDictValue(*current, keys[0]));
    }
    TRY(editDict(*current))->put(keys[0], std::move(value));
    return {};
}

Status unsetDictValue(Value& dict, Args keys) {
    const Args outerKeys = keys.first(keys.size() - 1);
    if (!outerKeys.empty()) TRY(toDict(*TRY(followKeys(dict, outerKeys, IfMissing::Fail))));
    Value* current = &dict;
    for (const Value& key : outerKeys) current = &TRY(editDict(*current))->findOrAdd(key);
    TRY(editDict(*current))->remove(keys.back());
    return {};
}

Status incrementDictValue(Value& dict, const Value& key, const Value& amount) {
    if (!dict.hasText() && amount.isSmallInt()) {
        Value& count = TRY(editDict(dict))->findOrAdd(key);
        if (count.isSmallInt()) {
            count = count.smallInt() + amount.smallInt();
        } else {
            count = count.isNone() ? amount : TRY(increment(count, amount));
        }
        return {};
    }
    const Value* current = TRY(findDictValue(dict, Args(&key, 1)));
    const Value sum = TRY(increment(current != nullptr ? *current : Value(0), amount));
    return setDictValue(dict, Args(&key, 1), current != nullptr ? sum : amount);
}

Status listAppendToDictValue(Value& dict, const Value& key, Args items) {
    if (dict.hasText() && !items.empty()) {
        if (const Value* current = TRY(findDictValue(dict, Args(&key, 1)))) TRY(toList(*current));
    }
    Value& list = *TRY(editDictValue(dict, key));
    if (!items.empty()) TRY(editList(list))->append(items);
    return {};
}

Status appendToDictValue(Value& dict, const Value& key, Args suffixes) {
    if (suffixes.empty() && dictHasPath(dict, Args(&key, 1))) return {};
    TRY(editDictValue(dict, key))->appendAll(suffixes);
    return {};
}

}  // namespace feather::core
