#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <string>

namespace tclconform {

inline constexpr std::size_t kMebibyte = 1 << 20;

// What a case may cost before it is stopped.
struct Limits {
    double timeoutSeconds = 10;
    std::size_t outputBytes = 16 * kMebibyte;     // standard output, standard error and the result together
    std::size_t memoryBytes = 2048 * kMebibyte;   // resident, in the engine and its children
    int restarts = 20;                            // of one file, to get past cases that stopped the engine
    int hangs = std::numeric_limits<int>::max();  // how many of those may be for a case that timed out

    // All that one run of a file may produce. This is what stops a loop that defines cases for ever.
    std::size_t fileBytes() const { return std::max(16 * outputBytes, 256 * kMebibyte); }

    std::string outputExceeded() const {
        return "more than " + std::to_string(outputBytes) + " bytes of output";
    }
};

}  // namespace tclconform
