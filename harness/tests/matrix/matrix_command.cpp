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

}  // namespace tclconform::testing
