// What `dict with` and `dict update` do around their script: entries become variables, and are then
// written back.
#pragma once

#include "scope/environment.h"

namespace feather::core {

class DictBindings final : public RepOf<DictBindings> {
public:
    // `words` are the dict's name, then the keys that lead to the dict whose entries are all bound.
    static Result<Ref<DictBindings>> bindAll(Environment& environment, Args words);
    // `words` are the dict's name, then pairs of a key and a variable's name.
    static Result<Ref<DictBindings>> bindPairs(Environment& environment, Args words);

    Status writeBack(Environment& environment);

private:
    struct Binding {
        Value key;
        Value name;
        Value value = Value::none();  // once the script has run; none if the variable is unset
    };

    Status store(Value& dict);

    Value dictName_;
    PooledVector<Value> path_;
    PooledVector<Binding> entries_;
};

}  // namespace feather::core
