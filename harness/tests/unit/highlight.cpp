#include "diff/highlight.h"

#include "fixtures/random_report.h"
#include "fixtures/workspace.h"
#include "support/text.h"

namespace tclconform::testing {
namespace {

std::string marked(const std::vector<TextSpan>& spans) {
    std::string text;
    for (const TextSpan& span : spans) text += span.differs ? "<" + std::string(span.text) + ">" : span.text;
    return text;
}

std::string joined(const std::vector<TextSpan>& spans, bool withDifferences) {
    std::string text;
    for (const TextSpan& span : spans) text += withDifferences || !span.differs ? span.text : "";
    return text;
}

TEST_CASE("whole words are highlighted, on each side") {
    const Highlight highlight = highlightDifference("one 12 two three", "one 13 two three four");
    CHECK(marked(highlight.first) == "one <12> two three");
    CHECK(marked(highlight.second) == "one <13> two three< four>");
    CHECK(marked(highlightDifference("", "a b").second) == "<a b>");
}

TEST_CASE("long unrelated texts are marked between their common ends") {
    std::string first;
    std::string second;
    for (int i = 0; i < 100000; ++i) {
        first += "a ";
        second += "b ";
    }
    CHECK(highlightDifference("start " + first + "end", "start " + second + "end").first.size() == 3);
}

TEST_CASE("spans cover each text, and what is not highlighted is common to both") {
    Random random(1);
    for (int i = 0; i < 500; ++i) {
        const std::string shared = toText(randomBytes(random));
        const std::string first = toText(randomBytes(random)) + shared;
        const std::string second = shared + toText(randomBytes(random));
        const Highlight highlight = highlightDifference(first, second);
        REQUIRE(joined(highlight.first, true) == first);
        REQUIRE(joined(highlight.second, true) == second);
        REQUIRE(joined(highlight.first, false) == joined(highlight.second, false));
        for (const TextSpan& span : highlight.first)
            REQUIRE(validPrefixLength(span.text) == span.text.size());
    }
}

}  // namespace
}  // namespace tclconform::testing
