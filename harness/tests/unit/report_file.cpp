#include "report/report_file.h"

#include <algorithm>

#include "fixtures/random_report.h"
#include "fixtures/workspace.h"
#include "support/error.h"
#include "support/text.h"

namespace tclconform::testing {
namespace {

constexpr std::string_view kSmallestReport = R"({"schema": 1,
  "reference": {"name": "tcl9", "version": "9.0.1", "source": "live"},
  "subject": {"name": "jimsh", "version": "0.81", "source": "live"},
  "summary": {"total": 1, "match": 0, "diverge": 1, "skipped": 0, "inconclusive": 0},
  "cases": [{"id": "a.test::a", "name": "a", "file": "a.test", "line": 12, "verdict": "diverge", "kind": "code",
             "reference": {"code": 1, "result": "no"}, "subject": {"code": 0, "result": ""}}]})";

std::string refusalOfReport(std::string_view contents) {
    const Workspace workspace;
    workspace.write("r.json", contents);
    try {
        readReport(workspace.path("r.json"));
    } catch (const Error& error) {
        CHECK_CONTAINS(error.what(), "r.json");
        return error.what();
    }
    return "accepted";
}

std::string smallestReportWith(std::string_view from, std::string_view to) {
    std::string text(kSmallestReport);
    replaceAll(text, from, to);
    return text;
}

TEST_CASE("any report comes back from its JSON unchanged") {
    const Workspace workspace;
    for (unsigned seed = 0; seed < 200; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const Report report = randomReport(random);
        writeReport(workspace.path("r.json"), report);
        REQUIRE(readReport(workspace.path("r.json")) == report);
    }
}

TEST_CASE("the streaming writer gives the same bytes, whatever the order of the files") {
    const Workspace workspace;
    for (unsigned seed = 0; seed < 50; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const Report report = randomReport(random);
        writeReport(workspace.path("whole.json"), report);
        std::vector<FileInfo> files = report.files;
        std::shuffle(files.begin(), files.end(), random);
        ReportWriter writer(workspace.path("streamed.json"));
        for (const FileInfo& file : files) {
            for (const Case& item : report.cases) {
                if (item.file == file.path) writer.add({&item, 1});
            }
        }
        writer.commit(report);
        REQUIRE(workspace.read("streamed.json") == workspace.read("whole.json"));
    }
}

TEST_CASE("a writer that is not committed leaves the old report, and nothing else") {
    const Workspace workspace;
    workspace.write("out/r.json", "old");
    { const ReportWriter writer(workspace.path("out/r.json")); }
    CHECK(workspace.read("out/r.json") == "old");
    CHECK(std::distance(std::filesystem::directory_iterator(workspace.path("out")), {}) == 1);
}

TEST_CASE("a report needs only the members that the format requires") {
    CHECK(refusalOfReport(kSmallestReport) == "accepted");
    CHECK(refusalOfReport(smallestReportWith("\"line\"", "\"later\": [{}], \"line\"")) == "accepted");
    CHECK(refusalOfReport("\xEF\xBB\xBF" + smallestReportWith("\n", "\r\n")) == "accepted");
}

TEST_CASE("a report that is cut anywhere is refused") {
    for (std::size_t length = 1; length < kSmallestReport.size(); length += 7) {
        CHECK_CONTAINS(refusalOfReport(kSmallestReport.substr(0, length)), "cut short");
    }
    CHECK_CONTAINS(refusalOfReport(""), "empty");
}

TEST_CASE("foreign, newer and inconsistent reports are refused with the cause") {
    CHECK_CONTAINS(refusalOfReport("<xml/>"), "invalid JSON");
    CHECK_CONTAINS(refusalOfReport("[1, 2]"), "\"schema\" is missing");
    CHECK_CONTAINS(refusalOfReport(R"({"schema": 1})"), "\"cases\" is missing");
    CHECK_CONTAINS(refusalOfReport(R"({"schema": 1, "cases": [3]})"), "not a list of objects");
    CHECK_CONTAINS(refusalOfReport(R"({"schema": 2, "cases": [{}]})"), "schema 2");
    CHECK_CONTAINS(refusalOfReport(R"({"cases": [{}], "schema": 2})"), "schema 2");
    CHECK_CONTAINS(refusalOfReport(smallestReportWith("\"match\": 0", "\"match\": 1")), "summary");
    CHECK_CONTAINS(refusalOfReport(smallestReportWith(": \"diverge\"", ": \"fine\"")), "not a known verdict");
    CHECK_CONTAINS(refusalOfReport(smallestReportWith("12", "\"12\"")), "\"line\" is not an integer");
    CHECK_CONTAINS(refusalOfReport(smallestReportWith("no", "caf\xE9")), "legacy code page");
}

}  // namespace
}  // namespace tclconform::testing
