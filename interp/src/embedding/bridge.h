// Between the types of include/feather and the evaluator's own.
#pragma once

#include "feather/value.h"
#include "vm/interp.h"

namespace feather::detail {

struct Bridge {
    // A feather::Value is storage for a core::Value.
    static const core::Value& inner(const Value& value) {
        return *std::launder(reinterpret_cast<const core::Value*>(value.storage_));
    }
    static core::Value& inner(Value& value) {
        return *std::launder(reinterpret_cast<core::Value*>(value.storage_));
    }
    static Value outer(core::Value value) {
        Value wrapped;
        inner(wrapped) = std::move(value);
        return wrapped;
    }

    static Error toError(const core::Abrupt& failure);
    static core::Failure toFailure(const Error& error);
};

// Gives the answer of `action() -> core::Result`, or throws its failure, or its running out of memory.
template <class Action>
auto orThrow(Action action) {
    decltype(action()) result;
    try {
        result = action();
    } catch (const std::exception&) {
        result = core::Interp::exhaustionError();
    }
    if (!result.ok()) throw Bridge::toError(result.abrupt());
    return result.take();
}

}  // namespace feather::detail
