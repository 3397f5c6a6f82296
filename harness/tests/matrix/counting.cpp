#include <fmt/core.h>

#include "fixtures/workspace.h"
#include "sample.h"
#include "support/error.h"

namespace tclconform::testing {
namespace {

// "set.read full 2/2; set.write partial 1/2; ..."
std::string columnOf(const Matrix& matrix, std::size_t column) {
    std::string text;
    for (const Group& group : matrix.groups) {
        for (const Row& row : group.rows) {
            const Cell& cell = row.cells[column];
            text += fmt::format("{}{} {} {}/{}", text.empty() ? "" : "; ", row.feature.name,
                                nameOf(cell.support()), cell.match, cell.judged());
        }
    }
    return text;
}

}  // namespace

TEST_CASE("cells tell full, partial, none and not measured apart") {
    const Matrix matrix = matrixOf({sampleReport("a", "mmmrrw"), sampleReport("b", "ssms--")});
    CHECK(columnOf(matrix, 0) == "set.read full 2/2; set.write partial 1/2; upvar.link none 0/2");
    CHECK(columnOf(matrix, 1) ==
          "set.read not measured 0/0; set.write full 1/1; upvar.link not measured 0/0");
    CHECK(matrix.totals[1].notMeasured == 5);
    CHECK(matrix.caveats == std::vector<std::string>{"b 1.0 was run on only 4 of the 6 cases"});
}

TEST_CASE("a score is 100% or 0% only if it is exactly that") {
    CHECK(Cell{29999, 1}.score() == "99.9%");
    CHECK(Cell{1, 29999}.score() == "0.1%");
    CHECK(Cell{3, 0}.score() == "100%");
    CHECK(Cell{0, 3}.score() == "0%");
    CHECK(Cell{0, 0, 3}.score() == "n/a");
}

TEST_CASE("a case in two features counts in both rows, and once in its command") {
    Report report = sampleReport("a", "rmmmmm");
    report.cases[0].features.emplace_back("set.write");
    const Matrix matrix = matrixOf({report});
    CHECK(columnOf(matrix, 0) == "set.read partial 1/2; set.write partial 2/3; upvar.link full 2/2");
    CHECK(matrix.groups[0].cells[0].judged() == 4);
}

TEST_CASE("cases without a feature are grouped by file") {
    Report report = sampleReport("a", "rmmmmm");
    report.cases[0].features.clear();
    CHECK_CONTAINS(columnOf(matrixOf({report}), 0), "set.write full 2/2; set.test none 0/1;");

    report.features.clear();
    for (Case& item : report.cases) item.features.clear();
    CHECK(columnOf(matrixOf({report}), 0) == "set.test partial 3/4; upvar.test full 2/2");
}

TEST_CASE("reports of different corpora are refused") {
    const Report first = sampleReport("a", "mmmmmm");
    Report second = sampleReport("b", "mmmm--");
    second.corpusDigest = digestOf("other");
    const auto checkRefused = [&](const char* cause) {
        CHECK_THROWS_WITH_AS(matrixOf({first, second}), doctest::Contains(cause), Error);
        CHECK_THROWS_AS(matrixOf({second, first}), Error);
    };
    checkRefused("a.json and b.json are reports of different corpora");
    second.files.pop_back();
    checkRefused("only a.json has upvar.test");

    second.selection.paths = {"set.test"};
    CHECK_CONTAINS(columnOf(matrixOf({first, second}), 1), "upvar.link not measured");
    second.files[0].digest = digestOf("edited");
    checkRefused("set.test differs");
}

TEST_CASE("columns that were judged on other terms say so") {
    Report other = sampleReport("a", "mmmmmm");
    other.reference.version = "9.1.0";
    other.selection.compare = Fields::fromNames({"code", "result"});
    CHECK(matrixOf({sampleReport("a", "mmmmmm"), other}).caveats ==
          std::vector<std::string>{"a 1.0 is judged against tcl9 9.0.1",
                                   "a 1.0 (2) is judged against tcl9 9.1.0",
                                   "a 1.0 (2) is compared on these fields: code, result"});
}

}  // namespace tclconform::testing
