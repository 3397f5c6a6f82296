#include "value/list_text.h"

#include <doctest/doctest.h>

#include "random_choices.h"
#include "value/dict.h"

namespace feather::core {

namespace {

std::string awkwardText(RandomChoices& random) {
    using namespace std::string_view_literals;
    static constexpr std::string_view kPieces[] = {"{",  "}",  "{}", "\\", "\"", " ", "\n",
                                                   "\t", "\v", "#",  "[",  "]",  "$", ";",
                                                   "a",  "n",  "0",  "12", "-",  "é", "\0"sv};
    std::string text;
    for (size_t count = random.below(5); count > 0; --count) text += random.among(kPieces);
    return text;
}

// A value that has not been asked for its text, and the text that it must have.
struct NestedSample {
    Value value;
    std::string text;
};

NestedSample nestedSample(RandomChoices& random, int depth) {
    if (depth == 0 || random.oneIn(4)) {
        const std::string text = awkwardText(random);
        return {makeElement(text), text};
    }
    ListBuilder list;
    std::string text;
    for (size_t count = random.below(4); count > 0; --count) {
        const NestedSample element = nestedSample(random, depth - 1);
        for (size_t copies = random.oneIn(4) ? 2 : 1; copies > 0; --copies) {
            if (list.size() > 0) text += ' ';
            quoteListElement(element.text, list.size() == 0, text);
            list.push(element.value);
        }
    }
    const Value value = list.finish();
    if (random.oneIn(2)) static_cast<void>(toDict(value));
    return {value, text};
}

}  // namespace

TEST_CASE("a list reads back from its text") {
    RandomChoices random(1);
    for (int trial = 0; trial < 3000; ++trial) {
        std::vector<Value> elements(random.below(5));
        for (Value& element : elements) element = awkwardText(random);
        const std::string text(makeList(elements).str());
        CAPTURE(text);
        const Result<List> parsed = toList(text);
        REQUIRE(parsed.ok());
        REQUIRE(parsed->size() == elements.size());
        for (size_t i = 0; i < elements.size(); ++i) REQUIRE((*parsed)[i].equals(elements[i]));
    }
}

TEST_CASE("a dict reads back from its text, in order") {
    RandomChoices random(2);
    for (int trial = 0; trial < 1000; ++trial) {
        const auto dict = makeRef<DictRep>();
        for (size_t count = random.below(14); count > 0; --count) {
            dict->put(awkwardText(random), awkwardText(random));
            dict->remove(awkwardText(random));
        }
        const std::string text(Value(dict).str());
        CAPTURE(text);
        const Result<Ref<const DictRep>> parsed = toDict(text);
        REQUIRE(parsed.ok());
        REQUIRE((*parsed)->size() == dict->size());
        DictRep::Iterator original = dict->begin();
        for (const DictEntry& entry : **parsed) {
            REQUIRE(entry.key.equals(original->key));
            REQUIRE(entry.value.equals(original->value));
            ++original;
        }
    }
}

TEST_CASE("nested lists and dicts have the text that quoting level by level gives") {
    RandomChoices random(3);
    for (int trial = 0; trial < 400; ++trial) {
        const NestedSample sample = nestedSample(random, 6);
        REQUIRE(std::string(sample.value.str()) == sample.text);
    }
}

TEST_CASE("the text of a deeply nested list needs no stack") {
    constexpr size_t kDepth = 200'000;
    Value list = "a b";
    for (size_t level = 0; level < kDepth; ++level)
        list = level % 2 == 0 ? makeList({list}) : makeList({list, 1});
    std::string expected = std::string(kDepth, '{') + "a b";
    for (size_t level = 0; level < kDepth; level += 2) expected += "}} 1";
    CHECK(list.is(expected));
}

TEST_CASE("parsing keeps the spelling of integers, and stores canonical ones in the word") {
    const List list = toList("42 -7 007 +1 -0 1_0").take();
    CHECK(list[0].isSmallInt());
    CHECK(list[1].isSmallInt());
    CHECK(list.toValue().is("42 -7 007 +1 -0 1_0"));
}

}  // namespace feather::core
