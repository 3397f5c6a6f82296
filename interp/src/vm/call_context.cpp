#include "vm/call_context.h"

#include "value/editing.h"
#include "vm/machine/code_activation.h"

namespace feather::core {

bool CallContext::isCompiled() const {
    return caller_ != nullptr && caller_->waiting.op != Op::Invoke;
}

Variable* CallContext::slot() const {
    if (caller_ == nullptr || !caller_->waiting.has(Instruction::kNamesSlot)) return nullptr;
    return caller_->executing->slots + caller_->waiting.a;
}

// The words of these two instructions are the operands that they pop.
bool CallContext::ownsWords() const {
    return caller_ != nullptr && takesFastPaths() &&
           (caller_->waiting.op == Op::Invoke || caller_->waiting.op == Op::CallBuiltin);
}

Value CallContext::joinArguments(Args parts) const {
    if (!ownsWords() || std::none_of(parts.begin(), parts.end(), isWorthEditing)) return joinTexts(parts);
    return joinInPlace({const_cast<Value*>(parts.data()), parts.size()}, valueToBeReplaced());
}

Value CallContext::claim(const Value& word) const {
    if (!ownsWords()) return word;
    FEATHER_ASSERT(&word >= caller_->stackTop - caller_->waiting.pops && &word < caller_->stackTop);
    return std::move(const_cast<Value&>(word));
}

Value* CallContext::valueToBeReplaced() const {
    if (caller_ == nullptr || !caller_->waiting.has(Instruction::kPushes) || !takesFastPaths())
        return nullptr;
    return caller_->valueStoredNext(caller_->next, caller_->stackTop - caller_->waiting.pops);
}

}  // namespace feather::core
