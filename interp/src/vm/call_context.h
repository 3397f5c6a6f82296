// What a built-in may know of the code that calls it. Most need none of this; see BuiltinFunction.
#pragma once

#include "scope/variable.h"

namespace feather::core {

class CodeActivation;

class CallContext {
public:
    // For a call whose words belong to someone else, such as an alias or a list that is being evaluated.
    CallContext() = default;
    // For the instruction that `caller` is executing.
    explicit CallContext(const CodeActivation& caller) : caller_(&caller) {}

    // Whether the compiler chose the built-in. Tcl words a few errors differently then.
    bool isCompiled() const;
    // The local that the first argument names, if the compiler resolved that; otherwise null.
    Variable* slot() const;

    // Lets `change(Value&) -> Status` alter args[index], and gives the altered value. That is unshared if
    // the caller has no more use for it, even when it came from the variable that the result will replace,
    // as in `set x [lreplace $x ...]`. `change` must not run scripts, nor leave a change half made.
    template <class Change>
    Outcome editArgument(Args args, size_t index, Change change) const {
        Value argument = claim(args[index]);
        Value* source = valueToBeReplaced();
        if (source == nullptr || !source->isIdenticalTo(argument)) {
            TRY(change(argument));
            return argument;
        }
        argument = {};
        TRY(change(*source));
        return *source;
    }

    // The texts of `parts`, joined. A long one is extended in place, on the same terms.
    Value joinArguments(Args parts) const;

private:
    bool ownsWords() const;
    Value claim(const Value& word) const;
    Value* valueToBeReplaced() const;

    const CodeActivation* caller_ = nullptr;
};

}  // namespace feather::core
