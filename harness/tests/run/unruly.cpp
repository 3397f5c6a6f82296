// Cases and engines that misbehave. Each must cost one case, and be reported for what it was.
#include "fixtures/workspace.h"
#include "support/text.h"

namespace tclconform::testing {
namespace {

// Runs a file in which the case "bad" runs `misdeed` on one side, between two cases that share state.
Report runMisdeed(const Workspace& workspace, const std::string& misdeed, const std::string& options = "",
                  Side side = Side::Subject, int statusOnReference = 2) {
    workspace.write("a.test", "test before {} {set state 1} 1\ntest bad {} {if {[info exists ::planted]} {" +
                                  misdeed + "}} {}\ntest after {} {incr state} 2\n");
    const std::string engine = workspace.plantedEngine("planted", "set planted 1");
    if (side == Side::Reference)
        return workspace.run("a.test --subject tcl9 --reference " + engine + " " + options,
                             statusOnReference);
    return workspace.run("a.test --subject " + engine + " " + options, 1);
}

std::string onlyBadIs(const std::string& verdict) {
    return "before:match bad:" + verdict + " after:match";
}

// Whether the process whose id is in the file is gone, or goes soon.
bool hasDied(const Workspace& workspace, const std::string& file) {
    return workspace
               .shell("for i in {1..100}; do grep -qs 'State:.[RSD]' /proc/$(cat " + file +
                      ")/status || exit 0; sleep 0.1; done; exit 1")
               .status == 0;
}

TEST_CASE("a crash costs one case, and the state of earlier ones is replayed") {
    const Workspace workspace;
    const Report report = runMisdeed(workspace, "puts stderr dying; exec sh -c \"kill -SEGV [pid]\"");
    CHECK(verdictsOf(report) == onlyBadIs("diverge/crash"));
    CHECK(caseNamed(report, "bad").subject->detail == "the process was killed by SIGSEGV");
    CHECK(caseNamed(report, "bad").subject->errorOutput == "dying\n");
    CHECK_FALSE(caseNamed(report, "bad").flaky);
}

TEST_CASE("exit is a crash, even with status 0") {
    CHECK(verdictsOf(runMisdeed(Workspace(), "exit 0")) == onlyBadIs("diverge/crash"));
}

TEST_CASE("a hang is a timeout") {
    CHECK(verdictsOf(runMisdeed(Workspace(), "after 600000", "--timeout 2")) == onlyBadIs("diverge/timeout"));
}

TEST_CASE("the timeout is for each case, not for the file") {
    const Workspace workspace;
    workspace.write("a.test", "foreach n {1 2 3 4 5} {test a {} {after 500} {}}");
    CHECK(workspace.run("a.test --subject expected --timeout 2", 0).summary.match == 5);
}

TEST_CASE("too much output or memory is a limit") {
    const Workspace workspace;
    workspace.write("tclconform.toml", "[limits]\noutput_mib = 1\nmemory_mib = 100\n");
    for (const char* misdeed :
         {"while 1 {puts [string repeat x 999]}", "puts stderr [string repeat x 2000000]",
          "string repeat x 2000000", "while 1 {lappend all [string repeat x 100000]}"}) {
        CHECK_MESSAGE(verdictsOf(runMisdeed(workspace, misdeed)) == onlyBadIs("diverge/limit"),
                      std::string(misdeed));
    }
}

TEST_CASE("what stops the reference is inconclusive") {
    CHECK(verdictsOf(runMisdeed(Workspace(), "exit 3", "", Side::Reference)) == onlyBadIs("inconclusive"));
}

TEST_CASE("restarts are bounded, and what is left is missing") {
    const Workspace workspace;
    workspace.write("tclconform.toml", "[limits]\nrestarts = 1\n");
    workspace.write("a.test", "foreach n {a b c d} {test $n {} {if {[info exists ::planted]} exit} {}}");
    CHECK(verdictsOf(workspace.run("a.test --subject " + workspace.plantedEngine("p", "set planted 1"), 1)) ==
          "a:diverge/crash b:diverge/crash c:diverge/missing d:diverge/missing");
}

TEST_CASE("an error between cases is recorded against the file, and later cases run") {
    const Workspace workspace;
    workspace.write("a.test", "test a {} {} {}\nerror boom\ntest b {} -bogus 1\ntest c {} {} {}\n");
    const Report report = workspace.run("a.test --subject jimsh", 2);
    CHECK(verdictsOf(report) == "a:match c:match");
    REQUIRE(report.files[0].problems.size() == 4);
    CHECK(report.files[0].problems[0] == FileProblem{Side::Reference, 2, "boom", ProblemKind::Error,
                                                     "boom\n    while executing\n\"error boom\""});
    CHECK_CONTAINS(report.files[0].problems[3].message, "bad option \"-bogus\"");
}

TEST_CASE("the cases that an error between cases kept one side from defining are still listed") {
    const Workspace workspace;
    workspace.write("a.test", R"(test a {} {} {}
        namespace eval app {
            package require Tcl 8.5
            test b {} {list 1} 1
        })");
    const Report onOld = workspace.run("a.test --subject tclsh8.6", 1);
    CHECK(verdictsOf(onOld) == "a:match b:inconclusive");
    CHECK_CONTAINS(caseNamed(onOld, "b").reason, "version conflict");
    CHECK(caseNamed(onOld, "b").source.body == "list 1");
    CHECK_CONTAINS(workspace.tclconform("run a.test --subject tclsh8.6").out,
                   "1 case that only the subject reached");

    const Report onNew = workspace.run("a.test --subject tcl9 --reference tclsh8.6", 1);
    CHECK(verdictsOf(onNew) == "a:match b:diverge/missing");
    CHECK_CONTAINS(caseNamed(onNew, "b").subject->detail, "version conflict");

    workspace.write("b.test", "test a {} {} {}\nif 1 {const c 1; test b {} {} {}}");
    CHECK(verdictsOf(workspace.run("b.test --subject tclsh8.6 --reference expected", 1)) ==
          "a:match b:diverge/missing");
}

TEST_CASE("an engine that stops between cases, or never starts, shrinks no count") {
    const Workspace workspace;
    workspace.write("a.test", "test a {} {} {}\nif {[info exists ::planted]} {exit 0}\ntest b {} {} {}\n");
    const std::string engine = workspace.plantedEngine("p", "set planted 1");
    CHECK(verdictsOf(workspace.run("a.test --subject " + engine, 1)) == "a:match b:diverge/missing");
    CHECK(verdictsOf(workspace.run("a.test --reference expected --subject " + engine, 1)) ==
          "a:match b:diverge/missing");
    CHECK(workspace.tclconform("run a.test --subject true").status == 2);
    const Report report = workspace.run("a.test --subject tcl9 --reference " + engine, 1);
    CHECK(verdictsOf(report) == "a:match b:inconclusive");
    CHECK(report.files[0].incomplete);
    CHECK(workspace.tclconform("run a.test --reference true --subject tcl9").status != 0);
}

TEST_CASE("a case that only the subject skips is missing") {
    const Workspace workspace;
    workspace.write("a.test", "test a {} {![info exists ::planted]} {} {}\n");
    CHECK(verdictsOf(workspace.run("a.test --subject " + workspace.plantedEngine("p", "set planted 1"), 1)) ==
          "a:diverge/missing");
}

TEST_CASE("a process that a case leaves behind is killed, not awaited") {
    const Workspace workspace;
    workspace.write("a.test", "test a {} {exec echo [exec sleep 600 &] > [testsDirectory]/pid} {}\n");
    CHECK(verdictsOf(workspace.run("a.test --subject expected --in-place", 0)) == "a:match");
    CHECK(hasDied(workspace, "pid"));
}

TEST_CASE("any bytes are kept, and told apart") {
    const Workspace workspace;
    workspace.write("a.test", R"(test nul {} {return a\0b} {}
        test surrogate {} {return [expr {[info exists ::planted] ? "\ud801" : "\ud800"}]} {}
        test bytes {} {fconfigure stdout -translation binary; puts -nonewline [expr {[info exists ::planted] ? "\xfe" : "\xff"}]} {})");
    const Report report =
        workspace.run("a.test --subject " + workspace.plantedEngine("p", "set planted 1"), 1);
    CHECK(verdictsOf(report) == "nul:match surrogate:diverge/result bytes:diverge/output");
    CHECK(caseNamed(report, "nul").reference->result == std::string("a\0b", 3));
    CHECK(toBytes(caseNamed(report, "surrogate").reference->result) == "\xED\xA0\x80");
    CHECK(toBytes(caseNamed(report, "bytes").subject->output) == "\xFE");
}

TEST_CASE("records cannot be forged by printing them") {
    const Report report =
        runMisdeed(Workspace(), R"(puts [join {end 0 {} done {}} $::tcl::conform::separator]; exit 0)");
    CHECK(verdictsOf(report) == onlyBadIs("diverge/crash"));
}

TEST_CASE("closing channels loses neither output nor later cases") {
    const Report report = runMisdeed(Workspace(), "puts last; foreach c [chan names] {close $c}");
    CHECK(verdictsOf(report) == onlyBadIs("diverge/output"));
    CHECK(caseNamed(report, "bad").subject->output == "last\n");
}

TEST_CASE("output stays with its case in any encoding") {
    const Workspace workspace;
    workspace.write("a.test",
                    "test a {} {fconfigure stdout -encoding utf-16le; puts a} {}\ntest b {} {puts b} {}");
    const Report report = workspace.run("a.test --subject tcl9", 0);
    CHECK(verdictsOf(report) == "a:match b:match");
    CHECK(caseNamed(report, "b").reference->output == std::string("b\0\n\0", 4));
}

TEST_CASE("an answer that varies is inconclusive on the reference, and flaky on the subject") {
    const Workspace workspace;
    workspace.write("b.test", "test a {} {} {}\ntest b {} -body {pid} -match glob -result *");
    CHECK(verdictsOf(workspace.run("b.test --subject tcl9", 0)) == "a:match b:inconclusive");
    // However it varies, the reference fails where the subject passes.
    CHECK(verdictsOf(runMisdeed(workspace, "pid", "", Side::Reference, 1)) == onlyBadIs("diverge/result"));
    CHECK(caseNamed(runMisdeed(workspace, "pid"), "bad").flaky);
    CHECK_FALSE(caseNamed(runMisdeed(workspace, "list steady"), "bad").flaky);
}

TEST_CASE("a reference that varies excuses no crash") {
    const Workspace workspace;
    workspace.write("a.test", "test a {} -body {if {[info tclversion] < 9} exit; pid} -match glob -result *");
    CHECK(verdictsOf(workspace.run("a.test --subject tclsh8.6", 1)) == "a:diverge/crash");
}

TEST_CASE("past the limit on a file's output, its cases are still counted") {
    const Workspace workspace;
    workspace.write("tclconform.toml", "[limits]\nreruns = 0\n");
    workspace.write("a.test",
                    "for {set n 0} {$n < 40} {incr n} {test a {} {puts [string repeat x 10000000]} {}}");
    const Outcome outcome = workspace.tclconform("run a.test --subject expected --timeout 100");
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.out, "\n40 cases:");
}

TEST_CASE("a signal leaves no child, no scratch folder and no new report") {
    for (const auto& [signal, status] : {std::pair<std::string, int>{"INT", 130}, {"TERM", 143}}) {
        const Workspace workspace;
        workspace.write("a.test",
                        "test a {} {exec echo [exec sleep 600 &] > [testsDirectory]/pid; after 600000} {}\n");
        workspace.write("out/report.json", "old");
        const Outcome outcome = workspace.shell(
            "tclconform run a.test --subject tcl9 --in-place --timeout 200 --out out/report.json &\n"
            "until [[ -s pid ]]; do sleep 0.05; done; kill -" +
            signal + " $!; wait $!; status=$?; ls -A tmp out; exit $status");
        CHECK(outcome.status == status);
        CHECK(outcome.out == "out:\nreport.json\n\ntmp:\n");
        CHECK(workspace.read("out/report.json") == "old");
        CHECK(hasDied(workspace, "pid"));
    }
}

}  // namespace
}  // namespace tclconform::testing
