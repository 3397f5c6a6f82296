#include "fixtures/workspace.h"

namespace tclconform::testing {

TEST_CASE("matrix turns the reports of real engines into every format") {
    const Workspace workspace;
    const std::string run = "tclconform run \"$SOURCE/cases/uplevel/levels.test\" --subject ";
    workspace.shell(run + "tclsh8.6 --out old.json; " + run + "tcl9 --out new.json");
    const Outcome printed = workspace.tclconform("matrix old.json new.json");
    CHECK(printed.status == 0);
    CHECK_CONTAINS(printed.out, "| uplevel | 🟡 ");
    CHECK(!contains(printed.out, "| upvar |"));

    const Outcome written = workspace.tclconform(
        "matrix old.json new.json --label Old --label New --title Mine --out out/m.md --out out/m.html "
        "--out out/m.json --out out/m.csv --badge out/b.svg --pages out/pages");
    CHECK(written.status == 0);
    CHECK(workspace.read("out/m.md").starts_with("# Mine\n"));
    CHECK_CONTAINS(workspace.read("out/m.html"), "<title>Mine</title>");
    CHECK(workspace.schemaErrors("out/m.json", "matrix") == "");
    CHECK_CONTAINS(workspace.read("out/m.csv"), "uplevel,uplevel.level,New,9.0.");
    CHECK_CONTAINS(workspace.read("out/b.svg"), "New 100%");
    CHECK_CONTAINS(workspace.read("out/pages/old/uplevel.md"), "invalid command name \"-1\"");
}

TEST_CASE("matrix groups a plain suite by file, and refuses what it cannot use") {
    const Workspace workspace;
    workspace.write("suite/a.test", "test a-1 {} {list 1} 1\n");
    workspace.shell("tclconform run suite --subject tcl9 --out one.json");
    workspace.write("suite/a.test", "test a-1 {} {list 2} 2\n");
    workspace.shell("tclconform run suite --subject tcl9 --out two.json; head -c 200 two.json >cut.json");
    CHECK_CONTAINS(workspace.tclconform("matrix one.json").out, "| a.test | ✅ 1/1 (100%) |");

    for (const auto& refusal : std::vector<std::pair<std::string, std::string>>{
             {"one.json two.json", "different corpora: a.test differs"},
             {"one.json cut.json", "cut.json: the report is cut short"},
             {"one.json --out m.pdf", "must end in .md, .html, .json or .csv"},
             {"one.json --out one.json", "would overwrite"},
             {"one.json --label a --label b", "2 labels for 1 report"},
         }) {
        const Outcome outcome = workspace.tclconform("matrix " + refusal.first + " --out m.md");
        CHECK(outcome.status == 2);
        CHECK_CONTAINS(outcome.err, refusal.second);
        CHECK(!workspace.has("m.md"));
    }
}

TEST_CASE("matrix keeps a history, and shows a baseline's reasons") {
    const Workspace workspace;
    workspace.write("suite/a.test", "test a-1 {} {expr 010} 10\ntest a-2 {} {list 1} 1\n");
    workspace.shell(R"sh(run="tclconform run suite --label Tcl"
        $run --subject tclsh8.6 --date 2025-01-01 --out old.json --baseline baseline.json --update
        jq '(.cases[] | select(.verdict == "diverge")).reason = "Octal, by design."' baseline.json >reasons.json
        echo 'test a-3 {} {list 3} 3' >>suite/a.test
        $run --subject tcl9 --date 2025-02-01 --out new.json
        $run --subject tcl9 --out undated.json)sh");
    CHECK_CONTAINS(workspace.tclconform("matrix old.json --baseline reasons.json --history history.json").out,
                   "| Octal, by design. | 1 | a-1 |");
    workspace.shell(R"sh(sed 's/"8"/"7"/' reasons.json >outdated.json)sh");
    CHECK_FALSE(contains(workspace.tclconform("matrix old.json --baseline outdated.json").out, "by design"));
    const std::string trend = workspace.tclconform("matrix new.json --history history.json").out;
    CHECK_CONTAINS(trend, "| ✅ 3/3 (100%) | 1 | 0 | the cases changed: 1 came and 0 went |");
    CHECK(trend == workspace.tclconform("matrix new.json old.json").out);
    CHECK(workspace.schemaErrors("history.json", "history") == "");

    const std::string history = workspace.read("history.json");
    CHECK_CONTAINS(workspace.tclconform("matrix undated.json --history history.json").err, "has no date");
    CHECK_CONTAINS(workspace.tclconform("matrix new.json --history old.json").err, "old.json");
    CHECK_CONTAINS(workspace.tclconform("matrix new.json undated.json --baseline reasons.json").err,
                   "none of the reports");
    CHECK(workspace.tclconform("matrix new.json --history history.json").status == 0);
    CHECK(workspace.read("history.json") == history);
}

}  // namespace tclconform::testing
