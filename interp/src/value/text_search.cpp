// Sixteen places are tried at once, by the needle's first and last bytes, and only those that pass are
// compared in full.
#include "value/text_search.h"

#include <bit>

#include "value/alarm.h"
#include "value/hash.h"

namespace feather::core {

namespace {

constexpr size_t kPlaces = 16;
constexpr size_t kNowhere = std::string_view::npos;

using ByteLanes = char __attribute__((vector_size(kPlaces)));

class Sieve {
public:
    explicit Sieve(std::string_view needle)
        : first_(ByteLanes{} + needle.front()),
          last_(ByteLanes{} + needle.back()),
          distance_(needle.size() - 1) {}

    // A bit for each place that passes, the first place lowest.
    uint32_t passing(const char* places) const {
        ByteLanes firsts;
        ByteLanes lasts;
        std::memcpy(&firsts, places, kPlaces);
        std::memcpy(&lasts, places + distance_, kPlaces);
        const auto passed = (firsts == first_) & (lasts == last_);
#ifdef __SSE2__
        return __builtin_ia32_pmovmskb128(reinterpret_cast<ByteLanes>(passed));
#else
        const char* bytes = reinterpret_cast<const char*>(&passed);
        if ((loadUnaligned<uint64_t>(bytes) | loadUnaligned<uint64_t>(bytes + kPlaces / 2)) == 0) return 0;
        uint32_t bits = 0;
        for (size_t lane = 0; lane < kPlaces; ++lane) bits |= (bytes[lane] & 1U) << lane;
        return bits;
#endif
    }

private:
    ByteLanes first_;
    ByteLanes last_;
    size_t distance_;
};

bool standsAt(const char* place, std::string_view needle) {
    return *place == needle.front() && place[needle.size() - 1] == needle.back() &&
           std::memcmp(place, needle.data(), needle.size()) == 0;
}

}  // namespace

size_t findBytes(std::string_view haystack, std::string_view needle, size_t from) {
    constexpr size_t kLongNeedle = 32;
    if (from >= haystack.size() || haystack.size() - from < needle.size()) return kNowhere;
    size_t place = haystack.find(needle.front(), from);
    if (needle.size() == 1 || place == kNowhere) return place;
    if (needle.size() >= kLongNeedle) {  // memmem is slow to start, but never takes quadratic time
        const void* found =
            memmem(haystack.data() + place, haystack.size() - place, needle.data(), needle.size());
        return found == nullptr ? kNowhere : static_cast<const char*>(found) - haystack.data();
    }
    const size_t end = haystack.size() - needle.size() + 1;
    const Sieve sieve(needle);
    for (; place + kPlaces <= end; place += kPlaces) {
        for (uint32_t bits = sieve.passing(haystack.data() + place); bits != 0; bits &= bits - 1) {
            const size_t candidate = place + std::countr_zero(bits);
            if (standsAt(haystack.data() + candidate, needle)) return candidate;
        }
    }
    for (; place < end; ++place) {
        if (standsAt(haystack.data() + place, needle)) return place;
    }
    return kNowhere;
}

size_t findLastBytes(std::string_view haystack, std::string_view needle) {
    if (haystack.size() < needle.size()) return kNowhere;
    const size_t places = haystack.size() - needle.size() + 1;
    const void* candidate = memrchr(haystack.data(), needle.front(), places);
    if (candidate == nullptr) return kNowhere;
    const Sieve sieve(needle);
    for (size_t end = static_cast<const char*>(candidate) - haystack.data() + 1; end > 0;) {
        while (end >= kPlaces && sieve.passing(haystack.data() + end - kPlaces) == 0) end -= kPlaces;
        for (const size_t stop = end - std::min(end, kPlaces); end > stop; --end) {
            if (standsAt(haystack.data() + end - 1, needle)) return end - 1;
        }
        pollLimits();
    }
    return kNowhere;
}

}  // namespace feather::core
