#include "matrix/formats.h"

#include <nlohmann/json.hpp>

#include "fixtures/random_report.h"
#include "fixtures/workspace.h"
#include "matrix/pages.h"
#include "sample.h"
#include "support/markup.h"
#include "support/text.h"

namespace tclconform::testing {
namespace {

// As GitHub renders it, but with raw HTML let through.
std::string renderedMarkdown(const std::string& markdown) {
    const Workspace workspace;
    workspace.write("page.md", markdown);
    const Outcome outcome =
        workspace.shell("cmark-gfm --unsafe -e table -e autolink -e strikethrough page.md");
    REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
    return outcome.out;
}

std::string partOf(const std::string& page, const std::string& heading) {
    const std::size_t start = page.find("\n## " + heading + "\n");
    REQUIRE_MESSAGE(start != std::string::npos, page);
    return page.substr(start, page.find("\n## ", start + 1) - start);
}

}  // namespace

TEST_CASE("Markdown has a summary, then a table per command") {
    const std::string page =
        matrixMarkdown(matrixOf({sampleReport("a", "mmmrrw"), sampleReport("b", "ssmsmm")}));
    CHECK_CONTAINS(page,
                   "| command | a 1.0 | b 1.0 |\n|---|---|---|\n"
                   "| set | 🟡 3/4 (75.0%) | ✅ 1/1 (100%), 3 not measured |\n"
                   "| upvar | ❌ 0/2 (0%) | ✅ 2/2 (100%) |\n");
    CHECK_CONTAINS(partOf(page, "set"), "| **set.read**: Reads. | ✅ 2/2 | ➖ not measured |\n");
}

TEST_CASE("JSON fits its schema and has the counts") {
    const Workspace workspace;
    workspace.write("matrix.json",
                    matrixJson(matrixOf({sampleReport("a", "mmmrrw"), sampleReport("b", "ssms--")})));
    CHECK(workspace.schemaErrors("matrix.json", "matrix") == "");
    const nlohmann::json matrix = nlohmann::json::parse(workspace.read("matrix.json"));
    CHECK(matrix["groups"][0]["features"][1]["cells"][0].dump() ==
          R"({"cases":2,"match":1,"not_measured":0,"score":"50.0%","status":"partial"})");
}

TEST_CASE("CSV has a line per cell, and no field is a formula") {
    CHECK(matrixCsv(matrixOf({sampleReport("@a, \"b\"", "mmmrss")})) ==
          "group,feature,engine,version,status,match,cases,not_measured,rule,blocked,wording_only,explained\n"
          "set,set.read,\"'@a, \"\"b\"\"\",1.0,full,2,2,0,Reads.,0,0,0\n"
          "set,set.write,\"'@a, \"\"b\"\"\",1.0,partial,1,2,0,Writes.,0,0,0\n"
          "upvar,upvar.link,\"'@a, \"\"b\"\"\",1.0,not measured,0,0,2,Links.,0,0,0\n");
    for (const std::string formula : {"=A1", "+A1", "-A1", " =A1", "\t=A1"}) {
        CHECK_CONTAINS(matrixCsv(matrixOf({sampleReport(formula, "mm")})), "'" + formula);
    }
}

TEST_CASE("the badge is well-formed and has each engine's score") {
    const Workspace workspace;
    workspace.write("one.svg", matrixBadge(matrixOf({sampleReport("a", "mmmrss")})));
    workspace.write("two.svg", matrixBadge(matrixOf({sampleReport("a", "mmmmmm"), hostileReport()})));
    CHECK_CONTAINS(workspace.read("one.svg"), "<title>Tcl 9 conformance, 75.0%</title>");
    CHECK_CONTAINS(workspace.read("two.svg"), ">a 100% (only 6 of 12 cases)</text>");
    CHECK(workspace.shell("xmllint --noout one.svg two.svg").status == 0);
}

TEST_CASE("a score on fewer fields or cases says so in the badge and the table") {
    Report narrow = sampleReport("a", "mmmr--");
    narrow.selection.compare = Fields::fromNames({"code"});
    narrow.selection.match = {"[rw]-*"};
    CHECK_CONTAINS(matrixBadge(matrixOf({narrow})), "75.0% (only code; only 4 chosen cases)</title>");
    CHECK_CONTAINS(matrixMarkdown(matrixOf({narrow, sampleReport("b", "mmmmmm")})),
                   "| limits of the score | only code; only 4 of 6 cases | none |");
}

TEST_CASE("a file that stops on the subject shows, though all its cases match") {
    Report report = sampleReport("a", "mmmmmm");
    report.files[0].problems = {{Side::Subject, 9, "boom"}};
    CHECK_CONTAINS(matrixBadge(matrixOf({report})), "100% (goes wrong in 1 file)");
    CHECK_CONTAINS(matrixMarkdown(matrixOf({report})), "- set.test: subject, line 9: boom");
}

TEST_CASE("every format tells wrong from blocked, worded otherwise and explained") {
    const Matrix matrix = matrixWithCauses();
    const std::string markdown = matrixMarkdown(matrix);
    CHECK_CONTAINS(
        markdown, "| 🟡 2/6 (33.3%), 1 blocked, 1 explained |\n| ignoring the wording of errors | 50.0% |");
    CHECK_CONTAINS(partOf(markdown, "By tier"), "| 2: traces | ❌ 0/1 (0%), 1 blocked |");
    CHECK_CONTAINS(partOf(markdown, "What to build next"), "- jim 1.0: trace (1)");
    CHECK_CONTAINS(partOf(markdown, "Why jim 1.0 differs"), "links are by name. | 1 | l-1 |");
    CHECK_CONTAINS(matrixCsv(matrix), "Writes.,1,1,0\n");
    CHECK_CONTAINS(matrixPages(matrix)[0].text, "1 blocked by the lack of trace.");
    CHECK_CONTAINS(matrixPages(matrix)[1].text, "> Explained: By design");

    const Workspace workspace;
    workspace.write("matrix.json", matrixJson(matrix));
    CHECK(workspace.schemaErrors("matrix.json", "matrix") == "");
}

TEST_CASE("a page has three parts, and shows each shortfall by its shortest case") {
    const std::vector<Page> pages =
        matrixPages(matrixOf({sampleReport("a", "mmrrwm"), sampleReport("b", "wrumss")}));
    REQUIRE(pages.size() == 5);
    CHECK(pages[0].path == "a/set.md");
    CHECK_CONTAINS(partOf(pages[0].text, "Features supported"), "- **set.read** (2 cases): Reads.");
    CHECK_CONTAINS(
        partOf(pages[0].text, "Features not supported"),
        "Shortest case: `set.test::w-2`\n\n```tcl\nset x\n```\n\n"
        "tcl9 9.0.1:\n\n```text\nok: one two three\n```\n\na 1.0:\n\n```text\nok: one 2 three\n```");
    CHECK_CONTAINS(partOf(pages[0].text, "Differences in detail"), "None.");
    CHECK_CONTAINS(partOf(pages[1].text, "Differences in detail"), "error: unknown variable");

    const std::string unsupported = partOf(pages[2].text, "Features not supported");
    CHECK_CONTAINS(unsupported, "0 matching, 1 different in behaviour, 1 different in detail");
    CHECK_CONTAINS(unsupported, "error: invalid command name");
    CHECK_CONTAINS(pages[3].text, "Not measured: upvar.link.");
    CHECK_CONTAINS(pages[4].text, "- [upvar](b/upvar.md): not measured");
}

TEST_CASE("pages stay inside their folder, and apart") {
    const std::vector<Page> pages = matrixPages(
        matrixOf({sampleReport("../../Jim", "mm"), sampleReport("/jim", "mm"), sampleReport("..", "mm")}));
    CHECK(pages[0].path == "jim/set.md");
    CHECK(pages[2].path == "jim-2/set.md");
    CHECK(pages[4].path == "unnamed/set.md");
}

TEST_CASE("text from cases and engines stays text in Markdown") {
    const Matrix matrix = matrixOf({hostileReport()});
    std::string markdown = matrixMarkdown(matrix);
    for (const Page& page : matrixPages(matrix)) markdown += "\n" + page.text;
    const std::string html = renderedMarkdown(markdown);
    CHECK_CONTAINS(html, "<td>❌ 0/6</td>");
    for (const char* effect : {"<img", "</script", "<em>", "href=\"b\"", "<code>d<", "<h1>e", "\x1b"}) {
        CHECK_MESSAGE(!contains(html, effect), effect);
    }
}

TEST_CASE("any text comes through a Markdown paragraph unchanged") {
    std::vector<std::string> texts = {"- a",   "1. a", "12) a", "---", "www.a.example", "http://a.example",
                                      "~~a~~", "&lt;"};
    Random random(5);
    for (int round = 0; round < 500; ++round) texts.push_back("x" + toText(randomBytes(random)) + "x");
    std::string markdown;
    std::string expected;
    for (std::string& text : texts) {
        markdown += markdownText(text) + "\n\n";
        replaceAll(text, "\n", " ");
        expected += "<p>" + markupText(text) + "</p>\n";
    }
    CHECK(renderedMarkdown(markdown) == expected);
}

}  // namespace tclconform::testing
