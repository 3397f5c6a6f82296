#include "value/ref.h"

#include <vector>

namespace feather::core {

// Destructors release what they hold, so a list nested a million deep would overflow the stack.
// Past a modest depth, objects wait in a queue that the outermost call empties.
void RefCounted::destroy() const noexcept {
    constexpr int kMaxDepth = 100;
    static constinit thread_local int depth = 0;
    static constinit thread_local std::vector<const RefCounted*>* waiting = nullptr;

    if (depth >= kMaxDepth) {
        if (waiting == nullptr) waiting = new std::vector<const RefCounted*>;  // NOLINT(*-at-new)
        waiting->push_back(this);
        return;
    }
    ++depth;
    delete this;
    if (depth == 1 && waiting != nullptr) {
        while (!waiting->empty()) {
            const RefCounted* next = waiting->back();
            waiting->pop_back();
            delete next;
        }
        delete std::exchange(waiting, nullptr);
    }
    --depth;
}

}  // namespace feather::core
