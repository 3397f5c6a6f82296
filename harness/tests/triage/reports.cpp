// diff, explain, triage and `run --rerun`, on the reports of real runs.
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "fixtures/workspace.h"
#include "report/report_file.h"
#include "support/text.h"

namespace tclconform::testing {
namespace {

// Each case shows what the engine has in the variable of its name.
std::string casesShowing(std::initializer_list<std::string> names) {
    std::string text = "proc show name {expr {[info exists ::$name] ? [set ::$name] : {right}}}\n";
    for (const std::string& name : names)
        text += fmt::format("test {0} {{}} {{list same [show {0}]}} {{same right}}\n", name);
    return text;
}

void makeTwoReports(const Workspace& workspace) {
    workspace.write("suite/a.test",
                    casesShowing({"steady", "broken", "mended", "moved", "known", "dropped"}));
    workspace.run(
        "suite --subject " + workspace.plantedEngine("old", "set mended 1; set moved 1; set known 1"), 1);
    workspace.shell("mv report.json old.json");
    workspace.write("suite/a.test", casesShowing({"fresh", "steady", "broken", "mended", "moved", "known"}));
    workspace.run(
        "suite --subject " +
            workspace.plantedEngine("new", "set broken {<b>|\x1b}; set moved 2; set known 1; set fresh 1"),
        1);
    workspace.shell("mv report.json new.json");
}

TEST_CASE("a document never replaces the report that it is made from") {
    const Workspace workspace;
    makeTwoReports(workspace);
    const std::string report = workspace.read("new.json");
    CHECK(workspace.tclconform("diff old.json new.json --out new.json").status == 2);
    CHECK(workspace.tclconform("triage new.json --out ./new.json").status == 2);
    CHECK(workspace.read("new.json") == report);
}

TEST_CASE("diff sorts cases by what became of them, and objects only to regressions") {
    const Workspace workspace;
    makeTwoReports(workspace);
    const Outcome text = workspace.tclconform("diff old.json new.json");
    CHECK(text.status == 1);
    CHECK_CONTAINS(text.out, "1 case regressed\n  a.test::broken  match -> diverge (result)\n");
    CHECK_CONTAINS(text.out, "1 regressed, 1 fixed, 1 changed, 1 added, 1 removed\n");
    CHECK_FALSE(contains(text.out, "\x1b"));

    const auto json = nlohmann::json::parse(workspace.tclconform("diff old.json new.json --format json").out);
    for (const auto& [change, name] : {std::pair{"regressed", "broken"},
                                       {"fixed", "mended"},
                                       {"changed", "moved"},
                                       {"added", "fresh"},
                                       {"removed", "dropped"}}) {
        REQUIRE(json.at(change).size() == 1);
        CHECK(json.at(change).at(0).at("id") == std::string("a.test::") + name);
    }

    CHECK(workspace.tclconform("diff old.json new.json --out changes.md").status == 1);
    CHECK_CONTAINS(workspace.read("changes.md"), "### 1 case fixed");
    CHECK_FALSE(contains(workspace.read("changes.md"), "<b>|"));

    workspace.run("suite --subject tcl9", 0);
    CHECK(workspace.tclconform("diff new.json report.json").status == 0);
    CHECK(workspace.tclconform("diff new.json new.json").out ==
          "0 regressed, 0 fixed, 0 changed, 0 added, 0 removed\n");
    CHECK(workspace.tclconform("diff old.json absent.json").status == 2);
    CHECK(workspace.tclconform("diff old.json new.json --format yaml").status == 2);

    workspace.shell(
        "tclconform diff old.json new.json -o diff.json; tclconform triage new.json -o triage.json");
    CHECK(workspace.schemaErrors("diff.json", "diff").empty());
    CHECK(workspace.schemaErrors("triage.json", "triage").empty());
}

TEST_CASE("explain shows a case, and its command reproduces the divergence") {
    const Workspace workspace;
    workspace.write("my suite/features.toml",
                    "[[feature]]\nname = 'show.it'\nrule = 'It shows.'\nmanual = 'show(n)'\ncases = ['*']\n");
    workspace.write("my suite/a.test",
                    casesShowing({"one", "two"}) +
                        "test lean {} {incr n} 1\ntest {it's $(x)} {leans} {list $n [show one]} {1 right}\n");
    workspace.write("my suite/b.test", casesShowing({"two"}));
    workspace.run("'my suite' --subject " + workspace.plantedEngine("odd", "set one wrong"), 1);

    const Outcome explained = workspace.tclconform(R"sh(explain report.json "it's \$(x)")sh");
    CHECK(explained.status == 0);
    for (const char* part :
         {"leans", "It shows.", "list $n [show one]", "ok: 1 [-right-]", "ok: 1 {+wrong+}"})
        CHECK_CONTAINS(explained.out, part);
    const std::string command(trimmed(explained.out.substr(explained.out.rfind("tclconform run"))));
    CHECK(workspace.shell(command + " --out again.json").status == 1);
    const Report again = readReport(workspace.path("again.json"));
    REQUIRE(verdictsOf(again) == "it's $(x):diverge/result");
    CHECK(again.cases.front().subject->result == "1 wrong");

    const Outcome ambiguous = workspace.tclconform("explain report.json two");
    CHECK(ambiguous.status == 2);
    CHECK_CONTAINS(ambiguous.err, "b.test::two");
    CHECK_CONTAINS(workspace.tclconform("explain report.json b.test::two").out, "Both engines");
    CHECK_CONTAINS(workspace.tclconform("explain report.json lea").err,
                   "these come close:\n    a.test::lean");
}

TEST_CASE("run repeats just the divergences of a report") {
    const Workspace workspace;
    makeTwoReports(workspace);
    CHECK(verdictsOf(workspace.run("--rerun old.json", 1)) ==
          "mended:diverge/result moved:diverge/result known:diverge/result");
    CHECK(verdictsOf(workspace.run("--rerun old.json --subject 'tcl9 new.tcl'", 1)) ==
          "mended:match moved:diverge/result known:diverge/result");
    workspace.run("--rerun old.json --subject tcl9", 0);
    const Outcome nothing = workspace.tclconform("run --rerun report.json");
    CHECK(nothing.status == 0);
    CHECK_CONTAINS(nothing.out, "no divergence");
    workspace.write("suite/a.test", casesShowing({"known"}));
    CHECK_CONTAINS(workspace.tclconform("run --rerun old.json").err,
                   "2 of the 3 cases asked for did not run");
}

TEST_CASE("twenty causes account for most of Jim's divergences") {
    const Workspace workspace;
    const Report report = workspace.run("--subject jimsh --quiet", 1);
    const auto groups =
        nlohmann::json::parse(workspace.tclconform("triage report.json --format json").out).at("groups");
    std::size_t all = 0;
    std::size_t inLargest = 0;
    for (std::size_t i = 0; i < groups.size(); ++i) {
        all += groups[i].at("cases").size();
        if (i < 20) inLargest = all;
    }
    CHECK(all == report.summary.diverge);
    CHECK(inLargest * 100 >= all * 80);
    CHECK(groups.at(0).at("cause") == "missing command: trace");

    const Outcome text = workspace.tclconform("triage report.json");
    CHECK(text.status == 0);
    for (const char* part :
         {"missing subcommands of array", "errors have no error code", "shortest: ", "in the 20 shown"})
        CHECK_CONTAINS(text.out, part);
    CHECK_CONTAINS(workspace.tclconform("triage report.json --format markdown --limit 1").out,
                   "### 1. missing command: trace");
}

}  // namespace
}  // namespace tclconform::testing
