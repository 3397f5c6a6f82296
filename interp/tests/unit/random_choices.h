// Seeded choices for property tests, the same with every standard library.
#pragma once

#include <random>

namespace feather::core {

class RandomChoices {
public:
    explicit RandomChoices(uint64_t seed) : engine_(seed) {}

    uint64_t word() { return engine_(); }
    size_t below(size_t limit) { return engine_() % limit; }
    bool oneIn(size_t odds) { return below(odds) == 0; }
    template <class Items>
    auto among(const Items& items) {
        return items[below(std::size(items))];
    }

private:
    std::mt19937_64 engine_;
};

}  // namespace feather::core
