#pragma once

#include <doctest/doctest.h>
#include <feather/feather.h>

#include <ostream>

namespace feather {

using Words = std::vector<std::string>;

// The Error that `action` throws.
template <class Action>
Error errorOf(Action action) {
    try {
        action();
    } catch (const Error& error) {
        return error;
    }
    throw std::logic_error("no feather::Error was thrown");
}

inline Error errorOf(Interpreter& tcl, const Value& script) {
    return errorOf([&] { tcl.eval(script); });
}

}  // namespace feather
