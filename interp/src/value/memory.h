// Ways to take memory from the Heap, and the guards that keep a script from exhausting it or the C++ stack.
//
// Exhaustion is the one condition that travels as a C++ exception (ResourceError, std::bad_alloc or
// std::length_error), because it can arise in any allocation. The evaluator turns it into a Tcl error.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "value/checks.h"
#include "value/heap.h"

namespace feather::core {

class ResourceError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

// A base for classes whose instances come from the heap.
struct Pooled {
    FEATHER_INLINE static void* operator new(size_t bytes) { return Heap::allocate(bytes); }
    FEATHER_INLINE static void operator delete(void* memory, size_t bytes) { Heap::release(memory, bytes); }
};

template <class T>
struct PoolAllocator {
    using value_type = T;

    PoolAllocator() = default;
    template <class Other>
    PoolAllocator(const PoolAllocator<Other>& /*other*/) {}

    // NOLINTBEGIN(bugprone-sizeof-expression): T may be a pointer
    T* allocate(size_t count) { return static_cast<T*>(Heap::allocate(count * sizeof(T))); }
    void deallocate(T* items, size_t count) { Heap::release(items, count * sizeof(T)); }
    // NOLINTEND(bugprone-sizeof-expression)
    bool operator==(const PoolAllocator& /*other*/) const { return true; }
};

template <class T>
using PooledVector = std::vector<T, PoolAllocator<T>>;
using PooledString = std::basic_string<char, std::char_traits<char>, PoolAllocator<char>>;

// Counts memory that lasts, but came from a library's own allocator, against the current heap.
class MemoryCharge {
public:
    MemoryCharge() = default;
    explicit MemoryCharge(size_t bytes) { resize(bytes); }
    MemoryCharge(MemoryCharge&& other) noexcept
        : heap_(other.heap_), bytes_(std::exchange(other.bytes_, 0)) {}
    MemoryCharge& operator=(MemoryCharge other) noexcept {
        std::swap(heap_, other.heap_);
        std::swap(bytes_, other.bytes_);
        return *this;
    }
    ~MemoryCharge() {
        if (bytes_ != 0) heap_->credit(bytes_);
    }

    void resize(size_t bytes);

private:
    Heap* heap_ = nullptr;
    size_t bytes_ = 0;
};

// How much more the running interpreter may take.
inline size_t memoryLeft() {
    return Heap::current().room();
}

inline constexpr size_t kMaxValueBytes = (size_t{1} << 31) - 2;
// Work on this many bytes is worth a look at the limits on time and memory.
inline constexpr size_t kLargeWork = size_t{64} << 10;

// The limit of the interpreter that is running on this thread.
inline constinit thread_local size_t valueByteLimit = kMaxValueBytes;

enum class Scratch : bool { None, Needed };
void checkLargeValue(size_t bytes, Scratch scratch);

// Call before building a value of `count` items of `itemBytes` each. Unless `scratch` says otherwise,
// there must be room to build it in memory that is not counted, such as a std::string, and to copy it.
inline void checkValueSize(size_t count, size_t itemBytes = 1, Scratch scratch = Scratch::Needed) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, itemBytes, &bytes)) bytes = SIZE_MAX;
    if (bytes >= kLargeWork || bytes > valueByteLimit) checkLargeValue(bytes, scratch);
}

// A capacity for a value that is growing from `bytes` to `needed`: double, as far as the limits allow.
inline size_t grownCapacity(size_t bytes, size_t needed) {
    const size_t doubled = std::min(bytes * 2, valueByteLimit);
    return std::max(needed, doubled < kLargeWork ? doubled : std::min(doubled, bytes + memoryLeft() / 2));
}

inline constinit thread_local uintptr_t stackFloor = UINTPTR_MAX;
bool isStackReallyLow();

// For functions that recurse as deeply as a script or a value tells them to.
inline bool isStackLow() {
    return reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) < stackFloor && isStackReallyLow();
}

inline void checkStack() {
    if (isStackLow()) throw ResourceError("out of stack space (infinite loop?)");
}

}  // namespace feather::core
