#include "vm/machine/sites.h"

#include "scope/lookup.h"

namespace feather::core {

void remember(VariableSite& site, const Interp& interp, uint64_t scopeId, Variable& record) {
    if (record.has(Variable::kInTable)) record.flags |= Variable::kCached;
    site.scopeId = scopeId;
    site.epoch = interp.variableEpoch;
    site.record = &record;
}

Variable* refill(VariableSite& site, Interp& interp) {
    const CompiledName compiled(interp, &site.name);
    Variable* record = findRecord(interp, site.name, *interp.scope, false);
    if (record == nullptr) return &interp.absentVariable;
    remember(site, interp, scopeIdFor(site, interp), *record);
    return record;
}

Command* refill(CallSite& site, Interp& interp, const Value& name) {
    Namespace& space = interp.currentNamespace();
    TextBuffer buffer;
    Command* command = findCommand(interp, name.str(buffer), space);
    if (command != nullptr && !command->hasExecutionTraces && interp.stepTraces.empty()) {
        site = {command, space.id, interp.commandEpoch};
    }
    return command;
}

}  // namespace feather::core
