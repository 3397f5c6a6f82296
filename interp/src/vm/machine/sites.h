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

// The site's record, links not followed, or Interp::absentVariable.
Variable* refill(VariableSite& site, Interp& interp);

FEATHER_INLINE Variable* recordAt(VariableSite& site, Interp& interp) {
    return isCurrent(site, interp, scopeIdFor(site, interp)) ? site.record : refill(site, interp);
}

// The site's command, or null if it must be looked up.
FEATHER_INLINE Command* commandAt(const CallSite& site, const Interp& interp) {
    const bool isGood = site.epoch == interp.commandEpoch && site.spaceId == interp.scope->space->id;
    return isGood && !site.command->isDeleted() ? site.command.get() : nullptr;
}

// Null if there is no such command.
Command* refill(CallSite& site, Interp& interp, const Value& name);

}  // namespace feather::core
