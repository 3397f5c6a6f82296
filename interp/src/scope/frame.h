// Call frames: the global one, and one for each procedure, lambda, method and `namespace eval`.
#pragma once

#include "scope/variable.h"

namespace feather::core {

class ListBuilder;
struct Frame;

// The names of a procedure's slots: its parameters, then the locals that the compiler saw.
class SlotNames {
public:
    static constexpr int kNoSlot = -1;

    size_t size() const { return names_.size(); }
    const Value& operator[](size_t slot) const { return names_[slot]; }

    int find(Key key) const {
        for (size_t slot = 0; slot < hashes_.size(); ++slot) {
            if (hashes_[slot] == key.hash && names_[slot].is(key.text)) return static_cast<int>(slot);
        }
        return kNoSlot;
    }
    int find(const Value& name, uint32_t hash) const {
        for (size_t slot = 0; slot < hashes_.size(); ++slot) {
            if (hashes_[slot] == hash && names_[slot].equals(name)) return static_cast<int>(slot);
        }
        return kNoSlot;
    }
    int add(const Value& name) {
        names_.push_back(name);
        hashes_.push_back(hashName(names_.back().str()));
        return static_cast<int>(names_.size() - 1);
    }

private:
    PooledVector<Value> names_;
    PooledVector<uint32_t> hashes_;
};

// What an object system attaches to the frame of a method. It is released after the frame's locals.
class MethodContext : public RefCounted {
public:
    // Called once the arguments are bound: may link the slots from `firstLocal` on to other variables.
    virtual void linkDeclaredVariables(Frame& frame, size_t firstLocal) = 0;
    // The variable that a name without a slot stands for, or null if it is an ordinary local.
    virtual Variable* findDeclaredVariable(Key name) = 0;
    // The names for which that gives a variable.
    virtual std::vector<Value> declaredNames() const = 0;
    // Adds the `(class "::C" method "m" line 1)` line to the trace of an error that leaves the body.
    virtual void noteFailure(Abrupt& failure) = 0;
    // Adds the pairs that name the method to the answer of `info frame`.
    virtual void describe(ListBuilder& /*facts*/) {}
};

struct Frame {
    enum class Kind : uint8_t { Namespace, Procedure, Lambda, Method };

    Kind kind = Kind::Namespace;
    int level = 0;
    uint64_t id = 0;  // frames with equal ids give simple names the same meaning
    Namespace* space = nullptr;
    Frame* caller = nullptr;       // the frame that was executing when this one began
    Frame* callerScope = nullptr;  // the frame that was in scope then, which is level 1 from here
    Args words;                    // the command that made it, for `info level`

    Variable* slots = nullptr;
    size_t slotCount = 0;
    const SlotNames* slotNames = nullptr;
    VariableTable* otherLocals = nullptr;
    Ref<MethodContext> method;
    Value tailCall = Value::none();  // the words of the command that is to follow this frame

    bool hasLocals() const { return kind != Kind::Namespace; }
};

}  // namespace feather::core
