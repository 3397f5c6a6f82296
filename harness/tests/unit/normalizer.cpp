#include "run/normalizer.h"

#include "fixtures/workspace.h"

namespace tclconform::testing {
namespace {

std::string normalized(std::string result, std::string body, const std::vector<RewriteRule>& rules = {}) {
    Observation observation;
    observation.result = std::move(result);
    Normalizer(rules).normalize(observation, {"", "", std::move(body), ""}, false);
    return observation.result;
}

TEST_CASE("made-up names are numbered, so that it still shows which are the same") {
    CHECK(normalized("file7 file5 \"file7\"", "list [open a]") == "<channel1> <channel2> \"<channel1>\"");
    CHECK(normalized("::aio.handle4", "open a") == "<channel1>");
    CHECK(normalized("::oo::Obj23 ::oo::Obj12::v", "") == "::oo::<object1> ::oo::<object2>::v");
    CHECK(normalized("CHILDSTATUS 4711 1", "") == "CHILDSTATUS <pid> 1");
}

TEST_CASE("what only looks like a made-up name is kept") {
    CHECK(normalized("CHILDSTATUS 3", "") == "CHILDSTATUS 3");
    CHECK(normalized("file7", "format file%d 7") == "file7");
    CHECK(normalized("file7", "close [open file7 w]") == "file7");
    CHECK(normalized("file1 profile7 file7.txt a/file7 Obj3", "open a") ==
          "file1 profile7 file7.txt a/file7 Obj3");
}

TEST_CASE("a name is a channel's only if such a channel was made") {
    CHECK(normalized("rc8 rt8", "open a") == "rc8 rt8");
    CHECK(normalized("rt8", "chan push $c handler") == "<channel1>");
    Observation observation;
    observation.result = "file3 file8 rc10";
    const std::set<std::string> made = {"file3"};
    Normalizer({}).normalize(observation, {}, false, &made);
    CHECK(observation.result == "<channel1> file8 rc10");
}

TEST_CASE("a channel may be opened outside the case") {
    const Normalizer normalizer({});
    CHECK(normalizer.sharesChannels("set log [open log w]\ntest a {} {set log} {}"));
    CHECK_FALSE(normalizer.sharesChannels("# open it\ntest a {} {open log} {}"));
}

TEST_CASE("users' rules apply in order, and a bad one is named") {
    CHECK(normalized("at 0x1f, 0x2", "", {{"(0x)[0-9a-f]+", "$1-and-a-long-tail"}, {"-and-a", ""}}) ==
          "at 0x-long-tail, 0x-long-tail");
    CHECK_THROWS_WITH(normalized("", "", {{"(", "", "t.toml:3"}}), doctest::Contains("t.toml:3: the rule"));
    CHECK_THROWS_WITH(normalized("a", "", {{"a", "$2", "t.toml:3"}}),
                      doctest::Contains("t.toml:3: the rule"));
}

}  // namespace
}  // namespace tclconform::testing
