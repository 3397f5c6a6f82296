#include "value/list.h"

#include <doctest/doctest.h>

#include <algorithm>

#include "random_choices.h"

namespace feather::core {

namespace {

// A list, and a vector that has been through the same changes.
struct ModelledList {
    Value list;
    std::vector<Value> model;

    bool agrees() const {
        const List items = toList(list).take();
        return std::equal(items.begin(), items.end(), model.begin(), model.end(),
                          [](const Value& left, const Value& right) { return left.equals(right); });
    }
    void narrow(size_t first, size_t count) {
        list = toList(list)->range(first, count);
        model = {model.begin() + first, model.begin() + first + count};
    }
    void replace(size_t first, size_t count, const std::vector<Value>& items) {
        editList(list).take()->replace(first, count, items);
        model.insert(model.erase(model.begin() + first, model.begin() + first + count), items.begin(),
                     items.end());
    }
    void push(const Value& item) {
        editList(list).take()->push(item);
        model.push_back(item);
    }
};

// On the heap, so that the sanitizers see each one's lifetime.
Value freshElement(RandomChoices& random) {
    return "element " + std::to_string(random.below(1'000'000));
}

}  // namespace

TEST_CASE("lists that share and borrow storage behave as separate vectors") {
    RandomChoices random(4);
    std::array<ModelledList, 3> lists;
    for (int step = 0; step < 4000; ++step) {
        ModelledList& target = lists[random.below(lists.size())];
        const size_t size = target.model.size();
        const size_t first = random.among(std::array{size_t{0}, size, random.below(size + 1)});
        const size_t count = std::min(random.below(6), size - first);
        switch (random.below(5)) {
            case 0:
                if (random.oneIn(4)) target = ModelledList(lists[random.below(lists.size())]);
                break;
            case 1: target.narrow(count, size - count - random.below((size - count) / 4 + 1)); break;
            case 2: target.push(freshElement(random)); break;
            default:
                std::vector<Value> items(random.below(random.oneIn(10) ? 80 : 6));
                for (Value& item : items) item = freshElement(random);
                target.replace(first, count, items);
        }
        CAPTURE(step);
        for (const ModelledList& list : lists) REQUIRE(list.agrees());
    }
}

TEST_CASE("dropping the head of a long list copies nothing") {
    Value queue = makeList(std::vector<Value>(100, Value(1)));
    const Value* storage = toList(queue)->data();
    queue = toList(queue)->range(1, 99);
    CHECK(toList(queue)->data() == storage + 1);
    CHECK(editList(queue).take()->items().data() == storage + 1);
}

}  // namespace feather::core
