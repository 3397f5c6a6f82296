// What a host needs to know about child interpreters, which the `interp` command makes.
#pragma once

#include <functional>

#include "vm/interp.h"

namespace feather::core {

// An interpreter's place in its family. A child starts with its parent's hooks and `depthCeiling`.
struct Kinship {
    Interp* parent = nullptr;
    bool isSafe = false;
    // Adds the host's commands to each new descendant; it must see whether that one is safe.
    std::function<void(Interp& child)> setUpChild;
    // Takes a failure that no script is waiting for, such as a destructor's. Without this it is dropped.
    std::function<void(Interp& interp, const Outcome& failure)> reportBackgroundError;
    // What `interp share` and `interp transfer` do.
    std::function<Status(Interp& from, const Value& channel, Interp& to, bool isTransfer)> shareChannel;
    // When a host lowers this, `interp recursionlimit` cannot exceed it, and the commands under way in an
    // interpreter count towards the depth of the children that it calls.
    int depthCeiling = INT_MAX;
    // The command prefix that `interp bgerror` sets, for the host's event loop to call with a message and
    // its options.
    Value backgroundErrorHandler = "::tcl::Bgerror";
};

inline Kinship& kinshipOf(Interp& interp) {
    return interp.state<Kinship>();
}

// For an outcome that no script is waiting for.
inline void reportIfFailed(Interp& interp, const Outcome& outcome) {
    if (outcome.ok() || outcome.abrupt().isUncatchable || interp.isDeleted) return;
    if (const auto& report = kinshipOf(interp).reportBackgroundError) report(interp, outcome);
}

// The descendant of `interp` that a list of names leads to; the empty list means `interp` itself.
Result<Interp*> findInterp(Interp& interp, const Value& path);

}  // namespace feather::core
