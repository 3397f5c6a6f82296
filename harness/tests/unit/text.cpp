#include "support/text.h"

#include "fixtures/random_report.h"
#include "fixtures/workspace.h"
#include "support/error.h"
#include "support/glob.h"
#include "support/quoting.h"
#include "support/text_file.h"

namespace tclconform::testing {
namespace {

TEST_CASE("any bytes become valid text, and come back") {
    Random random(1);
    for (int round = 0; round < 5000; ++round) {
        const std::string bytes = randomBytes(random);
        const std::string text = toText(bytes);
        REQUIRE(validPrefixLength(text) == text.size());
        REQUIRE(toBytes(text) == bytes);
    }
}

TEST_CASE("only what is not Unicode is escaped") {
    CHECK(toText("café 😀 \uFFFD") == "café 😀 \uFFFD");
    CHECK(toText("a\xFF") == "a\uFFFDFF");
    CHECK(toText("\xED\xA0\x80") == "\uFFFDED\uFFFDA0\uFFFD80");
}

TEST_CASE("abbreviating never cuts a character") {
    CHECK(abbreviated("aé", 3) == "aé");
    CHECK(abbreviated("aéb", 2) == "a...");
}

TEST_CASE("files are decoded by their marks, and line ends become newlines") {
    CHECK(decodeText("\xEF\xBB\xBFé\r\nb\rc", "f") == "é\nb\nc");
    CHECK(decodeText(std::string("\xFF\xFE\xE9\0\r\0\n\0", 8), "f") == "é\n");
    CHECK(decodeText(std::string("\xFE\xFF\0\xE9", 4), "f") == "é");
    CHECK(decodeText(std::string("a\0\xE9\0", 4), "f") == "aé");
    CHECK(decodeText(std::string("\xFF\xFE\0\0\xE9\0\0\0", 8), "f") == "é");
    CHECK_THROWS_WITH(decodeText(std::string("\xFF\xFE\n\0\xE9", 5), "f"),
                      "f:2: not valid in the encoding UTF-16LE");
}

TEST_CASE("a legacy code page is read only if it is named") {
    CHECK(decodeText("\x80", "f", "windows-1252") == "€");
    CHECK(decodeText("é", "f", "windows-1252") == "é");
    CHECK_THROWS_WITH(decodeText("\n\x80", "f"), doctest::Contains("f:2: byte 0x80 is not UTF-8"));
    CHECK_THROWS_WITH(decodeText("\x80", "f", "klingon"), doctest::Contains("unknown encoding"));
}

TEST_CASE("globs are those of string match") {
    CHECK(globMatches("*", ""));
    CHECK(globMatches("a*b*c", "abbbcbc"));
    CHECK(globMatches("?", "é"));
    CHECK(globMatches("x-[1-3a].*", "x-2.10"));
    CHECK(globMatches("\\*", "*"));
    CHECK_FALSE(globMatches("\\*", "a"));
    CHECK_FALSE(globMatches("a*b", "abc"));
    CHECK_FALSE(globMatches("[1-3]", "4"));
    CHECK_FALSE(globMatches("", "a"));
}

TEST_CASE("words are quoted no more than they need to be") {
    CHECK(tclWord("a") == "a");
    CHECK(tclWord("") == "{}");
    CHECK(tclWord("a {$b}") == "{a {$b}}");
    CHECK(tclWord("}{\n") == "\\}\\{\\n");
    CHECK(shellWord("a/b.c") == "a/b.c");
    CHECK(shellWord("it's") == "'it'\\''s'");
}

}  // namespace
}  // namespace tclconform::testing
