// Included before every source of the copy that interp/tests/faults/run builds.
#pragma once

#include <cstdlib>

// Whether this is the fault that the environment variable FEATHER_FAULT turns on.
inline bool plantedFault(int number) {
    static const char* const given = std::getenv("FEATHER_FAULT");
    static const int chosen = given != nullptr ? std::atoi(given) : 0;
    return number == chosen;
}
