#include "value/heap.h"

#include <doctest/doctest.h>

#include <random>

#include "value/alarm.h"
#include "value/value.h"

namespace feather::core {

TEST_CASE("blocks keep their bytes, and a heap that is emptied gives back what it took") {
    const Heap::Owner heap = Heap::create();
    const Heap::Use use(*heap);
    std::mt19937 random(1);
    std::vector<std::span<unsigned char>> blocks;
    size_t peak = 0;
    const auto releaseOne = [&] {
        std::swap(blocks[random() % blocks.size()], blocks.back());
        const std::span<unsigned char> block = blocks.back();
        blocks.pop_back();
        REQUIRE(std::count(block.begin(), block.end(), static_cast<unsigned char>(block.size())) ==
                std::ssize(block));
        Heap::release(block.data(), block.size());
    };
    for (int turn = 0; turn < 200'000; ++turn) {
        const bool isGrowing = turn / 50'000 % 2 == 0;
        if (!blocks.empty() && random() % 4 < (isGrowing ? 1U : 3U)) {
            releaseOne();
            continue;
        }
        const size_t size = random() % 8 == 0 ? 1000 + random() % 100 : 1 + random() % 100;
        blocks.emplace_back(static_cast<unsigned char*>(Heap::allocate(size)), size);
        std::fill(blocks.back().begin(), blocks.back().end(), static_cast<unsigned char>(size));
        peak = std::max(peak, heap->used());
    }
    while (!blocks.empty()) releaseOne();
    CHECK(peak > 3'000'000);
    CHECK(heap->used() < 200'000);
}

TEST_CASE("a block is credited to the heap that gave it, and may outlive its owner") {
    Heap::Owner heap = Heap::create();
    Value large;
    Value small;
    {
        const Heap::Use use(*heap);
        large = std::string(100'000, 'x');
        small = "outlives its heap";
    }
    const size_t before = heap->used();
    large = {};
    CHECK(before - heap->used() >= 100'000);
    heap.reset();
    CHECK(small.is("outlives its heap"));
}

TEST_CASE("a full heap refuses a large request at once, and raises the alarm for a small one") {
    const auto alarm = makeRef<Alarm>();
    const Heap::Owner heap = Heap::create();
    const Heap::Use use(*heap);
    heap->setLimit(1'000'000, alarm.get());
    CHECK_THROWS_AS(Value(std::string(1'000'001, 'x')), Stopped);
    alarm->clear(Alarm::kMemory);
    std::vector<Value> values;
    while (!alarm->isRaised()) values.emplace_back("a small value");
    CHECK(heap->used() < 1'100'000);
}

}  // namespace feather::core
