// The caches through which compiled code finds variables and commands by name.
#pragma once

#include "vm/code.h"
#include "vm/interp.h"

namespace feather::core {

FEATHER_INLINE bool isCurrent(const VariableSite& site, const Interp& interp, uint64_t scopeId) {
    return site.scopeId == scopeId && site.epoch == interp.variableEpoch;
}

void remember(VariableSite& site, const Interp& interp, uint64_t scopeId, Variable& record);

FEATHER_INLINE uint64_t scopeIdFor(const VariableSite& site, const Interp& interp) {
    return site.isQualified ? interp.scope->space->id : interp.scope->id;
}

// The site's record, links not followed, or null. It is not remembered.
Variable* lookUp(const VariableSite& site, Interp& interp);

// The same, but remembers it, and gives Interp::absentVariable for null.
[[gnu::noinline]] Variable* refill(VariableSite& site, Interp& interp);

FEATHER_INLINE Variable* recordAt(VariableSite& site, Interp& interp) {
    if (!isCurrent(site, interp, scopeIdFor(site, interp))) [[unlikely]] {
        return refill(site, interp);
    }
    FEATHER_ASSERT(site.record == lookUp(site, interp));
    return site.record;
}

// The site's command, or null if it must be looked up. `name` is the first word of the call.
FEATHER_INLINE Command* commandAt(const CallSite& site, Interp& interp, const Value& name) {
    const bool isGood = site.epoch == interp.commandEpoch && site.spaceId == interp.scope->space->id;
    if (!isGood || site.command->isDeleted()) return nullptr;
    FEATHER_ASSERT(site.command == findCommand(interp, Value(name).str(), interp.currentNamespace()));
    FEATHER_ASSERT(!site.command->hasExecutionTraces && interp.stepTraces.empty());
    return site.command.get();
}

// Null if there is no such command.
Command* refill(CallSite& site, Interp& interp, const Value& name);

}  // namespace feather::core
