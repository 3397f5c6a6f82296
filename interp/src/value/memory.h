// Memory for the interpreter's small, short-lived records, and the guards that keep a script from
// exhausting the heap or the C++ stack.
//
// Exhaustion is the one condition that travels as a C++ exception (ResourceError, std::bad_alloc or
// std::length_error), because it can arise in any allocation. The evaluator turns it into a Tcl error.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <stdexcept>
#include <vector>

#if defined(__SANITIZE_ADDRESS__)
#define FEATHER_POOLING 0
#elif defined(__has_feature)
#define FEATHER_POOLING !__has_feature(address_sanitizer)
#else
#define FEATHER_POOLING 1
#endif

// Under a sanitizer, forced inlining makes the dispatch loop take minutes to compile.
#if defined(__OPTIMIZE__) && FEATHER_POOLING
#define FEATHER_INLINE [[gnu::always_inline]] inline
#else
#define FEATHER_INLINE inline
#endif

namespace feather::core {

class ResourceError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

// Free lists in front of malloc, one for each size class and thread.
namespace pool {

inline constexpr size_t kClasses = 64;
inline constexpr uint32_t kSpareBlocks = 512;

struct Block {
    Block* next;
};
struct FreeList {
    Block* head;
    uint32_t length;
};
inline constinit thread_local FreeList freeLists[kClasses] = {};

// Classes end at 16n + 8 bytes, which fills malloc's chunks exactly.
constexpr size_t classOf(size_t bytes) {
    return (bytes + 7) / 16;
}

void* allocateFresh(size_t bytes);

FEATHER_INLINE void* allocate(size_t bytes) {
    const size_t sizeClass = classOf(bytes);
    if (FEATHER_POOLING && sizeClass < kClasses) {
        FreeList& list = freeLists[sizeClass];
        if (Block* block = list.head) [[likely]] {
            list.head = block->next;
            --list.length;
            return block;
        }
    }
    return allocateFresh(bytes);
}

// How many blocks a list may hold: none until the thread has arranged to free them when it ends.
inline constinit thread_local uint32_t spareLimit = 0;

FEATHER_INLINE void release(void* memory, size_t bytes) noexcept {
    const size_t sizeClass = classOf(bytes);
    if (FEATHER_POOLING && sizeClass < kClasses && freeLists[sizeClass].length < spareLimit) [[likely]] {
        FreeList& list = freeLists[sizeClass];
        list.head = new (memory) Block{list.head};
        ++list.length;
    } else {
        std::free(memory);
    }
}

}  // namespace pool

// A base for classes whose instances come from the pool.
struct Pooled {
    static void* operator new(size_t bytes) { return pool::allocate(bytes); }
    static void operator delete(void* memory, size_t bytes) { pool::release(memory, bytes); }
};

template <class T>
struct PoolAllocator {
    using value_type = T;

    PoolAllocator() = default;
    template <class Other>
    PoolAllocator(const PoolAllocator<Other>& /*other*/) {}

    // NOLINTBEGIN(bugprone-sizeof-expression): T may be a pointer
    T* allocate(size_t count) { return static_cast<T*>(pool::allocate(count * sizeof(T))); }
    void deallocate(T* items, size_t count) { pool::release(items, count * sizeof(T)); }
    // NOLINTEND(bugprone-sizeof-expression)
    bool operator==(const PoolAllocator& /*other*/) const { return true; }
};

template <class T>
using PooledVector = std::vector<T, PoolAllocator<T>>;

inline constexpr size_t kMaxValueBytes = (size_t{1} << 31) - 2;

// The limit of the interpreter that is running on this thread.
inline constinit thread_local size_t valueByteLimit = kMaxValueBytes;

[[noreturn]] void throwValueTooLarge();

// Call before building a value of `count` items of `itemBytes` each.
inline void checkValueSize(size_t count, size_t itemBytes = 1) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, itemBytes, &bytes) || bytes > valueByteLimit) throwValueTooLarge();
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
