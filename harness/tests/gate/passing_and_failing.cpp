#include "project.h"

namespace tclconform::testing {

TEST_CASE("the gate passes on known divergences, from a run and from its report") {
    const GatedProject project;
    project.accept("a-2 wrong");
    for (const Outcome& outcome : {project.runGated("a-2 wrong"), project.gate()}) {
        CHECK(outcome.status == 0);
        CHECK_CONTAINS(outcome.out, "Gate passed: 4 match, 1 known divergence.");
        CHECK(!contains(outcome.out, "a-2"));
    }
}

TEST_CASE("a new divergence fails the gate with its place and both answers") {
    const GatedProject project;
    project.accept("");
    for (const Outcome& outcome : {project.runGated("a-2 wrong"), project.gate()}) {
        CHECK(outcome.status == 1);
        CHECK_CONTAINS(outcome.out, "new divergence (result)  a.test::a-2  suite/a.test:2");
        CHECK_CONTAINS(outcome.out, "reference  ok: right\n    subject    ok: wrong\n");
    }
}

TEST_CASE("a known divergence whose answer changed fails the gate") {
    const GatedProject project;
    project.accept("a-2 wrong");
    const Outcome outcome = project.runGated("a-2 {wrong }");
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.out, "changed answer (result)  a.test::a-2");
    CHECK_CONTAINS(outcome.out, "subject    ok: \"wrong \"\n    baseline   ok: wrong\n");
}

TEST_CASE("a fixed case that is still listed fails the gate, and the command that it prints mends that") {
    const GatedProject project;
    project.accept("a-2 wrong");
    const Outcome outcome = project.runGated("");
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.out, "fixed  a.test::a-2");
    CHECK_CONTAINS(project.gate().out, "    tclconform gate report.json --baseline baseline.json --update\n");
    CHECK(project.shell(outcome.out.substr(outcome.out.rfind("tclconform run"))).status == 0);
    CHECK(project.gate().status == 0);
}

TEST_CASE("a fix does not hide a regression") {
    const GatedProject project;
    project.accept("a-2 wrong");
    const Outcome outcome = project.runGated("a-3 wrong");
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.out, "Gate failed: 1 new divergence, 1 fixed; 3 match.");
}

TEST_CASE("cases and files that vanish fail the gate") {
    const GatedProject project;
    project.accept("b-1 wrong");
    project.write("suite/a.test", GatedProject::caseLine("a-1") + GatedProject::caseLine("a-2"));
    std::filesystem::remove(project.path("suite/sub/b.test"));
    const Outcome outcome = project.runGated("b-1 wrong");
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.out, "vanished  a.test::a-3");
    CHECK_CONTAINS(outcome.out, "vanished  sub/b.test::b-1");
    CHECK_CONTAINS(outcome.out, "Gate failed: 3 vanished; 2 match.");
}

TEST_CASE("cases that are no longer judged fail the gate") {
    const GatedProject project;
    project.accept("");
    project.write("suite/sub/b.test",
                  GatedProject::caseLine("b-1", "knownBug") + "test b-2 {} {exit 3} {}\n");
    const Outcome outcome = project.runGated("");
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.out, "no longer judged (skipped)  sub/b.test::b-1");
    CHECK_CONTAINS(outcome.out, "no longer judged (inconclusive)  sub/b.test::b-2");
}

TEST_CASE("a new case passes the gate only if it does not diverge") {
    const GatedProject project;
    project.accept("");
    project.write("suite/c.test", GatedProject::caseLine("c-1"));
    const Outcome outcome = project.runGated("");
    CHECK(outcome.status == 0);
    CHECK_CONTAINS(outcome.out, "does not yet list the present verdict of 1 case");
    CHECK(project.runGated("c-1 wrong").status == 1);
}

TEST_CASE("a flaky case may give any answer, but must still run") {
    const GatedProject project;
    project.accept("b-1 wrong", "suite --flaky b-1 --reason 'depends on the clock'");
    const std::string baseline = project.baseline();
    CHECK_CONTAINS(project.runGated("b-1 other").out, "Gate passed: 4 match, 1 flaky.");
    CHECK(project.runGated("").status == 0);
    CHECK(project.gate("--update").status == 0);
    CHECK(project.baseline() == baseline);

    project.write("suite/sub/b.test",
                  GatedProject::caseLine("b-1", "knownBug") + GatedProject::caseLine("b-2"));
    CHECK(project.runGated("").status == 1);
}

TEST_CASE("another version of the reference is pointed out, and does not fail the gate") {
    const GatedProject project;
    project.accept("");
    project.shell(R"(sed -i 's/"version": "[^"]*"/"version": "9.0.0"/' baseline.json)");
    const Outcome outcome = project.gate();
    CHECK(outcome.status == 0);
    CHECK_CONTAINS(outcome.out, "the reference version differs: the baseline was made against tcl9 9.0.0");
}

TEST_CASE("Jim goes from nothing to a passing gate in two commands, and a planted regression fails it") {
    const Workspace workspace;
    const std::string command = "run \"$SOURCE/cases/upvar\" --baseline jim.json --subject ";
    CHECK(workspace.tclconform(command + "jimsh --update").status == 0);
    const Outcome passing = workspace.tclconform(command + "jimsh");
    CHECK(passing.status == 0);
    CHECK_CONTAINS(passing.out, "known divergences");

    workspace.write("planted.tcl",
                    "rename upvar real_upvar\n"
                    "proc upvar args {uplevel 1 [list real_upvar {*}$args]; return planted}\n"
                    "set argv [lassign $argv argv0]\nsource $argv0\n");
    const Outcome failing = workspace.tclconform(command + "'jimsh planted.tcl'");
    CHECK(failing.status == 1);
    CHECK_CONTAINS(failing.out, "new divergence (result)  upvar/");
    CHECK_CONTAINS(failing.out, "reference  ok: \"\"\n    subject    ok: planted\n");
}

}  // namespace tclconform::testing
