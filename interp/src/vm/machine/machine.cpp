// The dispatch loop. It runs until an outcome reaches the C++ code that is waiting for one.
#include "vm/machine/fast_arithmetic.h"
#include "vm/machine/fast_calls.h"
#include "vm/machine/fast_control.h"
#include "vm/machine/general.h"
#include "vm/machine/transfer.h"

namespace feather::core {

namespace {

// Runs the instruction that `activation` is waiting on, which a fast path has declined. Gives the code that
// is then ready to run; or null, and leaves in `unhandled` an outcome for advance().
[[gnu::noinline]] CodeActivation* executeGenerally(Interp& interp, CodeActivation& activation,
                                                   Started& unhandled) {
    using Implementation = Started (*)(const general::Step&);
#define FEATHER_IMPLEMENTATION(name, fastPath, generalPath) general::generalPath,
    static constexpr Implementation kImplementations[] = {FEATHER_INSTRUCTIONS(FEATHER_IMPLEMENTATION)};
#undef FEATHER_IMPLEMENTATION

    const Instruction& instruction = activation.waiting;
    interp.depth = activation.depth;
    Started started = Interp::guarded([&]() -> Started {
        if (interp.alarm().isRaised() || (instruction.has(Instruction::kStep) && interp.stepsLeft < 0))
            [[unlikely]] {
            TRY(interp.checkLimits());
        }
        return kImplementations[static_cast<size_t>(instruction.op)](
            {interp, activation, instruction, activation.stackTop - instruction.pops});
    });
    if (interp.top->kind == Activation::Kind::Code) [[likely]] {
        auto& next = static_cast<CodeActivation&>(*interp.top);
        if (started.isPending() ? next.isFresh() : started.outcome().ok()) {
            if (!started.isPending()) completeInstruction(interp, next, started.outcome().take());
            return &next;
        }
    }
    unhandled = std::move(started);
    return nullptr;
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

    Started awaited = std::move(outcome);
    Registers r{.interp = interp, .unhandled = &awaited};
    while (CodeActivation* runnable = advance(interp, awaited)) {
        r.load(*runnable);
        try {
            FEATHER_DISPATCH();
#define FEATHER_EXECUTE(name, fastPath, generalPath)                                \
    execute##name : if (!fast::fastPath(r, r.next[-1])) [[unlikely]] goto declined; \
    FEATHER_DISPATCH();
            FEATHER_INSTRUCTIONS(FEATHER_EXECUTE)
#undef FEATHER_EXECUTE
        declined:
            if (r.activation == nullptr) continue;
            r.save();
            runnable = executeGenerally(interp, *r.activation, awaited);
            if (runnable == nullptr) continue;
            r.load(*runnable);
            FEATHER_DISPATCH();
        } catch (const std::exception&) {
            if (r.activation != nullptr) r.save();
            awaited = Interp::exhaustionError();
        }
    }
    return awaited;
#undef FEATHER_DISPATCH
}

}  // namespace feather::core
