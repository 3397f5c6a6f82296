// Finds out what an interpreter has, by trying things on it. A probe uses only `set` and `catch`, so it suits
// the youngest host, and sees commands that are loaded on first use.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/engine.h"
#include "ladder/need.h"

namespace tclconform {

struct ProbeReply {
    bool failed = false;
    std::string text;
    bool operator==(const ProbeReply&) const = default;
};

// Runs the scripts in as few processes as it can. One that crashes or hangs the engine has no reply.
std::vector<std::optional<ProbeReply>> tryScripts(const Engine& engine, std::span<const std::string> scripts,
                                                  const Limits& limits);

// Those of the needs that a live engine refuses just as it refuses a name that no Tcl has. Where it lacks a
// command, that stands for its subcommands. In doubt, the engine is taken to have a thing.
NeedSet needsLackedBy(const Engine& engine, const NeedSet& needs, const Limits& limits);

// What the subject lacks and the reference has. A reference that is not live has everything.
NeedSet needsLackedOnlyBy(const Engine& subject, const Engine& reference, const NeedSet& needs,
                          const Limits& limits);

}  // namespace tclconform
