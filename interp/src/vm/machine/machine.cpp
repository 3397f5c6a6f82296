// The dispatch loop. It runs compiled code for as long as compiled code is on top of the stack.
#include "vm/machine/fast_arithmetic.h"
#include "vm/machine/fast_control.h"
#include "vm/machine/transfer.h"

namespace feather::core {

Outcome CodeActivation::resume(Interp& interp, Outcome awaited) {
#define FEATHER_LABEL(name, fastPath, generalPath) &&execute##name,
    static void* const kLabels[] = {FEATHER_INSTRUCTIONS(FEATHER_LABEL)};
#undef FEATHER_LABEL
#define FEATHER_DISPATCH() goto* kLabels[static_cast<size_t>((r.next++)->op)]

    Registers r{interp};
    CodeActivation* runnable = advance(interp, awaited);
    while (runnable != nullptr) {
        r.load(*runnable);
        try {
            FEATHER_DISPATCH();
#define FEATHER_EXECUTE(name, fastPath, generalPath)                   \
    execute##name : if (!fast::fastPath(r, r.next[-1])) goto declined; \
    FEATHER_DISPATCH();
            FEATHER_INSTRUCTIONS(FEATHER_EXECUTE)
#undef FEATHER_EXECUTE
        } catch (const std::exception&) {
            r.save();
            awaited = Interp::exhaustionError();
            runnable = advance(interp, awaited);
            continue;
        }
    declined:
        r.save();
        runnable = executeGenerally(interp, *r.activation, awaited);
    }
    return awaited;
#undef FEATHER_DISPATCH
}

}  // namespace feather::core
