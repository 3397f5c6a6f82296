#include <set>

#include "fixtures/workspace.h"
#include "fuzz/generator.h"
#include "fuzz/program.h"
#include "fuzz/step_log.h"
#include "support/text.h"

namespace tclconform::testing {
namespace {

std::string manyPrograms(TopicSet without, std::uint64_t count) {
    std::string text;
    const Dialect dialect(without);
    const ProgramGenerator generator(dialect, 1);
    for (std::uint64_t number = 0; number < count; ++number) text += generator.program(number);
    return text;
}

Observation logged(std::string lines) {
    Observation observation;
    observation.result = std::move(lines);
    return observation;
}

std::string departure(const char* literal, const char* computed, const char* subject,
                      const Fields& fields = {}) {
    const auto found = firstDeparture("", logged(literal), logged(computed), logged(subject), fields);
    return found ? found->cause.title : "none";
}

TEST_CASE("a program depends on its seed and its number, and on nothing else") {
    const Dialect dialect;
    const auto program = [&](int seed, int number) {
        return ProgramGenerator(dialect, seed).program(number);
    };
    CHECK(program(7, 3) == program(7, 3));
    CHECK(program(7, 3) != program(7, 5));
    CHECK(program(7, 3) != program(8, 3));
}

TEST_CASE("programs use every feature, and none that is left out") {
    const std::string everything = manyPrograms({}, 200);
    CHECK_FALSE(firstSymbolIn(everything).has_value());
    CHECK(logsWholeSteps(everything));
    std::vector<std::string> names;
    for (const Topic& topic : allTopics()) {
        if (topic.signs.empty()) continue;
        CAPTURE(topic.name);
        const TopicSet without = TopicSet::named({names.emplace_back(topic.name)});
        CHECK(without.touches(everything));
        CHECK_FALSE(without.touches(manyPrograms(without, 16)));
    }
    const TopicSet all = TopicSet::named(names);
    CHECK_FALSE(all.touches(manyPrograms(all, 60)));
}

TEST_CASE("a mark is taken for one only where it can be") {
    CHECK(withoutMarks("@binary format {c@2@*} $x_ 1_0", "7") == "binary format {c@2@*} $x7 1_0");
    CHECK(needsOfProgram("@set x_ [@string map {} [@lsort -real $l_]]") ==
          NeedSet{"lsort", "set", "string map"});
}

TEST_CASE("a result of several lines is one step, and an error in other words does not hide a worse fault") {
    CHECK(departure("join | 0 | a\nb | c\nset | 0 | 1\n", "join | 0 | a\nb | c\nset | 0 | 1\n",
                    "join | 0 | a\nb | d\nset | 0 | 1\n") == "a wrong result in join");
    const char* log = "set | 1 | no | A\nincr | 0 | 5\n";
    CHECK(departure(log, log, "set | 1 | never | A\nincr | 0 | 6\n") == "a wrong result in incr");
    CHECK(departure(log, log, "set | 1 | never | A\nincr | 0 | 5\n").starts_with("another message"));
    CHECK(departure(log, log, "set | 1 | never | B\nincr | 0 | 5\n", Fields::fromNames({"code", "value"})) ==
          "none");
}

TEST_CASE("the computed form names no built-in literally") {
    const std::string program = "@set x_ [@expr {$y_ + $a_(k)}]";
    CHECK(sharingCase(program, Form::Literal, "1").body == "set x1 [expr {$y1 + $a1(k)}]");
    CHECK(sharingCase(program, Form::Computed, "1").body ==
          "[list set] x1 [[list expr] {[[list set] y1] + [[list set] a1(k)]}]");
}

TEST_CASE("a suffix does not change the order of Tcl's hash tables") {
    const std::vector<std::string> suffixes = nameSuffixes(200);
    CHECK(std::set(suffixes.begin(), suffixes.end()).size() == 200);
    std::string script = "foreach s {{}";
    for (const std::string& suffix : suffixes) script += " " + suffix;
    const Workspace workspace;
    workspace.write("order.tcl", script + R"(} {
        set variables [namespace eval n$s "foreach name {r x$s y$s o z$s w$s a$s b$s} {set \$name 1}; info vars ::n$s\::*"]
        puts [lmap name $variables {string index [namespace tail $name] 0}]
    })");
    CHECK(workspace.shell("\"$TCL9\" order.tcl | uniq -c | awk '{print $1, NF}'").out == "201 10\n");
}

TEST_CASE("a departure is named after the first step that differs") {
    const char* log =
        "set | 0 | 1\nnote | 0 | t1 a k write\nupvar | 1 | bad level \"9\" | TCL LOOKUP\nshow | 0 | x = 1";
    const auto departureWith = [&](std::string_view right, std::string_view wrong) {
        std::string changed = log;
        replaceAll(changed, right, wrong);
        return departure(log, log, changed.c_str());
    };
    CHECK(departure(log, log, log) == "none");
    CHECK(departureWith("set | 0 | 1", "set | 0 | 2") == "a wrong result in set");
    CHECK(departureWith("note | 0 | t1 a k write\n", "") == "a write trace does not run");
    CHECK(departureWith("1 | bad level \"9\" | TCL LOOKUP", "0 | ") ==
          "an error is not raised: bad level \"...\"");
    CHECK(departureWith("TCL LOOKUP", "NONE") == "errors have no error code");
    CHECK(departureWith("\nshow | 0 | x = 1", "") == "variables end up different");
}

TEST_CASE("where the reference disagrees with itself there is no finding") {
    CHECK(departure("set | 0 | 1\nset | 0 | 5", "set | 0 | 2\nset | 0 | 5", "set | 0 | 3\nset | 0 | 6") ==
          "none");
    CHECK(departure("set | 0 | 5\nset | 0 | 1", "set | 0 | 5\nset | 0 | 2", "set | 0 | 6\nset | 0 | 1") ==
          "a wrong result in set");
}

TEST_CASE("two error codes for one error do not end the comparison") {
    const char* literal = "set | 1 | m | A\nincr | 0 | 5";
    const char* computed = "set | 1 | m | B\nincr | 0 | 5";
    CHECK(departure(literal, computed, "set | 1 | m | C\nincr | 0 | 5") == "none");
    CHECK(departure(literal, computed, "set | 1 | m | C\nincr | 0 | 6") == "a wrong result in incr");
    CHECK(departure(literal, literal, computed, Fields::fromNames({"code", "result"})) == "none");
}

}  // namespace
}  // namespace tclconform::testing
