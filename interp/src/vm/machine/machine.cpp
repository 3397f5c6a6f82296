// The dispatch loop. It runs until an outcome reaches the C++ code that is waiting for one.
#include "vm/machine/fast_arithmetic.h"
#include "vm/machine/fast_calls.h"
#include "vm/machine/fast_control.h"
#include "vm/machine/general.h"
#include "vm/machine/transfer.h"

namespace feather::core {

namespace {

// Runs the instruction that a fast path has just declined. Gives true if the registers are ready for
// the next one, and otherwise leaves in `unhandled` an outcome for advance().
FEATHER_INLINE bool executeGenerally(Registers& r, Started& unhandled) {
    using Implementation = Started (*)(const general::Step&);
#define FEATHER_IMPLEMENTATION(name, fastPath, generalPath) general::generalPath,
    static constexpr Implementation kImplementations[] = {FEATHER_INSTRUCTIONS(FEATHER_IMPLEMENTATION)};
#undef FEATHER_IMPLEMENTATION

    Interp& interp = r.interp;
    r.save();
    const Instruction& instruction = r.activation->waiting;
    interp.depth = r.activation->depth;
    const general::Step step{interp, *r.activation, instruction, r.top - instruction.pops};
    Started started = Interp::guarded([&]() -> Started {
        if (interp.alarm().isRaised() || (instruction.has(Instruction::kStep) && interp.stepsLeft < 0))
            TRY(interp.checkLimits());
        return kImplementations[static_cast<size_t>(instruction.op)](step);
    });
    if (started.isPending()) started = interp.takeDelivery();
    if (!started.outcome().ok() || interp.top->kind != Activation::Kind::Code) {
        unhandled = std::move(started);
        return false;
    }
    r.load(static_cast<CodeActivation&>(*interp.top));
    r.complete(r.activation->waiting, started.outcome().take());
    return true;
}

// Without fast paths, each instruction starts as one does that has none.
FEATHER_INLINE size_t nextOpcode(Registers& r) {
    FEATHER_ASSERT(r.hasCompiledDepth() && r.interp.top == r.activation);
    const Op op = (r.next++)->op;
    return static_cast<size_t>(takesFastPaths() ? op : Op::SyntaxError);
}

}  // namespace

Started CodeActivation::resume(Interp& interp, Outcome outcome) {
#define FEATHER_LABEL(name, fastPath, generalPath) &&execute##name,
    static void* const kLabels[] = {FEATHER_INSTRUCTIONS(FEATHER_LABEL)};
#undef FEATHER_LABEL
// NOLINTNEXTLINE(bugprone-macro-parentheses): it is a statement
#define FEATHER_DISPATCH() goto* kLabels[nextOpcode(r)]

    Registers r{interp};
    Started awaited = std::move(outcome);
    while (CodeActivation* runnable = advance(interp, awaited)) {
        r.load(*runnable);
        try {
            FEATHER_DISPATCH();
#define FEATHER_EXECUTE(name, fastPath, generalPath)                   \
    execute##name : if (!fast::fastPath(r, r.next[-1])) goto declined; \
    FEATHER_DISPATCH();
            FEATHER_INSTRUCTIONS(FEATHER_EXECUTE)
#undef FEATHER_EXECUTE
        declined:
            if (executeGenerally(r, awaited)) FEATHER_DISPATCH();
        } catch (const std::exception&) {
            r.save();
            awaited = Interp::exhaustionError();
        }
    }
    return awaited;
#undef FEATHER_DISPATCH
}

}  // namespace feather::core
