#include <fmt/core.h>

#include <algorithm>

#include "fixtures/workspace.h"

namespace tclconform::testing {
namespace {

// Five lines show that Tcl 8.6 does not fire an array's trace through a link to an element.
std::string buriedDivergence() {
    const std::vector<std::string> needed = {"set seen {}", "trace add variable a write {lappend ::seen}",
                                             "upvar 0 a(k) link", "set link 1", "set seen"};
    std::string script;
    for (std::size_t i = 0; i < needed.size(); ++i) {
        for (int block = 0; block < 4; ++block) {
            script += fmt::format(
                "# Block {0}.\nproc sum{0} {{n}} {{\n    foreach i [list 1 $n] {{incr total $i}}\n    return "
                "$total\n}}\nset value{0} [sum{0} 3]\n",
                i * 4 + block);
        }
        script += needed[i] + "\n";
    }
    return script;
}

TEST_CASE("five lines are dug out of more than 120, into a file that stock tcltest passes") {
    const Workspace workspace;
    const std::string script = buriedDivergence();
    REQUIRE(std::count(script.begin(), script.end(), '\n') > 120);
    for (const std::string& text : {script, "test deep-1 {} -body {\n" + script + "} -result {}\n"}) {
        workspace.write("big.tcl", text);
        const Outcome outcome = workspace.tclconform("reduce big.tcl --subject tclsh8.6 --out small.test");
        REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
        const std::string small = workspace.read("small.test");
        CHECK_MESSAGE(std::count(small.begin(), small.end(), '\n') < 10, small);
        CHECK_CONTAINS(small, "-result {link k write}");
        CHECK(workspace.run("small.test --subject tclsh8.6", 1).cases.at(0).kind == Kind::Result);
        CHECK_CONTAINS(workspace.shell("\"$TCL9\" small.test").out, "Total\t1\tPassed\t1");
    }
}

TEST_CASE("only the earlier cases that the divergence needs are kept") {
    const Workspace workspace;
    workspace.write("a.test", R"(
        test first {} {set unrelated 1} 1
        test other {} {const c 1} {}
        test second {} {set level -1} -1
        test third {} {incr unrelated} 2
        test wanted {needs a level} -setup {set spare 1} -body {
            proc p {} {set a 1; uplevel $::level {list}}
            p
        } -returnCodes error -result {bad level "-1"}
        test last {} {const d 1} {})");
    REQUIRE(workspace.tclconform("reduce a.test --case wanted --subject tclsh8.6 --out small.test").status ==
            0);
    const std::string small = workspace.read("small.test");
    CHECK_CONTAINS(small, "set level -1");
    for (const char* dropped : {"unrelated", "const", "spare", "set a 1"})
        CHECK_MESSAGE(!contains(small, dropped), small);
    const Report report = workspace.run("small.test --subject tclsh8.6", 1);
    CHECK(caseNamed(report, "wanted").subject->result == "invalid command name \"-1\"");
    CHECK_FALSE(caseNamed(report, "wanted").stale);
}

TEST_CASE("it follows source and package require, and what it writes needs neither") {
    const Workspace workspace;
    workspace.write("p/lib/pkgIndex.tcl",
                    "package ifneeded modes 1 [list source [file join $dir modes.tcl]]");
    workspace.write("p/lib/modes.tcl",
                    "package provide modes 1\nsource [file join [file dirname [info script]] bits.tcl]\n"
                    "proc unrelated {} {}\nproc low {n} {bits $n}\n");
    workspace.write("p/lib/bits.tcl", "proc bits {n} {expr {$n & 017}}\nif {1} return\nerror unreached\n");
    const std::string folder = "[file join [file dirname [info script]] lib]";
    for (const std::string& load :
         {"source " + folder + "/modes.tcl", "lappend auto_path " + folder + "\npackage require modes"}) {
        workspace.write("p/a.test", "package require tcltest\nnamespace import tcltest::*\n" + load +
                                        "\ntest low-1 {} {low 255} 15\n");
        const Outcome outcome =
            workspace.tclconform("reduce p/a.test --subject tclsh8.6 --out out/small.test");
        REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
        const std::string small = workspace.read("out/small.test");
        CHECK_CONTAINS(small, "017");
        for (const char* dropped : {"source", "require modes", "unrelated", "info script"})
            CHECK_MESSAGE(!contains(small, dropped), small);
        CHECK(workspace.run("out/small.test --subject tclsh8.6", 1).cases.at(0).kind == Kind::Result);
    }
}

TEST_CASE("it does not claim success for a file that does not diverge where it was written") {
    const Workspace workspace;
    workspace.write("p/a.test", "test a {} -body {set ::mood}\n");
    // This engine is at odds with the other only while the result does not exist.
    const std::string subject =
        workspace.plantedEngine("shy", "set mood [file exists [file dirname [info script]]/small.test]");
    const Outcome outcome =
        workspace.tclconform("reduce p/a.test --out small.test --subject " + subject + " --reference " +
                             workspace.plantedEngine("steady", "set mood 1"));
    CHECK(outcome.status == 2);
    CHECK_CONTAINS(outcome.err, "does not diverge there");
}

TEST_CASE("it does not slip to a divergence that is easier to show") {
    const Workspace workspace;
    workspace.write("two.tcl",
                    "catch {const c 1}\nfor {set i 0} {$i < 2} {incr i} {}\nset list {a b}\nlpop list\n");
    REQUIRE(workspace.tclconform("reduce two.tcl --subject tclsh8.6 --out small.test").status == 0);
    CHECK(workspace.run("small.test --subject tclsh8.6", 1).cases.at(0).subject->result ==
          "invalid command name \"lpop\"");
}

TEST_CASE("an interrupted reduction keeps its best result") {
    const Workspace workspace;
    workspace.write("big.tcl", buriedDivergence());
    // The engine signals the harness that started it, in the middle of the work.
    const std::string engine = workspace.plantedEngine("slow", R"tcl(
        set here [file dirname [info script]]
        set starts [open $here/starts a]; puts -nonewline $starts x; close $starts
        if {[file size $here/starts] == 40} {exec sh -c {kill -TERM "$(cat "$0")"} $here/pid}
    )tcl");
    const Outcome outcome =
        workspace.shell("echo $$ >pid; exec tclconform reduce big.tcl -j 1 --subject tclsh8.6 --reference " +
                        engine + " --out small.test");
    CHECK(outcome.status == 128 + 15);
    CHECK(workspace.read("small.test").size() < workspace.read("big.tcl").size());
    CHECK(workspace.run("small.test --subject tclsh8.6", 1).cases.at(0).reference->result == "link k write");
    CHECK(std::filesystem::is_empty(workspace.path("tmp")));
}

TEST_CASE("what cannot be reduced is refused, and nothing is written") {
    const Workspace workspace;
    workspace.write("a.test", "test fine {} {list 1} 1\n");
    const auto refusal = [&](const std::string& arguments) {
        const Outcome outcome = workspace.tclconform("reduce " + arguments);
        CHECK(outcome.status == 2);
        return outcome.err;
    };
    CHECK_CONTAINS(refusal("a.test --subject tclsh8.6 --out b.test"), "fine does not diverge");
    CHECK_CONTAINS(refusal("a.test --case nope --subject tclsh8.6 --out b.test"),
                   "no case is named \"nope\"");
    CHECK_CONTAINS(refusal("a.test --subject expected --out b.test"), "cannot run new scripts");
    CHECK_CONTAINS(refusal("a.test --subject tclsh8.6 --out ./a.test"), "would overwrite");
    CHECK_CONTAINS(refusal("absent.test --subject tclsh8.6 --out b.test"), "absent.test");
    CHECK_FALSE(workspace.has("b.test"));
}

}  // namespace
}  // namespace tclconform::testing
