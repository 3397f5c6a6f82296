#include "value/checks.h"

#include <cstdio>
#include <cstdlib>

namespace feather::core {

#if FEATHER_CHECKED
const bool areFastPathsRequested = std::getenv("FEATHER_FAST_PATHS") != nullptr;
#endif

void failAssertion(const char* claim, const char* file, int line) {
    std::fprintf(stderr, "%s:%d: it is not true that %s\n", file, line, claim);
    std::abort();
}

}  // namespace feather::core
