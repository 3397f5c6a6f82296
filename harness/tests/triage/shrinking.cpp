#include <fmt/core.h>

#include "fixtures/random_report.h"
#include "fixtures/workspace.h"
#include "reduce/script_edits.h"
#include "reduce/shrink.h"
#include "support/text.h"
#include "syntax/script.h"

#include "fuzz/generator.h"

namespace tclconform::testing {
namespace {

std::string shrunk(std::string script, const std::function<bool(const std::string&)>& isWanted,
                   std::size_t batchSize = 1) {
    const auto accepts = [&](const std::vector<std::string>& scripts) {
        std::vector<bool> verdicts;
        std::transform(scripts.begin(), scripts.end(), std::back_inserter(verdicts), isWanted);
        return verdicts;
    };
    shrink(script, {accepts, batchSize});
    return script;
}

TEST_CASE("shrinking reaches into bodies, lambdas, switches, quotes and brackets") {
    const std::string script = R"(# a comment
        proc p {a b} {
            set x 1; set y {a ; b}
            apply {{} {switch $x {1 {one} 2 {eval "first; puts <[other; needle 1 2]>"}}}}
        }
        p 1 2)";
    for (const std::size_t batchSize : {1, 3, 50}) {
        CHECK(shrunk(
                  script, [](const std::string& s) { return contains(s, "needle"); }, batchSize) ==
              "needle\n");
    }
}

TEST_CASE("commands that are needed together stay, and nothing else") {
    std::string script;
    for (int i = 0; i < 200; ++i) script += fmt::format("if 1 {{\n  step{}.\n}}\n", i);
    std::size_t trials = 0;
    const auto isWanted = [&](const std::string& s) {
        ++trials;
        return contains(s, "step7.") && contains(s, "step101.") && contains(s, "step199.");
    };
    CHECK(shrunk(script, isWanted) == "step7.\nstep101.\nstep199.\n");
    CHECK(trials < 100);
}

TEST_CASE("the best script so far survives a judge that throws or gives up") {
    std::string script = "a\nb\nc\nd\n";
    int rounds = 0;
    const auto impatient = [&](const std::vector<std::string>& scripts) {
        if (++rounds == 3) throw std::runtime_error("stop");
        return std::vector{contains(scripts.front(), "a")};
    };
    CHECK_THROWS(shrink(script, {impatient, 1}));
    CHECK(script == "a\nb\n");
    shrink(script, {[](const auto&) { return std::vector<bool>(); }, 1});
    CHECK(script == "a\nb\n");
}

TEST_CASE("every edit leaves a complete script that is shorter") {
    const Dialect dialect;
    for (std::uint64_t number = 0; number < 3; ++number) {
        const std::string script = ProgramGenerator(dialect, 5).program(number);
        for (const auto findEdits : {commandEdits, wordEdits}) {
            const std::vector<Edit> edits = findEdits(script);
            REQUIRE(edits.size() > 20);
            for (const Edit& edit : edits) {
                const std::string smaller = edited(script, {&edit, 1});
                REQUIRE(smaller.size() < script.size());
                REQUIRE_MESSAGE(feather::core::isCompleteScript(smaller), smaller);
            }
        }
    }
}

TEST_CASE("any text can be shrunk, whatever its syntax") {
    Random random(3);
    for (int i = 0; i < 300; ++i) {
        const std::string script = toText(randomBytes(random) + randomBytes(random));
        REQUIRE(trimmed(shrunk(script, [](const std::string&) { return true; })).size() <= 1);
    }
}

TEST_CASE("tidying indents by braces") {
    CHECK(tidied("\n  a {{} {\nb \\\n   c\n\n\t} d {\ne\n  }}\nf") ==
          "a {{} {\n    b c\n} d {\n    e\n}}\nf\n");
}

}  // namespace
}  // namespace tclconform::testing
