#include "commands/list/sorting.h"

#include <doctest/doctest.h>

#include "random_choices.h"

namespace feather::core {

TEST_CASE("sorting by rank agrees with a stable sort") {
    RandomChoices random(6);
    for (int trial = 0; trial < 100; ++trial) {
        const uint64_t varyingBits = random.word() & random.word() & (UINT64_MAX >> random.below(64));
        std::vector<SortItem> items(random.below(700));
        for (size_t i = 0; i < items.size(); ++i) items[i] = {random.word() & varyingBits, i};
        std::vector<SortItem> expected = items;
        std::stable_sort(expected.begin(), expected.end(),
                         [](const SortItem& left, const SortItem& right) { return left.rank < right.rank; });

        std::vector<SortItem> scratch(items.size());
        sortByRank(items, scratch);
        REQUIRE(std::equal(
            items.begin(), items.end(), expected.begin(),
            [](const SortItem& left, const SortItem& right) { return left.record == right.record; }));
    }
}

TEST_CASE("a comparison that answers at random loses no item") {
    RandomChoices random(7);
    auto compare = [&](size_t /*left*/, size_t /*right*/) { return static_cast<int>(random.below(3)) - 1; };
    for (size_t size = 0; size < 70; ++size) {
        std::vector<SortItem> items(size);
        for (size_t i = 0; i < size; ++i) items[i].record = i;
        std::vector<SortItem> scratch(size);
        REQUIRE(sortByComparison(items, scratch.data(), false, compare) == size);
        std::vector<bool> isPresent(size);
        for (const SortItem& item : items) isPresent.at(item.record) = true;
        REQUIRE(std::count(isPresent.begin(), isPresent.end(), false) == 0);
    }
}

}  // namespace feather::core
