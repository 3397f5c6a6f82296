#include <sstream>

#include "project.h"

namespace tclconform::testing {
namespace {

std::string junitValue(const Workspace& workspace, const std::string& xpath) {
    const Outcome outcome = workspace.shell("xmllint --xpath 'string(" + xpath + ")' junit.xml");
    REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
    return outcome.out.substr(0, outcome.out.find_last_not_of('\n') + 1);
}

// The lines that GitHub would obey.
std::vector<std::string> workflowCommands(const std::string& output) {
    constexpr std::string_view kStop = "::stop-commands::";
    std::vector<std::string> commands;
    std::string resume;
    std::istringstream lines(output);
    for (std::string line; std::getline(lines >> std::ws, line);) {
        if (!resume.empty()) {
            if (line == resume) resume.clear();
        } else if (line.starts_with(kStop)) {
            resume = "::" + line.substr(kStop.size()) + "::";
        } else if (line.starts_with("::")) {
            commands.push_back(line);
        }
    }
    CHECK(resume.empty());
    return commands;
}

constexpr const char* kOnGithub = "GITHUB_ACTIONS=true GITHUB_WORKSPACE=$PWD GITHUB_STEP_SUMMARY=summary.md";

}  // namespace

TEST_CASE("without a baseline, JUnit has a failure for each divergence and lists skipped cases") {
    const GatedProject project;
    project.write("suite/c.test", GatedProject::caseLine("c-1", "knownBug") + GatedProject::caseLine("c-1"));
    const std::string subject = project.plantedEngine("subject", R"(set ::answer(a-2) "<b>&]]>\0\uffff")");
    CHECK(project.tclconform("run suite --junit junit.xml --subject " + subject).status == 1);
    CHECK(junitValue(project, R"(concat(/*/@tests, " ", /*/@failures, " ", sum(//testsuite/@skipped)))") ==
          "7 1 1");
    CHECK(junitValue(project, "count(//testsuite/testcase)") == "7");
    CHECK(junitValue(project, "//failure").starts_with("suite/a.test:2\n"));
    // junit-10.xsd allows no others.
    CHECK(junitValue(project,
                     R"(count(//testcase/@*[name() != "name" and name() != "classname"] | /*/@skipped))") ==
          "0");
    CHECK_CONTAINS(junitValue(project, "//failure"), R"(subject    ok: <b>&]]>\x00\uffff)");
    CHECK_CONTAINS(junitValue(project, R"(//testcase[@name="c-1"]/skipped/@message)"), "knownBug");
    CHECK(junitValue(project, R"(//testcase[@name="c-1#2"]/@classname)") == "suite/c.test");
}

TEST_CASE("with a baseline, JUnit fails what the gate fails") {
    const GatedProject project;
    project.accept("a-1 wrong a-2 wrong", "suite --reason 'not yet'");
    project.write("suite/sub/b.test", GatedProject::caseLine("b-1"));
    project.runGated("a-1 wrong a-3 wrong");
    CHECK(project.gate("--junit junit.xml").status == 1);
    const auto messageOf = [&](const std::string& name) {
        return junitValue(project, "//testcase[@name=\"" + name + "\"]/*/@message");
    };
    CHECK(junitValue(project, "count(//failure)") == "3");
    CHECK(messageOf("a-1") == "known divergence (result): not yet");
    CHECK(messageOf("a-2") == "fixed");
    CHECK(messageOf("a-3") == "new divergence (result)");
    CHECK(messageOf("b-1") == "");
    CHECK(messageOf("b-2") == "vanished");
}

TEST_CASE("on GitHub Actions each departure is annotated, and a case cannot issue commands") {
    const GatedProject project;
    project.accept("");
    project.write("suite/sub/b.test", GatedProject::caseLine("b-1"));
    project.write("summary.md", "earlier\n\n");
    const Outcome outcome =
        project.runGated(R"(a-2 "50%\n::warning::forged\n```\n<h1>")", "suite", kOnGithub);
    CHECK(outcome.status == 1);
    const std::vector<std::string> commands = workflowCommands(outcome.out);
    REQUIRE(commands.size() == 2);
    CHECK(commands[0].starts_with("::error file=suite/a.test,line=2,title=new divergence (result)%3A a-2::"));
    CHECK_CONTAINS(commands[0], "ok: 50%25%0A");
    CHECK(commands[1].starts_with("::error file=baseline.json,title=vanished%3A b-2::"));

    const std::string summary = project.shell("cmark-gfm --unsafe summary.md").out;
    CHECK(summary.starts_with("<p>earlier</p>"));
    CHECK_CONTAINS(summary, "<strong>1 new divergence, 1 vanished</strong>");
    CHECK_CONTAINS(summary, "&lt;h1&gt;");
}

TEST_CASE("a file that stops shows in JUnit and in the annotations, first of ten at most") {
    const GatedProject project;
    project.write("suite/z.test",
                  "puts hello\nif {[info exists answer]} {error gone}\n"
                  "foreach n {1 2 3 4 5 6 7 8 9 10 11} {test z-$n {} {info exists answer} 0}");
    project.plantedEngine("s", "set answer(x) 1");
    const Outcome outcome = project.shell(
        "cd suite; GITHUB_ACTIONS=true GITHUB_WORKSPACE=.. "
        "tclconform run . --junit ../junit.xml --subject 'tcl9 ../s.tcl'");
    CHECK(outcome.status == 1);
    const std::vector<std::string> commands = workflowCommands(outcome.out);
    REQUIRE(commands.size() == 11);
    CHECK(commands[0].starts_with("::error file=suite/z.test,line=2,title=diverges outside any case"));
    CHECK(commands[10].starts_with("::notice"));
    const std::string failure = junitValue(
        project, R"x(//testsuite[@file="suite/z.test"]/testcase[@name="(outside any case)"]/failure)x");
    CHECK_CONTAINS(failure, "line 2: gone");
    CHECK_CONTAINS(failure, "it had printed: hello");
}

TEST_CASE("a passing gate on GitHub Actions has a summary and no annotation") {
    const GatedProject project;
    project.accept("a-2 wrong");
    CHECK(workflowCommands(project.runGated("a-2 wrong", "suite", kOnGithub).out).empty());
    CHECK_CONTAINS(project.read("summary.md"), "Passed");
    CHECK(!contains(project.runGated("a-1 wrong").out, "::error"));
}

}  // namespace tclconform::testing
