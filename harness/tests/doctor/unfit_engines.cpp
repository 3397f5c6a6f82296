#include "config/toml_file.h"
#include "fixtures/workspace.h"

namespace tclconform::testing {

TEST_CASE("doctor passes the engines that work, and says how each is run") {
    const Workspace workspace;
    for (const auto& [engine, way] :
         std::vector<std::pair<std::string, std::string>>{{"tcl9", "its own tcltest 2."},
                                                          {"jimsh", "the stand-in"},
                                                          {"host:feather", "one case in each process"},
                                                          {"script:tclsh8.6", "one case in each process"},
                                                          {"expected", "nothing more to check"}}) {
        const Outcome outcome = workspace.tclconform("doctor " + engine);
        CHECK(outcome.status == 0);
        CHECK_CONTAINS(outcome.out, way);
        if (engine != "jimsh") CHECK_MESSAGE(!contains(outcome.out, ": no"), outcome.out);
    }
    CHECK(workspace.tclconform("doctor no-such-engine").status == 2);
}

TEST_CASE("every script by which doctor tries a need prints yes on Tcl 9") {
    const Workspace workspace;
    const toml::table needs = parseTomlFile(sourcePath("harness/share/doctor/needs.toml"));
    std::string expected;
    for (const toml::table* need : tablesAt(needs, "need")) {
        expected += "yes\n";
        workspace.write(std::to_string(expected.size()) + ".tcl", requiredTextAt(*need, "script"));
    }
    CHECK(workspace.shell("for need in *.tcl; do $TCL9 $need argument >out; cat out; done").out == expected);
}

TEST_CASE("doctor names the command that a shell lacks, and a way to measure it all the same") {
    const Workspace workspace;
    const std::string engine = workspace.plantedEngine("young", "rename unknown {}; rename join {}");
    const Outcome outcome = workspace.tclconform("doctor " + engine);
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.out,
                   "FAIL  has join and split: no\n        | It printed: invalid command name \"join\"");
    CHECK_CONTAINS(outcome.out, "--subject 'script:");
    CHECK_FALSE(contains(outcome.out, "has switch"));
}

TEST_CASE("an engine that evaluates nothing gets no score, however little is compared") {
    const Workspace workspace;
    workspace.write("a.test",
                    "test a-1 {} {set a 1} 1\ntest a-2 {} -body {error a} -returnCodes 1 -result a\n");
    for (const auto& [engine, cause] : std::vector<std::pair<std::string, std::string>>{
             {R"('host:sh -c "echo return: TCL_OK >&3"')", "evaluates a script"},
             {R"('host:sh -c "echo return: TCL_ERROR >&3"')", "evaluates a script"},
             {R"('host:sh -c "(echo return: TCL_OK; echo result: 42) >&3"')", "reports an error"},
             {R"('host:sh -c "echo return: TCL_OK"')", "it printed: return: TCL_OK"},
             {"script:cat", "evaluates a script"},
             {R"('sh -c "echo no such flag"')", "no such flag"}}) {
        const Outcome run =
            workspace.tclconform("run a.test --compare code --out report.json --subject " + engine);
        CHECK(run.status == 2);
        CHECK_CONTAINS(run.err, cause);
        CHECK_CONTAINS(run.err, "tclconform doctor");
        CHECK_FALSE(workspace.has("report.json"));
        CHECK(workspace.tclconform("doctor " + engine).status == 1);
    }
}

}  // namespace tclconform::testing
