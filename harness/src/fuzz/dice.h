#pragma once

#include <cstddef>
#include <cstdint>
#include <random>

namespace tclconform {

// Random choices that are the same on every machine, which the standard distributions are not.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : bits_(seed) {}

    std::size_t below(std::size_t bound) { return bits_() % bound; }
    std::size_t between(std::size_t least, std::size_t most) { return least + below(most - least + 1); }
    bool chance(std::size_t percent) { return below(100) < percent; }

    template <typename Items>
    typename Items::value_type pick(const Items& items) {
        return items[below(items.size())];
    }

private:
    std::mt19937_64 bits_;
};

}  // namespace tclconform
