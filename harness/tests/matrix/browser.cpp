// Opens pages in headless Chromium, where the scenarios of browser_scenarios.js use them as a person would.
#include <fmt/core.h>
#include <unistd.h>

#include "fixtures/workspace.h"
#include "matrix/formats.h"
#include "sample.h"
#include "support/text_file.h"

namespace tclconform::testing {
namespace {

// Gives the scenario's complaints, or "passed".
std::string inBrowser(const Matrix& matrix, const std::string& scenario, const std::string& fragment = "",
                      const std::string& flags = "") {
    const Workspace workspace;
    workspace.write(
        "page.html",
        fmt::format("{}<script>{}\nplay('{}');</script>", matrixHtml(matrix),
                    readBytes(sourcePath("harness/tests/matrix/browser_scenarios.js")), scenario));
    // Chromium keeps a socket in TMPDIR, whose path must be short; as root it cannot use its sandbox.
    const Outcome outcome = workspace.shell(fmt::format(
        "env -u TMPDIR \"${{CHROMIUM:-chromium}}\" --headless --disable-gpu --disable-quic --no-first-run "
        "--disable-background-networking --disable-component-update --disable-sync --log-level=3 "
        "--user-data-dir=profile {} {} --dump-dom \"file://$PWD/page.html#{}\"",
        ::geteuid() == 0 ? "--no-sandbox" : "", flags, fragment));
    constexpr std::string_view kOpening = "<output>";
    const std::size_t start = outcome.out.rfind(kOpening);
    REQUIRE_MESSAGE(start != std::string::npos, outcome.err);
    const std::string rest = outcome.out.substr(start + kOpening.size());
    return rest.substr(0, rest.find("</output>"));
}

Matrix twoEngines() {
    return matrixOf({sampleReport("a", "mmmrrw"), sampleReport("b", "mmmmss")});
}

}  // namespace

TEST_CASE("the page leads from the overview to a case, by pointer, search and keys") {
    CHECK(inBrowser(twoEngines(), "browse") == "passed");
}

TEST_CASE("a link opens one case, in the reader's colour scheme") {
    CHECK(inBrowser(twoEngines(), "linked", "case=set.test::w-2",
                    "--blink-settings=preferredColorScheme=0") == "passed");
}

TEST_CASE("text from cases and engines stays text in the page") {
    CHECK(inBrowser(matrixOf({hostileReport()}), "hostile") == "passed");
}

TEST_CASE("the page draws only a part of 30,000 cases, and reaches them all") {
    Report report = sampleReport("a", "mr");
    const std::vector<Case> pair = std::move(report.cases);
    report.cases.clear();
    for (int number = 1; number <= 30000; ++number) {
        Case& item = report.cases.emplace_back(pair[number % 2]);
        item.id = item.name = fmt::format("n-{}", number);
    }
    CHECK(inBrowser(matrixOf({report}), "large") == "passed");
}

}  // namespace tclconform::testing
