#include "value/dict.h"

#include <doctest/doctest.h>

#include <algorithm>

#include "random_choices.h"
#include "value/list.h"

namespace feather::core {

namespace {

using DictModel = std::vector<std::pair<std::string, int>>;

// One key comes in several forms: as a number, as text, and as a list.
Value randomDictKey(RandomChoices& random, size_t variety) {
    const int64_t number = static_cast<int64_t>(random.below(variety)) - 2;
    const std::array<Value, 6> keys = {number,
                                       std::to_string(number),
                                       makeList({number}),
                                       "key" + std::to_string(number),
                                       static_cast<double>(number),
                                       std::to_string(number) + ".0"};
    return random.among(keys);
}

bool holdsInOrder(const DictRep& dict, const DictModel& model) {
    if (dict.size() != model.size()) return false;
    auto expected = model.begin();
    for (const DictEntry& entry : dict) {
        if (!entry.key.is(expected->first) || !entry.value.equals(expected->second)) return false;
        if (dict.find(expected->first) != &entry.value) return false;
        ++expected;
    }
    return true;
}

}  // namespace

TEST_CASE("a dict behaves as a vector of pairs while it grows and shrinks") {
    RandomChoices random(5);
    for (const size_t variety : {3, 6, 100}) {
        Value dict;
        DictModel model;
        for (int step = 0; step < 4000; ++step) {
            const bool isShrinking = step / 500 % 2 == 1;
            const Value key = isShrinking && !model.empty() && !random.oneIn(4)
                                  ? Value(random.among(model).first)
                                  : randomDictKey(random, variety);
            const auto known = std::find_if(model.begin(), model.end(),
                                            [&](const auto& pair) { return key.is(pair.first); });
            const Value sharer = random.oneIn(20) ? dict : Value();
            DictRep& entries = *editDict(dict).take();
            CAPTURE(step);
            if (random.oneIn(5) != isShrinking) {
                REQUIRE(entries.remove(key) == (known != model.end()));
                if (known != model.end()) model.erase(known);
            } else {
                entries.put(key, step);
                (known != model.end() ? *known : model.emplace_back(Value(key).str(), 0)).second = step;
            }
            if (step % 8 == 0) REQUIRE(holdsInOrder(entries, model));
        }
    }
}

TEST_CASE("a dict that serves as a queue keeps few gaps") {
    DictRep queue;
    for (int turn = 0; turn < 5000; ++turn) {
        queue.put(turn, turn);
        if (turn >= 50) queue.remove(Value(queue.begin()->key));
    }
    CHECK(queue.size() == 50);
    CHECK(queue.entries().size() == 50);
    CHECK(queue.begin()->key.equals(4950));
}

TEST_CASE("lists and dicts convert without text, unless a key repeats") {
    const Value pairs = makeList({10, "a b", 20, 2.5});
    REQUIRE(toDict(pairs).ok());
    REQUIRE(toList(pairs)->size() == 4);
    CHECK_FALSE(pairs.hasText());

    const Value repeated = makeList({"k", 1, "k", 2});
    CHECK(toDict(repeated).take()->size() == 1);
    CHECK(toList(repeated)->size() == 4);
}

}  // namespace feather::core
