#include "scope/variable.h"

namespace feather::core {

VariableExtras& Variable::ensureExtras() {
    if (!has(kHasExtras)) {
        extras = new VariableExtras;
        flags |= kHasExtras;
    }
    return *extras;
}

void Variable::becomeArray() {
    ensureExtras().array = std::make_unique<ArrayData>();
    array().elements.ownerArray = this;
    flags |= kArray;
}

NamedVariable& VariableTable::add(Key key, const Value* name) {
    Value ownName = name != nullptr ? *name : Value(key.text);
    auto* variable = new NamedVariable;
    variable->flags = ownerArray != nullptr ? Variable::kInTable | Variable::kElement : Variable::kInTable;
    if (ownerNamespace != nullptr || (ownerArray != nullptr && ownerArray->has(Variable::kOfNamespace)))
        variable->flags |= Variable::kOfNamespace;
    variable->name = std::move(ownName);
    variable->hash = key.hash;
    variable->table = this;
    insert(*variable);
    return *variable;
}

}  // namespace feather::core
