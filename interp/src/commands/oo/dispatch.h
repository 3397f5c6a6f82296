// Running methods. One with a body is an ordinary procedure call, whose frame holds a RunningMethod, so
// it needs no C++ stack, and may yield or make a tail call.
#pragma once

#include "commands/oo/chain.h"

namespace feather::core::oo {

// A call, at one link of its chain. It borrows all that it refers to.
struct MethodCall {
    Interp& interp;
    Object& object;
    Chain& chain;
    size_t index;
    Args words;
    size_t nameWords;  // how many of the words come before the arguments

    Args arguments() const { return words.subspan(nameWords); }
    Failure misuse(std::string_view usage) const { return wrongArgs(interp, words, nameWords, usage); }
};

class RunningMethod final : public MethodContext {
public:
    explicit RunningMethod(const MethodCall& call)
        : object(&call.object), chain(&call.chain), index(call.index) {}

    Method& method() const { return *chain->links[index].method; }

    void linkDeclaredVariables(Frame& frame, size_t firstLocal) override;
    Variable* findDeclaredVariable(Key name) override;
    std::vector<Value> declaredNames() const override;
    void noteFailure(Abrupt& failure) override;
    void describe(ListBuilder& facts) override;

    const Ref<Object> object;
    const Ref<Chain> chain;
    const size_t index;
};

inline RunningMethod* runningMethod(const Frame& frame) {
    return static_cast<RunningMethod*>(frame.method.get());
}

// The definitions that the method in scope belongs to, whose private parts it may see; or null.
Definitions* privateContext(const Interp& interp);

// These may give "pending"; the words must last until the call has finished.
// `words` are a name for the object, the method's name, and the arguments.
Started startMethod(Interp& interp, Object& object, Args words, Access access);
Started startLink(const MethodCall& call);
// Passes a call on to the link after its own. A destroyed object has none.
Started startNextLink(MethodCall call);

// Calls a method as `my` would. `words` follow the object's name.
Outcome callMethodNow(Object& object, Args words);

// The name under which the method in scope finds `name` in the object's namespace.
Value storedVariableName(const Interp& interp, const Object& object, const Value& name);

}  // namespace feather::core::oo
