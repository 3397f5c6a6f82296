// The allocator behind values and the interpreter's records. It is quick, and counts what it holds, so
// that a host can cap an interpreter's memory.
//
// Small blocks are cut from aligned pages, one size to a page, so a block's address leads to its page and
// its heap. A large block comes from malloc, behind a header that names its heap. So a block is credited
// to the heap that gave it, whoever frees it, and a heap lasts until its last block has gone. Each thread
// has a heap, and each embedded interpreter has one of its own.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>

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

class Alarm;

class Heap {
public:
    struct Abandon {
        void operator()(Heap* heap) const noexcept { heap->abandon(); }
    };
    using Owner = std::unique_ptr<Heap, Abandon>;

    // While it lives, this thread allocates from the given heap.
    class Use {
    public:
        explicit Use(Heap& heap) : outer_(active) { active = &heap; }
        Use(const Use&) = delete;
        Use& operator=(const Use&) = delete;
        ~Use() { active = outer_; }

    private:
        Heap* outer_;
    };

    static constexpr size_t kUnlimited = SIZE_MAX / 4;

    static Owner create() { return Owner(new Heap); }
    static Heap& current();

    FEATHER_INLINE static void* allocate(size_t bytes) {
        if (!isSmall(bytes)) return allocateLarge(bytes);
        Page& page = *active->sources_[classOf(bytes)];
        Block* block = page.free;
        if (block == nullptr) [[unlikely]] {
            return allocateAfterRefill(bytes);
        }
        page.free = block->next;
        ++page.countdown;
        return block;
    }

    FEATHER_INLINE static void release(void* memory, size_t bytes) noexcept {
        if (!isSmall(bytes)) return releaseLarge(memory);
        Page& page = *reinterpret_cast<Page*>(reinterpret_cast<uintptr_t>(memory) & ~(kPageBytes - 1));
        page.free = new (memory) Block{page.free};
        if (--page.countdown == 0) [[unlikely]] {
            reconsider(page);
        }
    }

    // Moves a block's bytes into a larger one. A large block moves pages rather than bytes.
    static void* grow(void* memory, size_t bytes, size_t newBytes);

    // Going past `bytes` raises the alarm. A large request is then refused at once, by throwing Stopped;
    // small ones are granted a little longer, so that work stops where it can do so cleanly. Each call
    // leaves some room even in a full heap, for a script that frees memory.
    void setLimit(size_t bytes, Alarm* alarm);
    size_t used() const { return used_; }
    size_t room() const { return used_ < allowance_ ? allowance_ - used_ : 0; }
    // Raises the alarm, and throws Stopped.
    [[noreturn]] void refuse();

    // For memory that came from elsewhere.
    void charge(size_t bytes) {
        if (bytes > room()) overrun(bytes);
        used_ += bytes;
    }
    void credit(size_t bytes) noexcept;

private:
    static constexpr size_t kPageBytes = size_t{16} << 10;
    static constexpr size_t kGrain = 16;
    static constexpr size_t kLargestSmallBlock = 1024;
    static constexpr size_t kClasses = kLargestSmallBlock / kGrain + 1;

    struct Block {
        Block* next;
    };
    struct alignas(64) Page {
        enum class State : uint8_t { Source, Full, Open };

        Block* free;
        // How many blocks may be freed before the page changes state: a Full one opens when an eighth is
        // free, and an Open one is given up when all is. A Source counts one extra, so it never changes.
        uint32_t countdown;
        uint32_t uncounted;  // the other blocks in use, of a Full page
        uint32_t cutBytes;   // how far it has been cut into blocks
        uint16_t sizeClass;
        State state;
        Heap* heap;
        Page* next;  // among the Open pages of its class, or the spare ones
        Page** link;
    };
    struct LargeHeader;

    static constexpr bool isSmall(size_t bytes) { return FEATHER_POOLING && bytes <= kLargestSmallBlock; }
    static constexpr size_t classOf(size_t bytes) { return (bytes + kGrain - 1) / kGrain; }

    constexpr Heap() { sources_.fill(&noPage); }

    static void* allocateAfterRefill(size_t bytes);
    static void* allocateLarge(size_t bytes);
    static void releaseLarge(void* memory) noexcept;
    static void reconsider(Page& page) noexcept;
    static bool cutMoreBlocks(Page& page);
    static void unlist(Page& page);
    Page& nextSource(size_t sizeClass);
    void giveUp(Page& page) noexcept;
    void overrun(size_t bytes);
    void abandon() noexcept;

    static Page noPage;
    static Heap noHeap;  // is active until a thread first allocates
    static inline constinit thread_local Heap* active = &noHeap;

    std::array<Page*, kClasses> sources_{};
    std::array<Page*, kClasses> openPages_{};
    Page* sparePages_ = nullptr;
    size_t spareCount_ = 0;
    size_t used_ = 0;
    size_t allowance_ = kUnlimited;
    size_t ceiling_ = kUnlimited;  // for small requests
    Alarm* alarm_ = nullptr;
    bool isAbandoned_ = false;
};

}  // namespace feather::core
