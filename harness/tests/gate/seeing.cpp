// What a gate must notice though no case starts to diverge.
#include "project.h"

namespace tclconform::testing {

TEST_CASE("a case that starts to fail on both sides fails the gate, and so does its mending") {
    const GatedProject project;
    project.write("suite/c.test", "test c {} {list 1} 1");
    project.accept("");
    project.write("suite/c.test", "test c {} {list 2} 1");
    const Outcome outcome = project.runGated("");
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.out, "now failing on both sides  c.test::c");
    CHECK(project.gate("--update").status == 0);
    CHECK(project.gate().status == 0);
    project.write("suite/c.test", "test c {} {list 1} 1");
    CHECK_CONTAINS(project.runGated("").out, "Gate failed: 1 fixed");
}

TEST_CASE("the reference's side of a known divergence is held too, unless it varies") {
    const GatedProject project;
    const auto writeCases = [&](const std::string& steady) {
        project.write("suite/c.test", "test c {} -body {expr {[info exists answer] ? 0 : " + steady +
                                          "}} -match glob -result *\ntest d {} -body {if {[info exists "
                                          "answer]} exit; pid} -match glob -result *");
    };
    writeCases("1");
    project.accept("x y");
    CHECK(project.runGated("x y").status == 0);
    writeCases("2");
    const Outcome outcome = project.runGated("x y");
    CHECK_CONTAINS(outcome.out, "changed reference (result)  c.test::c");
    CHECK_CONTAINS(outcome.out, "Gate failed: 1 changed reference;");
}

TEST_CASE("a problem between cases fails the gate until it is accepted, wherever its line moves") {
    const GatedProject project;
    project.accept("");
    for (const std::string trouble : {"error both", "if {[info exists answer]} {exit 3}"}) {
        CAPTURE(trouble);
        project.write("suite/c.test", "test c {} {} {}\n" + trouble);
        CHECK_CONTAINS(project.runGated("x y").out, "Gate failed: 1 file with a new problem");
        CHECK(project.gate("--update --reason known").status == 0);
        CHECK(project.schemaErrors("baseline.json", "baseline") == "");
        project.write("suite/c.test", "\n\ntest c {} {} {}\n" + trouble);
        CHECK_CONTAINS(project.runGated("x y").out, "1 file with a known problem.");
        CHECK(project.gate().status == 0);
    }
    project.write("suite/c.test", "test c {} {} {}");
    CHECK_CONTAINS(project.runGated("x y").out, "fixed outside any case  c.test");
}

TEST_CASE("a new case that shows nothing fails the gate until it is accepted") {
    const GatedProject project;
    project.accept("");
    project.write("suite/c.test", "test c {} {nonesuch} 1");
    CHECK_CONTAINS(project.runGated("").out, "Gate failed: 1 inconclusive");
    CHECK(project.gate("--update").status == 0);
    CHECK(project.gate().status == 0);
}

TEST_CASE("a report whose members another program has sorted is gated as it was") {
    const GatedProject project;
    project.accept("a-2 wrong");
    project.runGated("a-3 wrong");
    const Outcome outcome = project.gate();
    REQUIRE(project.shell("jq --sort-keys . report.json >sorted && mv sorted report.json").status == 0);
    CHECK(project.gate().out == outcome.out);
}

TEST_CASE("only the bundled corpus may grow past a baseline") {
    const Workspace workspace;
    const std::string run = "run \"$SOURCE/cases/uplevel/levels.test\" --subject tclsh8.6 --baseline b.json";
    REQUIRE(workspace.tclconform(run + " --update").status == 0);
    workspace.shell("sed -i '/\"diverge\"/d' b.json");
    const Outcome outcome = workspace.tclconform(run);
    CHECK(outcome.status == 0);
    CHECK_CONTAINS(outcome.out, "the corpus has grown since the baseline was made");
}

}  // namespace tclconform::testing
