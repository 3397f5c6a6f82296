#include "value/heap.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "value/alarm.h"

namespace feather::core {

namespace {

constexpr size_t kSparePages = 128;
constexpr size_t kMallocOverhead = 16;
constexpr size_t kWorkingRoom = size_t{256} << 10;

}  // namespace

struct alignas(16) Heap::LargeHeader {
    Heap* heap;
    size_t charged;
};

constinit Heap::Page Heap::noPage{};
constinit Heap Heap::noHeap;

Heap& Heap::current() {
    // What a thread allocates after this has ended comes from a heap that is never abandoned.
    struct OfThread {
        ~OfThread() { active = &noHeap; }
        Owner heap;
    };
    static constinit thread_local bool hasHadHeap = false;
    if (active != &noHeap) return *active;
    active = new Heap;
    if (!std::exchange(hasHadHeap, true)) {
        static thread_local const OfThread ofThread{Owner(active)};
    }
    return *active;
}

// A page is cut a part at a time, so that memory is touched only when it is needed.
bool Heap::cutMoreBlocks(Page& page) {
    constexpr size_t kPart = 4096;
    const size_t size = std::max<size_t>(page.sizeClass, 1) * kGrain;
    const size_t end = std::min((page.cutBytes + size) / kPart * kPart + kPart, kPageBytes - kMallocOverhead);
    const size_t count = (end - page.cutBytes) / size;
    char* const first = reinterpret_cast<char*>(&page) + page.cutBytes;
    for (size_t index = count; index-- > 0;) page.free = new (first + index * size) Block{page.free};
    page.cutBytes += count * size;
    return count != 0;
}

void Heap::unlist(Page& page) {
    *page.link = page.next;
    if (page.next != nullptr) page.next->link = page.link;
}

Heap::Page& Heap::nextSource(size_t sizeClass) {
    if (Page* open = openPages_[sizeClass]) {
        unlist(*open);
        open->state = Page::State::Source;
        ++open->countdown;
        return *open;
    }
    charge(kPageBytes);
    void* memory = sparePages_;
    if (memory != nullptr) {
        sparePages_ = sparePages_->next;
        --spareCount_;
    } else if (posix_memalign(&memory, kPageBytes, kPageBytes - kMallocOverhead) != 0) {  // so that they abut
        used_ -= kPageBytes;
        throw std::bad_alloc();
    }
    Page& page = *new (memory) Page{
        nullptr, 1,       0,      sizeof(Page), static_cast<uint16_t>(sizeClass), Page::State::Source,
        this,    nullptr, nullptr};
    cutMoreBlocks(page);
    return page;
}

void* Heap::allocateAfterRefill(size_t bytes) {
    Heap& heap = current();
    Page*& source = heap.sources_[classOf(bytes)];
    if (source == &noPage || !cutMoreBlocks(*source)) {
        Page& full = *std::exchange(source, &heap.nextSource(classOf(bytes)));
        if (&full != &noPage) {
            const uint32_t inUse = full.countdown - 1;
            full.state = Page::State::Full;
            full.countdown = inUse / 8;
            full.uncounted = inUse - full.countdown;
        }
    }
    ++source->countdown;
    return std::exchange(source->free, source->free->next);
}

void Heap::reconsider(Page& page) noexcept {
    if (page.state == Page::State::Open) {
        unlist(page);
        page.heap->giveUp(page);
        return;
    }
    FEATHER_ASSERT(page.state == Page::State::Full);
    page.state = Page::State::Open;
    page.countdown = page.uncounted;
    page.link = &page.heap->openPages_[page.sizeClass];
    page.next = std::exchange(*page.link, &page);
    if (page.next != nullptr) page.next->link = &page.next;
}

void Heap::giveUp(Page& page) noexcept {
    if (spareCount_ < kSparePages && !isAbandoned_) {
        page.next = std::exchange(sparePages_, &page);
        ++spareCount_;
    } else {
        std::free(&page);
    }
    credit(kPageBytes);
}

void* Heap::allocateLarge(size_t bytes) {
    if (bytes > kUnlimited) throw std::bad_alloc();
    Heap& heap = current();
    const size_t charged = bytes + sizeof(LargeHeader) + kMallocOverhead;
    heap.charge(charged);
    void* memory = std::malloc(bytes + sizeof(LargeHeader));
    if (memory != nullptr) return new (memory) LargeHeader{&heap, charged} + 1;
    heap.used_ -= charged;
    throw std::bad_alloc();
}

void Heap::releaseLarge(void* memory) noexcept {
    LargeHeader* header = static_cast<LargeHeader*>(memory) - 1;
    header->heap->credit(header->charged);
    std::free(header);
}

void* Heap::grow(void* memory, size_t bytes, size_t newBytes) {
    LargeHeader* header = static_cast<LargeHeader*>(memory) - 1;
    if (isSmall(bytes) || header->heap != active) {
        void* grown = std::memcpy(allocate(newBytes), memory, bytes);
        release(memory, bytes);
        return grown;
    }
    active->charge(newBytes - bytes);
    header = static_cast<LargeHeader*>(std::realloc(header, newBytes + sizeof(LargeHeader)));
    if (header == nullptr) {
        active->used_ -= newBytes - bytes;
        throw std::bad_alloc();
    }
    header->charged += newBytes - bytes;
    return header + 1;
}

void Heap::credit(size_t bytes) noexcept {
    FEATHER_ASSERT(used_ >= bytes);
    used_ -= bytes;
    if (used_ == 0 && isAbandoned_) delete this;
}

void Heap::setLimit(size_t bytes, Alarm* alarm) {
    const size_t limit = std::min(bytes, kUnlimited);
    const size_t margin = limit / 16 + 2 * kWorkingRoom;
    allowance_ = std::clamp(used_ + kWorkingRoom, limit, limit + margin + 2 * kWorkingRoom);
    ceiling_ = std::max(limit + margin, allowance_ + kWorkingRoom);
    alarm_ = alarm;
}

void Heap::overrun(size_t bytes) {
    if (bytes >= kLargeWork || used_ + bytes > ceiling_ || alarm_ == nullptr) refuse();
    alarm_->raise(Alarm::kMemory);
}

void Heap::refuse() {
    if (alarm_ == nullptr) throw std::bad_alloc();
    alarm_->raise(Alarm::kMemory);
    ceiling_ = std::max(ceiling_, used_ + kWorkingRoom);  // for the error
    throw Stopped();
}

void Heap::abandon() noexcept {
    ++used_;
    isAbandoned_ = true;
    alarm_ = nullptr;
    while (sparePages_ != nullptr) std::free(std::exchange(sparePages_, sparePages_->next));
    for (Page* source : sources_) {
        if (source == &noPage) continue;
        source->state = Page::State::Open;
        source->link = &source->next;
        source->next = nullptr;
        if (--source->countdown == 0) giveUp(*source);
    }
    credit(1);
}

}  // namespace feather::core
