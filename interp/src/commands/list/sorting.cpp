#include "commands/list/sorting.h"

#include <array>
#include <numeric>

namespace feather::core {

namespace {

void insertionSortByRank(std::span<SortItem> items) {
    for (size_t next = 1; next < items.size(); ++next) {
        const SortItem item = items[next];
        size_t place = next;
        for (; place > 0 && items[place - 1].rank > item.rank; --place) items[place] = items[place - 1];
        items[place] = item;
    }
}

}  // namespace

// A radix sort that starts at the top of the span of the ranks, so that few passes are ever needed.
void sortByRank(std::span<SortItem> items, std::span<SortItem> scratch) {
    constexpr size_t kFewItems = 32;
    constexpr int kDigitBits = 8;
    if (items.size() <= kFewItems) {
        insertionSortByRank(items);
        return;
    }
    pollLimits();
    uint64_t lowest = UINT64_MAX;
    uint64_t highest = 0;
    bool isSorted = true;
    for (const SortItem& item : items) {
        isSorted &= item.rank >= highest;
        lowest = std::min(lowest, item.rank);
        highest = std::max(highest, item.rank);
    }
    if (isSorted) return;

    const int shift = std::max(static_cast<int>(std::bit_width(highest - lowest)) - kDigitBits, 0);
    const auto digitOf = [&](const SortItem& item) { return (item.rank - lowest) >> shift; };
    std::array<uint32_t, size_t{1} << kDigitBits> places{};
    for (const SortItem& item : items) ++places[digitOf(item)];
    std::exclusive_scan(places.begin(), places.end(), places.begin(), uint32_t{0});
    for (const SortItem& item : items) scratch[places[digitOf(item)]++] = item;
    std::copy_n(scratch.begin(), items.size(), items.begin());

    size_t start = 0;
    for (const size_t end : places) {
        if (end - start > 1) sortByRank(items.subspan(start, end - start), scratch);
        start = end;
    }
}

}  // namespace feather::core
