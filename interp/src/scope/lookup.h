// From a variable's name to its record. access.h builds reading and writing on this.
#pragma once

#include "scope/environment.h"

namespace feather::core {

// A name as a script gave it: "x", "a(k)", or "a" with the element "k". It borrows its Values.
class VariableName {
public:
    // Compiled code gives the `slot` of a local, which then need not be sought.
    VariableName(const Value& name, Variable* slot = nullptr);
    VariableName(const Value& array, const Value& element);
    VariableName(const VariableName&) = delete;
    VariableName& operator=(const VariableName&) = delete;

    Key base() const { return base_; }
    Variable* slot() const { return slot_; }
    bool isQualified() const { return isQualified_; }
    bool hasElement() const { return hasElement_; }
    std::string_view element() const { return element_; }

    // The parts as Values, where they were given so; otherwise null.
    const Value* givenBase() const { return givenBase_; }
    const Value* givenElement() const { return givenElement_; }
    Value baseValue() const { return givenBase_ != nullptr ? *givenBase_ : Value(base_.text); }
    Value elementValue() const { return givenElement_ != nullptr ? *givenElement_ : Value(element_); }
    // As error messages show it.
    std::string text() const;

    bool isSlot = false;  // the compiler resolved it; Tcl's -errorcode then leaves the name out

private:
    void setBase(std::string_view text);

    Key base_;
    std::string_view element_;
    const Value* givenBase_;
    const Value* givenElement_ = nullptr;
    Variable* slot_ = nullptr;
    bool isQualified_ = false;
    bool hasElement_ = false;
    TextBuffer elementBuffer_;
};

// Whether `name` has the form "a(k)".
inline bool namesElement(std::string_view name) {
    return name.ends_with(')') && name.find('(') != std::string_view::npos;
}

// Where a name led, after any links.
struct Place {
    Variable* variable = nullptr;
    Variable* array = nullptr;  // when the name had an element
};

enum class Create : uint8_t {
    Nothing,
    Element,  // a missing element of an array that exists, so that its traces can supply it
    Anything,
};

// `can't VERB "NAME": REASON`
Failure variableError(std::string_view verb, const VariableName& name, std::string_view reason,
                      std::initializer_list<Value> errorCode);

// The record that the name's base has in `frame`, links not followed. Null if there is none, or if it
// could not be created because its namespace is missing.
Variable* findRecord(Environment& environment, const VariableName& name, Frame& frame, bool create);
// The slot that compiled code would use for `name`, or null.
Variable* findSlot(const Value& name, const Frame& frame);
// A shortcut for the usual case: null if the name is not simple, is declared by a class, or has no record.
Variable* findSimpleRecord(const Value& name, Frame& frame);
// As findRecord(), for a namespace variable: locals are not considered.
Variable* findNamespaceRecord(Environment& environment, const VariableName& name, Namespace& context,
                              bool create);

// `verb` is for error messages. A record that is created has no value; see discardIfUnused().
Result<Place> locate(Environment& environment, const VariableName& name, Create create,
                     std::string_view verb);
// The element of an array, or null.
inline Variable* findElement(const Variable& array, const Value& key) {
    return array.array().elements.find(key, hashValue(key));
}

// The second half of locate(), for a caller that has looked for the base's `record` itself.
Result<Place> locateFrom(Variable* record, const VariableName& name, Create create, std::string_view verb);

// Whether only references keep the record in its table.
inline bool isDisposable(const Variable& variable) {
    return variable.has(Variable::kInTable) && !variable.isDefined() &&
           !variable.has(Variable::kTraces | Variable::kDeclared);
}

// Removes a record from its table if it is disposable, and nothing refers to it.
void discardIfUnused(Environment& environment, Variable& variable);
void discardIfUnused(Environment& environment, Place place);

// Takes a record out of its table for good; killRecord() also frees it once nothing refers to it.
void unlinkRecord(Environment& environment, NamedVariable& variable);
void killRecord(Environment& environment, NamedVariable& variable);

// Keeps a record in being while scripts run.
class Pin {
public:
    Pin(Environment& environment, Variable* variable) : environment_(environment), variable_(variable) {
        if (variable_ != nullptr) ++variable_->references;
    }
    Pin(const Pin&) = delete;
    Pin& operator=(const Pin&) = delete;
    ~Pin() {
        FEATHER_ASSERT(variable_ == nullptr || variable_->references > 0);
        if (variable_ != nullptr && --variable_->references == 0) discardIfUnused(environment_, *variable_);
    }

    // Leaves the record in its table even if it is disposable, where Tcl does: error codes and order show it.
    void leaveInTable() {
        if (!variable_->has(Variable::kDead)) --std::exchange(variable_, nullptr)->references;
    }

private:
    Environment& environment_;
    Variable* variable_;
};

// "::ns::name" for a namespace variable, the plain name for a local of the frame in scope.
Value fullVariableName(Environment& environment, Variable& variable);

}  // namespace feather::core
