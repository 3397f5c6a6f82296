#include "vm/machine/sites.h"

#include "scope/lookup.h"
#include "vm/machine/code_activation.h"
#include "vm/machine/fast_variables.h"

namespace feather::core {

void remember(VariableSite& site, const Interp& interp, uint64_t scopeId, Variable& record) {
    if (record.has(Variable::kInTable)) record.flags |= Variable::kCached;
    site.scopeId = scopeId;
    site.epoch = interp.variableEpoch;
    site.record = &record;
}

Variable* lookUp(const VariableSite& site, Interp& interp) {
    return findRecord(interp, VariableName(site.name, findSlot(site.name, *interp.scope)), *interp.scope,
                      false);
}

Value* CodeActivation::valueStoredNext(const Instruction* instruction, const Value* operand) const {
    if ((instruction->op != Op::Store && instruction->op != Op::StoreElement) || code->isStale())
        return nullptr;
    Variable& variable = (instruction->a >= 0 ? executing->slots + instruction->a
                                              : recordAt(code->variableSites[~instruction->a], *code->interp))
                             ->followLinks();
    if (instruction->op == Op::Store)
        return isPlain(variable, Variable::kSlowToUpdate) ? &variable.value : nullptr;
    Variable* element = fast::isPlainArray(variable) ? findElement(variable, operand[-1]) : nullptr;
    return element != nullptr && !element->has(Variable::kHasExtras) ? &element->value : nullptr;
}

Variable* refill(VariableSite& site, Interp& interp) {
    Variable* record = lookUp(site, interp);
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
