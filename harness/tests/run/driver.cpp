// The driver, as the observer of an engine's own tcltest and as the stand-in.
#include <fmt/core.h>

#include "fixtures/random_report.h"
#include "fixtures/workspace.h"
#include "support/quoting.h"
#include "support/text.h"

namespace tclconform::testing {
namespace {

TEST_CASE("every engine runs, skips and passes the cases that stock tcltest does") {
    const Workspace workspace;
    const Outcome stock = workspace.shell("$TCL9 \"$SOURCE/harness/tests/run/samples/tcltest.test\"");
    CHECK_CONTAINS(stock.out, "Total\t40\tPassed\t32\tSkipped\t8\tFailed\t0");
    for (const std::string engine : {"tcl9", "tclsh8.6", "jimsh", "tcl9 --stand-in"}) {
        CAPTURE(engine);
        // Jim's `return` has no -errorcode at level 0.
        // The tcltest of 8.6 has no Asciify.
        const std::string skip = engine == "jimsh"      ? " --skip code-errorcode"
                                 : engine == "tclsh8.6" ? " --skip asciify"
                                                        : "";
        const Report report = workspace.run(
            fmt::format("\"$SOURCE/harness/tests/run/samples\" --reference expected --subject {}{}", engine,
                        skip),
            0);
        CHECK(report.summary.total == (skip.empty() ? 41 : 40));
        CHECK(report.files.front().problems.empty());
        for (const Case& item : report.cases) {
            CHECK_MESSAGE(
                item.verdict == (item.name.starts_with("skipped") ? Verdict::Skipped : Verdict::Match),
                item.name);
        }
    }
}

TEST_CASE("a case is reported with its place, its source and all that it did") {
    const Workspace workspace;
    workspace.write("s/a.test", R"(puts outside
test a {what it is} -setup {puts s} -body {
    puts -nonewline b; puts stderr e; error boom trace {A B}
} -cleanup {error late}
foreach n {1 2} {
    puts outside
    test same {} {exec echo $n >@stdout} {}
}
test early {} -setup {error first} -body {puts unreached}
test last {} {package vsatisfies [package present tcltest] 2.5} 1
)");
    const Report report = workspace.run("s --subject tcl9", 2);
    CHECK(workspace.run("s --subject tcl9 --stand-in", 2).cases == report.cases);
    const Case& first = report.cases[0];
    CHECK(first.id == "a.test::a");
    CHECK(first.line == 2);
    CHECK(first.description == "what it is");
    CHECK(first.source.cleanup == "error late");
    CHECK(first.stale);
    CHECK(first.reference == Observation{Status::Completed, false, 1, "boom", "A B", "trace", "s\nb", "e\n",
                                         "late", "", "code", "0 2"});
    CHECK(report.cases[2].id == "a.test::same#2");
    CHECK(report.cases[2].line == 7);
    CHECK(report.cases[2].reference->output == "2\n");
    CHECK(caseNamed(report, "early").reference->setupFailed);
    CHECK(caseNamed(report, "early").reference->output.empty());
    CHECK_FALSE(caseNamed(report, "last").stale);
}

TEST_CASE("cases see the frames that they see under stock tcltest") {
    const Workspace workspace;
    workspace.write("a.test", R"(test a {} {catch {error x}; lrange [info errorstack] end-1 end} {UP 1}
        test b {} {list $argc $argv [file tail $argv0]} {0 {} a.test}
        test c {} -body {uplevel 1 {}} -returnCodes error -result {bad level "1"})");
    CHECK(workspace.run("a.test --subject tcl9 --reference expected", 0).summary.match == 3);
}

TEST_CASE("the stand-in survives the replacement of built-ins") {
    const Workspace workspace;
    workspace.write("a.test", R"(proc unknown args {return swallowed}
        rename set realSet
        proc set args {return fake}
        test set {} {set a 1} fake
        proc puts args {}
        test puts {} {puts hidden} {}
        test general {} unix {nonesuch} swallowed)");
    for (const std::string engine : {"tcl9", "tclsh8.6", "jimsh"}) {
        CHECK(verdictsOf(workspace.run("a.test --stand-in --reference expected --subject " + engine, 0)) ==
              "set:match puts:match general:match");
    }
    workspace.write(
        "b.test",
        R"(foreach name {append catch flush if incr lindex list llength string uplevel upvar foreach} {
            rename $name real-$name
        }
        test a {} {real-list 1} 1
        test b {} unix {real-list 2} 2)");
    CHECK(verdictsOf(workspace.run("b.test --stand-in --reference expected --subject tcl9", 0)) ==
          "a:match b:match");
}

TEST_CASE("a file may wrap test, hook it, and load it into a child") {
    const Workspace workspace;
    workspace.write("a.test", R"(rename test original
        proc test {name args} {uplevel 1 [list original wrapped-$name {*}$args]}
        test a {} {} {}
        rename test {}; rename original test
        test b {} {configure -skip c} {}
        test c {} {error ran} {}
        ::tcltest::loadIntoChildInterpreter [interp create child]
        child eval {tcltest::test in-child {} {interp exists child} 0}
        proc ::tcltest::EvalTest {body} {string toupper [uplevel 1 $body]}
        test d {} {list x} X)");
    for (const std::string way : {"", " --stand-in"}) {
        CHECK(verdictsOf(workspace.run("a.test --reference expected --subject tcl9" + way, 0)) ==
              "wrapped-a:match b:match c:skipped in-child:match d:match");
    }
}

TEST_CASE("an interpreter that lacks much still gets its verdicts") {
    const Workspace workspace;
    const std::string engine = workspace.plantedEngine("young", R"(
        foreach name {array dict fconfigure file format lassign package regexp regsub trace tell unknown} {rename $name {}}
        foreach name {::tcl::chan::tell ::tcl::namespace::import ::tcl::namespace::origin ::tcl::info::patchlevel} {rename $name {}}
        proc lassign {list name} {set ::$name [lindex $list 0]; lrange $list 1 end})");
    workspace.write("a.test",
                    "test a {} {puts hi} {}\ntest b {} !knownBug {dict size {}} 0\ntest c {} {list 1} 1");
    const Report report = workspace.run("a.test --subject " + engine, 1);
    CHECK(verdictsOf(report) == "a:match b:diverge/code c:match");
    CHECK(report.subject.version == "unknown");
    CHECK_CONTAINS(workspace.tclconform("matrix report.json").out, "| tcl9 young.tcl |");
}

TEST_CASE("the driver needs only the commands that the manual lists") {
    const Workspace workspace;
    workspace.write("least.tcl", R"(set script [read [open [lindex $argv 0]]]
        foreach {ensemble kept} {info exists namespace eval string {first index length map match trim trimright}} {
            lappend maps $ensemble [dict filter [namespace ensemble configure $ensemble -map] key {*}$kept]
        }
        foreach name [info commands] {
            if {$name ni {
                append catch close concat continue error expr flush foreach if incr info join lappend lindex
                linsert list llength namespace open proc puts read rename return set split string switch
                uplevel upvar variable while
            }} {rename $name {}}
        }
        foreach {ensemble map} $maps {::tcl::namespace::ensemble configure $ensemble -map $map}
        uplevel 0 $script)");
    workspace.write("a.test", R"(test a {} {puts hi} {}
        test b {} -constraints !knownBug -body {error x y Z}
        test c {} -setup {set a 1} -body {list $a} -returnCodes ok -result 1 -match glob
        test d {} knownBug {} {}
        test e {} {lsort a} a
        cleanupTests)");
    const Report report = workspace.run("a.test --subject 'tcl9 least.tcl'", 1);
    CHECK(verdictsOf(report) == "a:match b:match c:match d:skipped e:diverge/code");
    CHECK(report.files[0].problems.empty());
}

TEST_CASE("any text reaches the engine, and comes back, as it is") {
    Random random(3);
    std::vector<std::string> texts;
    std::string file;
    while (texts.size() < 300) {
        std::string text = randomBytes(random);
        if (toText(text) != text) continue;
        file += "test t {} " + tclWord("return -level 0 " + tclWord(text)) + " " + tclWord(text) + "\n";
        texts.push_back(std::move(text));
    }
    const Workspace workspace;
    workspace.write("a.test", file);
    const Report report = workspace.run("a.test --subject tclsh8.6", 0);
    REQUIRE(report.cases.size() == texts.size());
    for (std::size_t i = 0; i < texts.size(); ++i) {
        CHECK(report.cases[i].reference->result == texts[i]);
        CHECK_FALSE(report.cases[i].stale);
    }
}

}  // namespace
}  // namespace tclconform::testing
