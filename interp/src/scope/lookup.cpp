#include "scope/lookup.h"

#include "value/text.h"

namespace feather::core {

namespace {

Variable* findInTable(VariableTable& table, Key key, const Value* name, bool create) {
    Variable* variable = table.find(key);
    return variable == nullptr && create ? &table.add(key, name) : variable;
}

Failure lookupError(std::string_view verb, const VariableName& name, std::string_view reason) {
    if (name.isSlot) return variableError(verb, name, reason, {"TCL", "LOOKUP", "VARNAME"});
    return variableError(verb, name, reason, {"TCL", "LOOKUP", "VARNAME", name.baseValue()});
}

Result<Place> locateElement(Variable& array, const VariableName& name, Create create, std::string_view verb) {
    if (!array.has(Variable::kArray)) {
        if (array.isDefined() || array.has(Variable::kElement))
            return lookupError(verb, name, "variable isn't array");
        if (create != Create::Anything) return lookupError(verb, name, "no such variable");
        if (array.has(Variable::kDead))
            return lookupError(verb, name, "upvar refers to variable in deleted namespace");
        array.becomeArray();
    }
    ArrayData& data = array.array();
    const Key key(name.element());
    if (Variable* element = data.elements.find(key)) return Place{element, &array};
    if (create == Create::Nothing) {
        return variableError(verb, name, "no such element in array",
                             {"TCL", "LOOKUP", "ELEMENT", name.elementValue()});
    }
    data.abandonSearches();
    return Place{&data.elements.add(key, name.givenElement()), &array};
}

// A dead record can have been given traces, or made an empty array, through a link.
void freeRecord(NamedVariable& variable) {
    if (variable.has(Variable::kHasExtras)) {
        if (variable.has(Variable::kArray)) {
            VariableTable& elements = variable.array().elements;
            while (NamedVariable* element = elements.first()) {
                elements.remove(*element);
                element->table = nullptr;
                element->flags |= Variable::kDead;
                if (element->references == 0) freeRecord(*element);
            }
        }
        delete variable.extras;
    }
    delete &variable;
}

}  // namespace

VariableName::VariableName(const Value& name, Variable* slot) : givenBase_(&name), slot_(slot) {
    std::string_view text = name.str();
    if (const size_t open = text.ends_with(')') ? text.find('(') : text.npos; open != text.npos) {
        element_ = text.substr(open + 1, text.size() - open - 2);
        hasElement_ = true;
        givenBase_ = nullptr;
        text = text.substr(0, open);
    }
    setBase(text);
}

VariableName::VariableName(const Value& array, const Value& element)
    : givenBase_(&array), givenElement_(&element), hasElement_(true) {
    element_ = element.str(elementBuffer_);
    setBase(array.str());
}

void VariableName::setBase(std::string_view text) {
    uint32_t hash = 0;
    char previous = '\0';
    for (const char byte : text) {
        hash = hashNameByte(hash, byte);
        if (byte == ':' && previous == ':') isQualified_ = true;
        previous = byte;
    }
    base_ = Key(text, hash);
}

std::string VariableName::text() const {
    return hasElement_ ? cat(base_.text, '(', element_, ')') : std::string(base_.text);
}

Failure variableError(std::string_view verb, const VariableName& name, std::string_view reason,
                      std::initializer_list<Value> errorCode) {
    return error(cat("can't ", verb, " \"", name.text(), "\": ", reason), errorCode);
}

Variable* findNamespaceRecord(Environment& environment, const VariableName& name, Namespace& context,
                              bool create) {
    if (!name.isQualified()) return findInTable(context.variables, name.base(), name.givenBase(), create);
    Namespace* holder = findHolder(environment, name.base().text, context);
    if (holder == nullptr) return nullptr;
    return findInTable(holder->variables, splitQualifiedName(name.base().text).tail, nullptr, create);
}

Variable* findRecord(Environment& environment, const VariableName& name, Frame& frame, bool create) {
    if (name.slot() != nullptr) return name.slot();
    if (name.isQualified() || !frame.hasLocals())
        return findNamespaceRecord(environment, name, *frame.space, create);
    // A variable that the class declares hides a slot of its name, except from compiled code.
    if (frame.method) {
        if (Variable* declared = frame.method->findDeclaredVariable(name.base())) return declared;
    }
    if (const int slot = frame.slotNames->find(name.base()); slot != SlotNames::kNoSlot)
        return frame.slots + slot;
    if (frame.otherLocals == nullptr) {
        if (!create) return nullptr;
        frame.otherLocals = new VariableTable;
    }
    return findInTable(*frame.otherLocals, name.base(), name.givenBase(), create);
}

Variable* findSlot(const Value& name, const Frame& frame) {
    TextBuffer buffer;
    const int slot = frame.hasLocals() ? frame.slotNames->find(name.str(buffer)) : SlotNames::kNoSlot;
    return slot != SlotNames::kNoSlot ? frame.slots + slot : nullptr;
}

// No record of a scalar or an array has a name with a qualifier or an element, so neither is checked.
Variable* findSimpleRecord(const Value& name, Frame& frame) {
    const uint32_t hash = hashValue(name);
    if (!frame.hasLocals()) return frame.space->variables.find(name, hash);
    if (frame.method && frame.method->findDeclaredVariable({Value(name).str(), hash}) != nullptr)
        return nullptr;
    if (const int slot = frame.slotNames->find(name, hash); slot != SlotNames::kNoSlot)
        return frame.slots + slot;
    return frame.otherLocals != nullptr ? frame.otherLocals->find(name, hash) : nullptr;
}

Result<Place> locateFrom(Variable* record, const VariableName& name, Create create, std::string_view verb) {
    if (record == nullptr) {
        return lookupError(
            verb, name, create == Create::Anything ? "parent namespace doesn't exist" : "no such variable");
    }
    Variable& variable = record->followLinks();
    if (name.hasElement()) return locateElement(variable, name, create, verb);
    return Place{&variable, nullptr};
}

Result<Place> locate(Environment& environment, const VariableName& name, Create create,
                     std::string_view verb) {
    return locateFrom(findRecord(environment, name, *environment.scope, create == Create::Anything), name,
                      create, verb);
}

void unlinkRecord(Environment& environment, NamedVariable& variable) {
    VariableTable& table = *variable.table;
    if (table.ownerArray != nullptr) {
        for (const Ref<ArraySearch>& search : table.ownerArray->array().searches) {
            if (search->next == &variable) search->next = table.after(variable);
        }
    }
    if (variable.has(Variable::kCached)) ++environment.variableEpoch;
    table.remove(variable);
    variable.table = nullptr;
    variable.flags |= Variable::kDead;
}

void discardIfUnused(Environment& environment, Variable& variable) {
    if (!variable.has(Variable::kInTable) || variable.references != 0) return;
    if (!variable.has(Variable::kDead)) {
        if (!isDisposable(variable)) return;
        unlinkRecord(environment, named(variable));
    }
    freeRecord(named(variable));
}

void discardIfUnused(Environment& environment, Place place) {
    discardIfUnused(environment, *place.variable);
    if (place.array != nullptr) discardIfUnused(environment, *place.array);
}

void killRecord(Environment& environment, NamedVariable& variable) {
    unlinkRecord(environment, variable);
    discardIfUnused(environment, variable);
}

Value fullVariableName(Environment& environment, Variable& variable) {
    if (const Namespace* space = owningNamespace(variable)) return space->qualify(named(variable).name.str());
    if (variable.has(Variable::kInTable)) return named(variable).name;
    const Frame& frame = *environment.scope;
    const bool isInFrame = &variable >= frame.slots && &variable < frame.slots + frame.slotCount;
    return isInFrame ? (*frame.slotNames)[&variable - frame.slots] : Value();
}

}  // namespace feather::core
