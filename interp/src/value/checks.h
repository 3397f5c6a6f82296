// The switches of the checked build, which the CMake option FEATHER_CHECKED makes.
//
// That build tests every FEATHER_ASSERT, and takes no fast path unless FEATHER_FAST_PATHS is set in its
// environment. A script that can tell its two modes apart has found a fault. Other builds pay for neither.
#pragma once

#ifndef FEATHER_CHECKED
#define FEATHER_CHECKED 0
#endif

namespace feather::core {

inline constexpr bool kIsChecked = FEATHER_CHECKED != 0;

// Defined only in the checked build.
extern const bool areFastPathsRequested;

// Ask before any shortcut that has a general path behind it.
inline bool takesFastPaths() {
#if FEATHER_CHECKED
    return areFastPathsRequested;
#else
    return true;
#endif
}

[[noreturn]] void failAssertion(const char* claim, const char* file, int line);

}  // namespace feather::core

// The claim must have no effect that a script could see.
#define FEATHER_ASSERT(...)                                                                \
    do {                                                                                   \
        if constexpr (::feather::core::kIsChecked) {                                       \
            const bool holds_ = (__VA_ARGS__);                                             \
            if (!holds_) ::feather::core::failAssertion(#__VA_ARGS__, __FILE__, __LINE__); \
        }                                                                                  \
    } while (false)
