// The two stable sorts behind lsort: one by a 64-bit rank, and one by any comparison, however unruly.
#pragma once

#include <algorithm>
#include <bit>
#include <span>

#include "value/alarm.h"

namespace feather::core {

struct SortItem {
    uint64_t rank;
    size_t record;
};

// `scratch` must be at least as long as `items`.
void sortByRank(std::span<SortItem> items, std::span<SortItem> scratch);

// A merge sort. `compare(left, right)` is given two records, the earlier first, and gives a negative,
// zero or positive number. Whatever it answers, each item ends up in the result once, and the calls are
// those that Tcl 9 makes, in the same order. Only the last of equal items is kept if `dropsDuplicates`.
// Gives the number of items that are left.
template <class Compare>
size_t sortByComparison(std::span<SortItem> items, SortItem* scratch, bool dropsDuplicates,
                        Compare& compare) {
    if (items.size() < 2) return items.size();
    const size_t middle = std::bit_floor(items.size() - 1);
    const size_t leftCount = sortByComparison(items.first(middle), scratch, dropsDuplicates, compare);
    const size_t rightCount = sortByComparison(items.subspan(middle), scratch, dropsDuplicates, compare);

    const SortItem* left = scratch;
    const SortItem* const leftEnd = std::copy_n(items.data(), leftCount, scratch);
    const SortItem* right = items.data() + middle;
    const SortItem* const rightEnd = right + rightCount;
    SortItem* merged = items.data();
    while (left != leftEnd && right != rightEnd) {
        pollLimits();
        const int order = compare(left->record, right->record);
        const bool isDuplicate = order == 0 && dropsDuplicates;
        if (isDuplicate) ++left;
        *merged++ = order > 0 || isDuplicate ? *right++ : *left++;
    }
    while (left != leftEnd) *merged++ = *left++;
    while (right != rightEnd) *merged++ = *right++;
    return merged - items.data();
}

}  // namespace feather::core
