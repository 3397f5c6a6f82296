// The record of a variable, and the tables that hold records by name.
//
// A record has a stable address: it is a slot of a frame, or an entry of a table. A link points at a
// record, never at a level and a name. A record in a table outlives its value while something refers
// to it, and outlives even its table then: it is dead, and cannot be written.
#pragma once

#include <functional>
#include <memory>

#include "scope/name_table.h"
#include "value/result.h"

namespace feather::core {

class Namespace;
struct ArrayData;
struct VariableExtras;
struct VariableTable;

struct Variable {
    enum Flag : uint32_t {
        kLink = 1 << 0,
        kArray = 1 << 1,
        kConstant = 1 << 2,
        kDead = 1 << 3,
        kTracesRead = 1 << 4,
        kTracesWrite = 1 << 5,
        kTracesUnset = 1 << 6,
        kTracesArray = 1 << 7,
        kInTrace = 1 << 8,
        kInTable = 1 << 9,
        kElement = 1 << 10,
        kDeclared = 1 << 11,  // by `variable`: it stays in its namespace without a value
        kCached = 1 << 12,    // compiled code may remember its address
        kHasExtras = 1 << 13,
        kOfNamespace = 1 << 14,  // made in a namespace, or in an array of one; it stays so when dead

        kTraces = kTracesRead | kTracesWrite | kTracesUnset | kTracesArray,
        // A fast path may read `value`, or store into it, when none of these is set. An element is
        // among them because its array may have traces.
        kSlowToRead = kLink | kElement | kTracesRead,
        kSlowToWrite = kLink | kElement | kArray | kConstant | kDead | kTracesWrite,
        kSlowToUpdate = kSlowToRead | kSlowToWrite,
    };

    Value value = Value::none();  // none for an array, a link, or a variable that is not set
    uint32_t flags = 0;
    uint32_t references = 0;  // from links and from operations under way
    union {
        Variable* target;        // with kLink
        VariableExtras* extras;  // with kHasExtras
    };

    bool has(uint32_t anyOf) const { return (flags & anyOf) != 0; }
    bool isDefined() const { return value.exists() || has(kArray | kLink); }
    Variable& followLinks() {
        Variable* variable = this;
        while (variable->has(kLink)) variable = variable->target;
        return *variable;
    }

    ArrayData& array() const;
    void becomeArray();
    VariableExtras& ensureExtras();
};

// A variable with kInTable.
struct NamedVariable : Variable, NameTableEntry<NamedVariable>, Pooled {
    VariableTable* table = nullptr;  // null when dead
};

inline NamedVariable& named(Variable& variable) {
    return static_cast<NamedVariable&>(variable);
}

// The variables of a namespace, the elements of an array, or the locals that have no slot.
struct VariableTable : NameTable<NamedVariable>, Pooled {
    Namespace* ownerNamespace = nullptr;
    Variable* ownerArray = nullptr;

    // `name` is the key as a Value, when the caller has one to share.
    NamedVariable& add(Key key, const Value* name = nullptr);
};

// A walk over an array's elements. Adding or removing an element ends all of them.
struct ArraySearch : RefCounted {
    int id = 0;
    Value handle;
    NamedVariable* next = nullptr;
    bool isAbandoned = false;
};

struct ArrayData : Pooled {
    VariableTable elements;
    Value fallback = Value::none();  // from `array default`
    std::vector<Ref<ArraySearch>> searches;

    void abandonSearches() {
        for (const Ref<ArraySearch>& search : searches) search->isAbandoned = true;
        searches.clear();
    }
};

struct VariableTrace : RefCounted {
    // Receives the two parts of the name as the script wrote it, and one of the kTraces flags.
    using Callback = std::function<Status(const Value& name, const Value& element, uint32_t operation)>;

    uint32_t operations = 0;        // kTraces flags
    Value command = Value::none();  // a script's trace has a command prefix,
    Callback callback;              // and a host's has this
    bool isRemoved = false;
    Ref<VariableTrace> older;
};

struct VariableExtras : Pooled {
    std::unique_ptr<ArrayData> array;
    Ref<VariableTrace> newestTrace;
};

inline ArrayData& Variable::array() const {
    return *extras->array;
}

// The array that `variable` is an element of, or null.
inline Variable* owningArray(Variable& variable) {
    const bool isLiveElement =
        (variable.flags & (Variable::kElement | Variable::kDead)) == Variable::kElement;
    return isLiveElement ? named(variable).table->ownerArray : nullptr;
}

// Whether a fast path may use the variable, given one of the kSlowTo... sets.
FEATHER_INLINE bool isPlain(Variable& variable, uint32_t slowFlags) {
    if (!variable.has(slowFlags)) [[likely]] {
        return true;
    }
    const Variable* array =
        (variable.flags & slowFlags) == Variable::kElement ? owningArray(variable) : nullptr;
    return array != nullptr && !array->has(Variable::kTraces);
}

// The namespace that holds `variable`, or null.
inline Namespace* owningNamespace(Variable& variable) {
    const bool isLive = (variable.flags & (Variable::kInTable | Variable::kDead)) == Variable::kInTable;
    return isLive ? named(variable).table->ownerNamespace : nullptr;
}

}  // namespace feather::core
