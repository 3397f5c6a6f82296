// Hashes for tables in memory. Every bit of a result depends on every bit of the input.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace feather::core {

inline constexpr uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;

inline uint64_t foldedProduct(uint64_t left, uint64_t right) {
    const __uint128_t product = static_cast<__uint128_t>(left) * right;
    return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
}

inline uint32_t hashWord(uint64_t word) {
    return (foldedProduct(word, kGoldenRatio) * kGoldenRatio) >> 32;
}

template <class Word>
uint64_t loadUnaligned(const char* bytes) {
    Word word = 0;
    std::memcpy(&word, bytes, sizeof word);
    return word;
}

// Reads a word at a time; the last read overlaps the one before rather than run past the text.
inline uint32_t hashText(std::string_view text) {
    const char* bytes = text.data();
    const size_t length = text.size();
    uint64_t state = length * kGoldenRatio;
    if (length >= 8) {
        for (size_t offset = 0; offset + 8 < length; offset += 8) {
            state = foldedProduct(state ^ loadUnaligned<uint64_t>(bytes + offset), kGoldenRatio);
        }
        state ^= loadUnaligned<uint64_t>(bytes + length - 8);
    } else if (length >= 4) {
        state ^= loadUnaligned<uint32_t>(bytes) << 32 | loadUnaligned<uint32_t>(bytes + length - 4);
    } else if (length >= 2) {
        state ^= loadUnaligned<uint16_t>(bytes) << 16 | loadUnaligned<uint16_t>(bytes + length - 2);
    } else if (length == 1) {
        state ^= loadUnaligned<uint8_t>(bytes);
    }
    return hashWord(state);
}

}  // namespace feather::core
