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

TEST_CASE("diff does not take a case that was not asked for as removed, or as added") {
    const Workspace workspace;
    makeTwoReports(workspace);
    workspace.run("suite --subject 'tcl9 old.tcl' --match 'steady' --match 'dro*'", 0);
    CHECK_CONTAINS(workspace.tclconform("diff old.json report.json").out,
                   "0 added, 1 removed; 4 cases that only one run was asked for\n");
    CHECK_CONTAINS(workspace.tclconform("diff report.json old.json").out, "1 added, 0 removed; 4 cases");
}

TEST_CASE("a problem between cases shows in triage, explain and diff, and is run again") {
    const Workspace workspace;
    workspace.write("s/a.test", "test a {} {} {}\n");
    workspace.write("s/b.test", "test b {} {} {}\n");
    workspace.run("s --subject tclsh8.6", 0);
    workspace.shell("mv report.json old.json");
    workspace.write("s/a.test", "test a {} {} {}\nlseq 3\n");
    REQUIRE(workspace.run("s --subject tclsh8.6", 1).summary.diverge == 0);
    for (const char* command : {"triage report.json", "explain report.json a", "diff old.json report.json"})
        CHECK_CONTAINS(workspace.tclconform(command).out, "subject: line 2: invalid command name \"lseq\"");
    CHECK(workspace.tclconform("diff old.json report.json -o diff.json").status == 1);
    CHECK(workspace.schemaErrors("diff.json", "diff").empty());
    CHECK(workspace.tclconform("diff report.json old.json").status == 0);
    CHECK(workspace.tclconform("run --rerun report.json").status == 1);

    workspace.write("s/a.test", "test a {} {list 1} 2\n");
    workspace.tclconform("run s --subject tclsh8.6 --out report.json");
    const Outcome failing = workspace.tclconform("diff old.json report.json");
    CHECK(failing.status == 1);
    CHECK_CONTAINS(failing.out, "match -> match (fails on both sides)");
}

TEST_CASE("explain shows both stack traces, triage a setup, and neither lets a workflow command through") {
    const Workspace workspace;
    workspace.write("a.test",
                    R"(test a {} -setup {proc deep {} {error "$::who\n::error::forged"}} -body deep)");
    workspace.run("a.test --reference " + workspace.plantedEngine("one", "set who one") + " --subject " +
                      workspace.plantedEngine("two", "set who two"),
                  1);
    const std::string explained = workspace.tclconform("explain report.json a").out;
    for (const char* part : {"Stack trace of the reference\n    one", "Stack trace of the subject\n    two",
                             "(procedure \"deep\""})
        CHECK_CONTAINS(explained, part);
    CHECK_CONTAINS(workspace.tclconform("triage report.json").out, "# setup\n           proc deep");

    workspace.shell("mv report.json bad.json");
    workspace.run("a.test --reference 'tcl9 one.tcl' --subject 'tcl9 one.tcl'", 0);
    for (const std::string command : {"explain bad.json a", "triage bad.json",
                                      "triage bad.json --format markdown", "diff report.json bad.json"}) {
        const std::string out = workspace.shell("GITHUB_ACTIONS=true tclconform " + command + " | cat").out;
        CHECK_MESSAGE(out.starts_with("::stop-commands::"), command);
        CHECK(out.rfind("::error::forged") < out.rfind("\n::tclconform-"));
    }
    CHECK(
        workspace.shell("GITHUB_ACTIONS=true tclconform triage bad.json --format json").out.starts_with("{"));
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

TEST_CASE("triage puts Jim's crashes first, tells wrong from blocked, and says what to build") {
    const Workspace workspace;
    const Report report = workspace.run(R"("$SOURCE/cases/upvar" --subject jimsh --quiet)", 1);
    const auto triage = nlohmann::json::parse(workspace.tclconform("triage report.json --format json").out);
    std::size_t all = 0;
    std::size_t blocked = 0;
    for (const auto& group : triage.at("groups")) {
        all += group.at("cases").size();
        if (group.contains("blocked")) blocked += group.at("cases").size();
    }
    CHECK(all == report.summary.diverge);
    CHECK(blocked == report.summary.blocked);
    CHECK(triage.at("groups").at(0).at("cause") == "a crash: the process was killed by SIGSEGV");
    CHECK(triage.at("next").at(0).at("need") == "trace");

    const Outcome text = workspace.tclconform("triage report.json --limit 5");
    CHECK(text.status == 0);
    for (const char* part : {"missing command: trace (blocked)", "errors have no error code",
                             "shortest: ", "Build next: trace, which unblocks", "in the 5 shown"})
        CHECK_CONTAINS(text.out, part);
    CHECK_CONTAINS(workspace.tclconform("triage report.json --format markdown --limit 1").out,
                   "### 1. a crash");
    workspace.tclconform("triage report.json --out triage.json");
    CHECK(workspace.schemaErrors("triage.json", "triage").empty());
}

}  // namespace
}  // namespace tclconform::testing
