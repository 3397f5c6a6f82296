#include "protocol/steps.h"

#include "fixtures/workspace.h"
#include "protocol/case_lines.h"
#include "protocol/marked_text.h"
#include "protocol/shortcut.h"

namespace tclconform::testing {
namespace {

std::string stepsOf(std::string_view script) {
    std::string list;
    for (const Step& step : splitIntoSteps(script))
        list += std::to_string(step.line) + "<" + std::string(step.text) + ">";
    return list;
}

bool isPlain(std::string_view script) {
    return splitIntoSteps(script).front().plain.has_value();
}

TEST_CASE("steps end where Tcl's commands end") {
    CHECK(stepsOf("a; b\n\n  c") == "1<a>1<b>3<c>");
    CHECK(stepsOf("a {\n;\\}}\nb") == "1<a {\n;\\}}>3<b>");
    CHECK(stepsOf("a \"\n[b \";\"]\"\nc") == "1<a \"\n[b \";\"]\">3<c>");
    CHECK(stepsOf("a [b\n# ]\n{]}]\nc") == "1<a [b\n# ]\n{]}]>4<c>");
    CHECK(stepsOf("a \\\n b\nc") == "1<a \\\n b>3<c>");
    CHECK(stepsOf("# { \\\n a\nb") == "3<b>");
    CHECK(stepsOf("a x{ y\"\nb") == "1<a x{ y\">2<b>");
    CHECK(stepsOf("a ${;} $b(;)\nc") == "1<a ${;} $b(;)>2<c>");
    CHECK(stepsOf("a {*}{\n}\nb") == "1<a {*}{\n}>3<b>");
    CHECK(stepsOf("a \"$b:(\"\nc \")\"") == "1<a \"$b:(\">2<c \")\">");
    CHECK(stepsOf("a\nreturn\nb") == "1<a>");
    CHECK(stepsOf("a\n\x1A\nb") == "1<a>");
}

TEST_CASE("what is left open takes the rest of the file, however deep") {
    CHECK(stepsOf("a\nb {\nc") == "1<a>2<b {\nc>");
    CHECK(splitIntoSteps(std::string(200000, '[')).size() == 1);
}

TEST_CASE("a plain case is taken apart") {
    const std::optional<PlainCase> item =
        splitIntoSteps("test a \"b c\" -setup s \\\n -body {x \\} y} -returnCodes error -result {}")
            .front()
            .plain;
    REQUIRE(item);
    CHECK(item->name == "a");
    CHECK(item->description == "b c");
    CHECK(item->setup == "s");
    CHECK(item->body == "x \\} y");
    CHECK(item->returnCodes == "1");
    CHECK(item->result.empty());
}

TEST_CASE("whatever needs the engine is not a plain case") {
    CHECK(isPlain("test a b {c} d"));
    for (const char* script :
         {"test $a b c d", "test a b c [d]", "test a b c d\\n", "test a b {c\\\n} d", "test a b {*}c d",
          "test a b c {d}e", "test a b c \"d\"e", "test a b c {d", "test a b unix c d",
          "test a {b} {-body c}", "test a b -body c -match glob", "tests a b c d"}) {
        CHECK_FALSE_MESSAGE(isPlain(script), std::string(script));
    }
}

TEST_CASE("cases inside a step are found by name, or else by body") {
    CaseLocator locator({"foreach n {1 2} {\n  test a {} {x} 1\n  test b-$n {a test too} {\n y} 2\n}", 10});
    CHECK(locator.lineOf("a", "x") == 11);
    CHECK(locator.lineOf("b-1", "\n y") == 12);
    CHECK(locator.lineOf("a", "x") == 11);
    CHECK(locator.lineOf("elsewhere", "z") == 10);
}

TEST_CASE("marks keep every command on its line") {
    const std::string_view text = "# a\nset a {\n}; test b {} {\n} {}\ntest c {} {} {}\nreturn\nd";
    CHECK(markedText(text, splitIntoSteps(text), "go", 3) ==
          "go;# a\n::tcl::conform::at 1;set a {\n}; \n\n::tcl::conform::next 3;test c {} {} "
          "{}\n\n::tcl::conform::finish\n");
}

TEST_CASE("only a file that could not tell takes the shortcut") {
    const auto isPlainText = [](const std::string& text) {
        return isPlainFile(splitIntoSteps(text), "2.3.8");
    };
    const std::string header = "package require tcltest 2.3\nnamespace import -force ::tcltest::*\n";
    CHECK(isPlainText(header + "test a {} {set a 1} 1\ncleanupTests"));
    CHECK(isPlainText("test a {} {set a 1} 1"));
    for (const std::string& text : std::vector<std::string>{
             "package require tcltest\ntest a {} {} {}", "package require tcltest 2.5",
             "namespace import ::tcltest::*",
             "package require tcltest\nnamespace import tcltest::test\ncleanupTests", header + "set a 1",
             header + "test a {} {info frame} 7", header + "test a {} {test b {} {} {}} {}"}) {
        CHECK_FALSE_MESSAGE(isPlainText(text), text);
    }
}

}  // namespace
}  // namespace tclconform::testing
