#include "value/unicode.h"

#include <doctest/doctest.h>

#include "random_choices.h"
#include "value/glob.h"

namespace feather::core {

namespace {

// Characters of each size, a surrogate, and pieces that are stray alone but may join up.
constexpr std::string_view kTextPieces[] = {
    "a", "0123456789abcdefghij", "é", "€", "😀", "\xED\xA0\x80", "\xE2", "\x82", "\xAC", "\xC0\x80", "\xFF"};

std::vector<size_t> characterStarts(std::string_view text) {
    std::vector<size_t> starts = {0};
    for (size_t offset = 0; offset < text.size(); starts.push_back(offset)) nextCharacter(text, offset);
    return starts;
}

bool matchesGlobNaively(std::u32string_view text, std::u32string_view pattern) {
    if (pattern.empty()) return text.empty();
    if (pattern[0] == '*') {
        return matchesGlobNaively(text, pattern.substr(1)) ||
               (!text.empty() && matchesGlobNaively(text.substr(1), pattern));
    }
    return !text.empty() && (pattern[0] == '?' || pattern[0] == text[0]) &&
           matchesGlobNaively(text.substr(1), pattern.substr(1));
}

std::pair<std::u32string, std::string> randomWord(RandomChoices& random, std::u32string_view alphabet) {
    std::u32string characters(random.below(8), 0);
    std::string bytes;
    for (char32_t& character : characters) appendUtf8(bytes, character = random.among(alphabet));
    return {characters, bytes};
}

}  // namespace

TEST_CASE("code points round-trip through UTF-8, in both directions") {
    for (const char32_t character : {0, 0x7F, 0x80, 0x7FF, 0x800, 0xD800, 0xFFFF, 0x10000, 0x10FFFF}) {
        std::string text;
        appendUtf8(text, character);
        size_t offset = 0;
        CHECK(nextCharacter(text, offset) == character);
        CHECK(offset == utf8Length(character));
        CHECK(previousCharacter(text, offset) == character);
        CHECK(offset == 0);
    }
}

TEST_CASE("positions in text that grows are those that a scan finds") {
    RandomChoices random(1);
    for (int round = 0; round < 30; ++round) {
        Value text;
        for (int piece = 0; piece < 80; ++piece) {
            text.append(random.among(kTextPieces));
            const std::vector<size_t> starts = characterStarts(text.str());
            REQUIRE(characterCount(text) == starts.size() - 1);
            const size_t position = random.below(starts.size());
            REQUIRE(byteOffsetOf(text, position) == starts[position]);
            REQUIRE(positionOfByte(text, starts[position]) == position);
            if (size_t offset = starts[position]; offset > 0) {
                previousCharacter(text.str(), offset);
                REQUIRE(offset == starts[position - 1]);
            }
        }
    }
}

TEST_CASE("a stray byte is mended into the character of its number") {
    const std::string padding(40, 'x');
    CHECK(withoutStrayBytes("a\xE9").str() == "aé");
    CHECK(withoutStrayBytes(padding + "\xE9").str() == padding + "é");
    CHECK(withoutStrayBytes(padding + "\xED\xA0\x80").str() == padding + "\xED\xA0\x80");
}

TEST_CASE("glob patterns match what trying every way would") {
    RandomChoices random(2);
    for (int round = 0; round < 5000; ++round) {
        const auto [text, textBytes] = randomWord(random, U"aabé");
        const auto [pattern, patternBytes] = randomWord(random, U"abé**?");
        const std::string trial = std::string(patternBytes).append(" on ").append(textBytes);
        INFO(trial);
        REQUIRE(matchesGlob(textBytes, patternBytes) == matchesGlobNaively(text, pattern));
    }
}

TEST_CASE("a glob pattern may have any number of stars") {
    std::string pattern;
    for (int i = 0; i < 100'000; ++i) pattern += "*a";
    const std::string text(200'000, 'a');
    CHECK(matchesGlob(text, pattern));
    CHECK_FALSE(matchesGlob(text, pattern + "*b"));
}

}  // namespace feather::core
