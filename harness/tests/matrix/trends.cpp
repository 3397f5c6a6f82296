#include "fixtures/workspace.h"
#include "matrix/formats.h"
#include "sample.h"
#include "support/error.h"

namespace tclconform::testing {

TEST_CASE("dated reports of one engine share a column, whatever their order") {
    const Matrix matrix = matrixOf({datedReport(3, "mmmmmr"), sampleReport("b", "mmmmmm"),
                                    datedReport(1, "rrrmmm"), datedReport(2, "mrrmmm")});
    REQUIRE(matrix.columns.size() == 2);
    CHECK(matrix.columns[0].label == "jim 1.0");
    CHECK(matrix.totals[0].match == 5);
    const std::vector<TrendPoint> trend = trendOf(matrix.columns[0].runs);
    REQUIRE(trend.size() == 3);
    CHECK(trend[0].match == 3);
    CHECK(trend[2].fixed == 2);
    CHECK(trend[2].broke == 1);
    CHECK(trend[2].caveat == "");

    const Workspace workspace;
    workspace.write("matrix.json", matrixJson(matrix));
    CHECK(workspace.schemaErrors("matrix.json", "matrix") == "");
}

TEST_CASE("a case that is new or rewritten is neither fixed nor broken") {
    Report grown = datedReport(2, "mrmmrr");
    grown.cases[0].source.body = grown.cases[1].source.body = "rewritten";
    grown.files[0].digest = digestOf("grown");
    const Matrix matrix = matrixOf({datedReport(1, "rmrm--"), grown});
    const TrendPoint point = trendOf(matrix.columns[0].runs).back();
    CHECK(point.fixed == 1);
    CHECK(point.broke == 0);
    CHECK(point.caveat == "the cases changed: 4 came and 2 went");
}

TEST_CASE("an engine last measured on an older corpus counts only where its cases are unchanged") {
    Report older = datedReport(1, "rmmm--");
    older.subject.label = "other";
    older.cases[0].source.body = "since rewritten";
    older.files[0].digest = digestOf("older");
    const Matrix matrix = matrixOf({older, datedReport(2, "mmmmmm")});
    CHECK(matrix.totals[0].diverge == 0);
    CHECK(matrix.columns[0].limits == std::vector<std::string>{"only 3 of 6 cases"});

    older.subject.date.clear();
    CHECK_THROWS_AS(matrixOf({older, datedReport(2, "mmmmmm")}), Error);
}

TEST_CASE("builds of one version are told apart by their commits, and a release is not named twice") {
    std::vector<Report> reports = {datedReport(1, "mm"), datedReport(2, "mm"), sampleReport("Tcl 1", "mm")};
    for (Report& report : reports) report.subject.date.clear();
    const Matrix matrix = matrixOf(reports);
    CHECK(matrix.columns[0].label == "jim 1.0 at 1111111");
    CHECK(matrix.columns[1].label == "jim 1.0 at 2222222");
    CHECK(matrix.columns[2].label == "Tcl 1.0");
}

TEST_CASE("a history comes back from its file as it was, and a damaged one is refused") {
    const std::vector<Snapshot> history = {snapshotOf(datedReport(1, "--rsm-"), kHostileText),
                                           snapshotOf(datedReport(2, "mr-smr"), "jim")};
    const Workspace workspace;
    std::string text = historyJson(history);
    workspace.write("history.json", text);
    CHECK(readHistory(workspace.path("history.json")) == history);
    workspace.write("history.json", text.insert(text.rfind("\"}"), "m"));
    CHECK_THROWS_WITH_AS(readHistory(workspace.path("history.json")), doctest::Contains("do not fit"), Error);
    workspace.write("history.json", text.replace(text.find("2025-05-01"), 10, "01/05/2025"));
    CHECK_THROWS_WITH_AS(readHistory(workspace.path("history.json")), doctest::Contains("YYYY-MM-DD"), Error);
}

}  // namespace tclconform::testing
