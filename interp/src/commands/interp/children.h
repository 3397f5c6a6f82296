// What a host needs to know about child interpreters, which the `interp` command makes.
#pragma once

#include <functional>

#include "vm/interp.h"

namespace feather::core {

// An interpreter's place in its family. A child starts with a copy of its parent's `setUpChild`.
struct Kinship {
    Interp* parent = nullptr;
    bool isSafe = false;
    // Adds the host's commands to each new descendant that is not safe.
    std::function<void(Interp& child)> setUpChild;
    // The command prefix that `interp bgerror` sets, for the host's event loop to call with a message and
    // its options.
    Value backgroundErrorHandler = "::tcl::Bgerror";
};

inline Kinship& kinshipOf(Interp& interp) {
    return interp.state<Kinship>();
}

// The descendant of `interp` that a list of names leads to; the empty list means `interp` itself.
Result<Interp*> findInterp(Interp& interp, const Value& path);

}  // namespace feather::core
