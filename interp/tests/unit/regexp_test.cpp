#include <doctest/doctest.h>

#include "commands/regexp/agreement.h"
#include "commands/regexp/backtracker.h"
#include "commands/regexp/referee.h"
#include "random_choices.h"
#include "value/text.h"

namespace feather::core::regexp {

namespace {

std::string randomPattern(RandomChoices& random, int depth) {
    static constexpr std::string_view kAtoms[] = {"a", "a", "b", "c", ".", "[ab]", "[^a]", "\\w", "é", "\\s"};
    static constexpr std::string_view kConstraints[] = {"^", "$", "\\y", "\\M", "(?=a)", "(?!.*c)", "|", "|"};
    static constexpr std::string_view kQuantifiers[] = {"",  "",   "",   "",    "*",    "+",
                                                        "?", "*?", "+?", "{2}", "{0,2}"};
    std::string pattern;
    for (size_t pieces = 1 + random.below(4); pieces > 0; --pieces) {
        if (random.oneIn(6)) pattern += random.among(kConstraints);
        if (depth > 0 && random.oneIn(3)) {
            pattern += random.oneIn(3) ? "(?:" : "(";
            pattern += randomPattern(random, depth - 1) + ')';
        } else {
            pattern += random.among(kAtoms);
        }
        pattern += random.among(kQuantifiers);
    }
    return pattern;
}

std::string randomSubjectText(RandomChoices& random, bool isAscii) {
    static constexpr std::string_view kCharacters[] = {"a", "a", "b", "b", "c", " ", "\n", "é"};
    std::string text;
    for (size_t count = random.below(9); count > 0; --count) {
        text += kCharacters[random.below(std::size(kCharacters) - (isAscii ? 1 : 0))];
    }
    return text;
}

std::string describeSpans(Spans spans) {
    std::string text;
    for (const Span span : spans) text += span.isSet() ? cat('[', span.start, ',', span.end, ')') : "-";
    return text;
}

void compareEngines(const Pattern& pattern, bool isAscii, RandomChoices& random) {
    Backtracker backtracker(pattern, isAscii);
    Referee referee(*pattern.root, pattern.ignoresCase);
    const bool agrees = backtrackingAgrees(*pattern.root, isAscii);
    std::vector<Span> first(pattern.groupCount + 1);
    std::vector<Span> ruled(first.size());
    for (int round = 0; round < 12; ++round) {
        const std::string text = randomSubjectText(random, isAscii);
        const Subject subject = {text, !random.oneIn(4), isAscii};
        INFO("text: ", text);
        const Backtracker::Verdict verdict = backtracker.search(subject, first);
        if (verdict == Backtracker::Verdict::GaveUp) continue;
        const bool isFound = referee.search(subject, 0, ruled);
        REQUIRE(isFound == (verdict == Backtracker::Verdict::Match));
        if (!isFound) continue;
        REQUIRE(ruled[0].start == first[0].start);
        if (agrees) REQUIRE(describeSpans(first) == describeSpans(ruled));
    }
}

bool isLeftToPcre(std::string_view source) {
    Pattern pattern;
    REQUIRE(parsePattern(source, {}, pattern).ok());
    return backtrackingAgrees(*pattern.root, true);
}

}  // namespace

TEST_CASE("PCRE2 and the automata find the same start, and the same match wherever that is proved") {
    RandomChoices random(1);
    for (int round = 0; round < 1000; ++round) {
        const std::string source = randomPattern(random, round % 3);
        INFO("pattern: ", source);
        Pattern pattern;
        REQUIRE(parsePattern(source, {.anchorsAtNewline = random.oneIn(3)}, pattern).ok());
        compareEngines(pattern, !random.oneIn(3), random);
    }
}

TEST_CASE("everyday patterns need no referee") {
    for (const std::string_view source :
         {R"((.*)=(.*))", R"(^(GET|POST) (\S+) (.*)$)", R"(-?\d+(\.\d+)?)", R"(<(.*?)>([^<]*)<)",
          R"("(?:[^"\\]|\\.)*")", R"((\w+)@(\w+)\.(com|org))", R"([a-z]+(?:-[a-z]+)*)"}) {
        INFO(source);
        CHECK(isLeftToPcre(source));
    }
    CHECK_FALSE(isLeftToPcre("a|ab"));
}

TEST_CASE("an automaton with more sets of states than it remembers still matches") {
    Pattern pattern;
    REQUIRE(parsePattern("[ab]*a[ab]{14}", {}, pattern).ok());
    RandomChoices random(2);
    std::string text;
    for (int i = 0; i < 6000; ++i) text += random.oneIn(2) ? 'a' : 'b';
    std::array<Span, 1> match;
    REQUIRE(Referee(*pattern.root, false).matchAt({text, true, true}, 0, match));
    CHECK(match[0].end == text.rfind('a', text.size() - 15) + 15);
}

}  // namespace feather::core::regexp
