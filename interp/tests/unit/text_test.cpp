// The shortcuts on text and byte strings, against plain models of them.
#include <doctest/doctest.h>

#include <random>

#include "value/bytes.h"
#include "value/editing.h"
#include "value/text_search.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

std::string utf8Of(std::u32string_view characters) {
    std::string text;
    for (const char32_t character : characters) appendUtf8(text, character);
    return text;
}

std::u32string randomCharacters(std::mt19937& random, std::u32string_view alphabet, size_t most) {
    std::u32string characters(random() % (most + 1), U' ');
    for (char32_t& character : characters) character = alphabet[random() % alphabet.size()];
    return characters;
}

}  // namespace

TEST_CASE("searches agree with the standard library's") {
    std::mt19937 random(1);
    for (int turn = 0; turn < 5000; ++turn) {
        const std::string haystack = utf8Of(randomCharacters(random, U"aaaab", 150));
        const std::string needle =
            utf8Of(randomCharacters(random, U"aaaab", turn % 10 == 0 ? 40 : 6)) + "ab"[random() % 2];
        const size_t from = random() % (haystack.size() + 2);
        REQUIRE(findBytes(haystack, needle, from) == haystack.find(needle, from));
        REQUIRE(findLastBytes(haystack, needle) == haystack.rfind(needle));
    }
}

TEST_CASE("edits in place agree with a model, and leave copies alone") {
    std::mt19937 random(7);
    const auto valueOf = [&](std::u32string_view characters) -> Value {
        const Value text = utf8Of(characters);
        const Result<Bytes> bytes = toBytes(text);
        if (!bytes.ok() || random() % 2 == 0) return utf8Of(characters);
        return makeBytes(std::string(bytes->view()));
    };
    for (const std::u32string_view alphabet : {U"ab7", U"a\u00e9\u00ff", U"aa\u00e9\u20ac\U0001F600"}) {
        std::u32string model;
        Value text;
        for (int turn = 0; turn < 6000; ++turn) {
            if (turn % 200 == 0) text = valueOf(model = randomCharacters(random, alphabet, 900));
            const std::u32string before = model;
            const Value copy = turn % 9 == 0 ? text : valueOf(model);
            const std::u32string head = randomCharacters(random, alphabet, 12);
            const std::u32string tail = randomCharacters(random, alphabet, 12);
            const size_t first = random() % (model.size() + 1);
            const size_t few = std::min<size_t>(random() % 16, model.size() - first);
            if (const size_t kind = random() % 4; kind == 0) {
                spliceCharacters(text, first, first + few, valueOf(head));
                model.replace(first, few, head);
            } else if (kind == 1) {
                const size_t count = (model.size() - few) * (96 + random() % 5) / 100;
                keepCharacters(text, few, count);
                model = model.substr(few, count);
            } else if (kind == 2) {
                std::array parts{valueOf(head), text, valueOf(tail)};
                text = joinInPlace(parts, &text);
                model.insert(0, head).append(tail);
            } else {
                text.appendValue(valueOf(tail));
                model += tail;
            }
            REQUIRE(copy.str() == utf8Of(before));
            REQUIRE(compareValues(text, valueOf(model)) == 0);
            if (turn % 3 != 0) continue;
            const size_t position = random() % (model.size() + 1);
            const size_t offset = utf8Of(model.substr(0, position)).size();
            REQUIRE(characterCount(text) == model.size());
            REQUIRE(positionOfByte(text, offset) == position);
            REQUIRE(byteOffsetOf(text, position) == offset);
            REQUIRE(std::string_view(text.str().data()) == utf8Of(model));
        }
    }
}

TEST_CASE("positions stay right while wide text is cut and extended") {
    constexpr std::u32string_view kAlphabet = U"aaa7\u00e9\u0416\u20ac\U0001F600";
    std::mt19937 random(2);
    std::u32string model;
    Value text;
    for (int turn = 0; turn < 3000; ++turn) {
        const std::u32string added = randomCharacters(random, kAlphabet, 120);
        model += added;
        text.appendValue(utf8Of(added));
        REQUIRE(characterCount(text) == model.size());
        for (int look = turn % 40; look >= 0; --look) {
            const size_t position = random() % (model.size() + 1);
            const size_t offset = utf8Of(model.substr(0, position)).size();
            REQUIRE(byteOffsetOf(text, position) == offset);
            REQUIRE(positionOfByte(text, offset) == position);
        }
        if (random() % 3 != 0) continue;
        const size_t first = random() % (model.size() + 1);
        model = model.substr(first, random() % (model.size() - first + 1));
        text = characterRange(text, first, model.size());
        REQUIRE(text.str() == utf8Of(model));
    }
}

TEST_CASE("a byte string that grows keeps its bytes and its text in step, and leaves its copies alone") {
    std::mt19937 random(3);
    for (int turn = 0; turn < 300; ++turn) {
        std::u32string model;
        Value value;
        for (int step = 0; step < 12; ++step) {
            const std::u32string added =
                randomCharacters(random, U"a1\u0080\u00ff", random() % 2 == 0 ? 2 : 90);
            const Value copy = random() % 4 == 0 ? value : Value::none();
            const std::string before = utf8Of(model);
            value.appendValue(random() % 3 == 0 ? Value(utf8Of(added))
                                                : makeBytes({added.begin(), added.end()}));
            model += added;
            if (copy.exists()) REQUIRE(copy.str() == before);
            if (random() % 3 == 0) REQUIRE(value.equals(utf8Of(model)));
            if (random() % 3 == 0) REQUIRE(toBytes(value)->view() == std::string(model.begin(), model.end()));
        }
        REQUIRE(value.str() == utf8Of(model));
    }
}

}  // namespace feather::core
