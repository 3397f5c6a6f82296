// What `dict with` and `dict update` do around their script: entries become variables, and are then
// written back.
#pragma once

#include "scope/lookup.h"

namespace feather::core {

class DictBindings final : public RepOf<DictBindings> {
public:
    // `isCompiled` says that the names among the words are literal, in compiled code.
    DictBindings(Environment& environment, bool isCompiled)
        : environment_(environment), isCompiled_(isCompiled) {}

    // `words` are the dict's name, then the keys that lead to the dict whose entries are all bound.
    Status bindAll(Args words);
    // `words` are the dict's name, then pairs of a key and a variable's name.
    Status bindPairs(Args words);

    Status writeBack();
    // After writeBack(): the error code of reading the dict, if that failed; otherwise none.
    const Value& readErrorCode() const { return readErrorCode_; }

private:
    struct Binding {
        Value key;
        Value name;
        Variable* slot;
        Value value = Value::none();  // once the script has run; none if the variable is unset
    };

    Status store(Value& dict);
    Variable* slotOfWord(const Value& name) const {
        return isCompiled_ ? findSlot(name, *environment_.scope) : nullptr;
    }

    Environment& environment_;
    const bool isCompiled_;

    Value dictName_;
    Variable* dictSlot_ = nullptr;
    Value readErrorCode_ = Value::none();
    PooledVector<Value> path_;
    PooledVector<Binding> entries_;
};

}  // namespace feather::core
