#pragma once

#include <cstddef>

namespace tclconform {

inline constexpr std::size_t kMebibyte = 1 << 20;

// What a case may cost before it is stopped.
struct Limits {
    double timeoutSeconds = 10;
    std::size_t outputBytes = 16 * kMebibyte;    // standard output, standard error and the result together
    std::size_t memoryBytes = 2048 * kMebibyte;  // resident, in the engine and its children
    int restarts = 20;                           // of one file, to get past cases that stopped the engine
};

}  // namespace tclconform
