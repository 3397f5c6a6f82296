// Opens pages in headless Chromium and Firefox, where the scenarios of browser_scenarios.js use them as a
// person would. A browser is slow to start, so one visit plays them all, each in a frame of its own size.
#include <fmt/core.h>
#include <unistd.h>

#include <array>

#include "fixtures/workspace.h"
#include "matrix/formats.h"
#include "sample.h"
#include "support/text_file.h"

namespace tclconform::testing {
namespace {

// Cases n-1 to n-COUNT in one feature, of which every `period`th diverges.
Report numberedReport(const std::string& subject, int count, int period) {
    Report report = sampleReport(subject, "mr");
    const std::vector<Case> pair = std::move(report.cases);
    report.cases.clear();
    for (int number = 1; number <= count; ++number) {
        Case& item = report.cases.emplace_back(pair[number % period == 0 ? 1 : 0]);
        item.id = item.name = fmt::format("n-{}", number);
        item.source.body = "set " + std::string(number % 7 == 0 ? 300 : 1, 'x');
        item.description = std::string(number % 2 == 0 ? 400 : 1, 'd');
    }
    return report;
}

Matrix tenEngines() {
    std::vector<Report> reports;
    for (int period = 2; period < 12; ++period) {
        reports.push_back(numberedReport(fmt::format("engine{}", period), 450, period));
    }
    return matrixOf(reports);
}

// A case per entry: its name, the reference's result and the subject's.
Matrix matrixOfAnswers(const std::vector<std::array<std::string, 3>>& entries) {
    Report report = sampleReport("a", "r");
    const Case model = report.cases.front();
    report.cases.clear();
    for (const auto& [name, reference, subject] : entries) {
        Case& item = report.cases.emplace_back(model);
        item.id = item.name = name;
        item.reference->result = reference;
        item.subject->result = subject;
        if (reference == subject) item.verdict = Verdict::Match;
    }
    return matrixOf({report});
}

Matrix awkwardAnswers() {
    const auto words = [](int count) {
        std::string text;
        for (int number = 0; number < count; ++number) text += fmt::format("é{:03} ", number % 1000);
        return text;
    };
    const std::string message = "can't read \"x\": no such variable";
    return matrixOfAnswers({
        {"scattered", "no such \"x\": variable; can't read", "1"},
        {"theirs", "1", message},
        {"same", message, message},
        {"listed", "1 {" + message + "}", "0"},
        {"middle", words(1000) + "left " + words(1000), words(1000) + "right " + words(1000)},
        {"twice", "a " + words(1000) + "b", "c " + words(1000) + "d"},
        {"end", words(100000) + "left", words(100000) + "right"},
        {"deep", words(50000) + "left " + words(50000), words(50000) + "right " + words(50000)},
        {"persian", "من می\u200cخواهم بروم", "من میخواهم بروم"},
        {"japanese", "変数が見つかりません", "変数は見つかりません"},
        {"space", "1\u00a0000", "1 000"},
    });
}

void writePages(const Workspace& workspace) {
    const std::string scenarios = readBytes(sourcePath("harness/tests/matrix/browser_scenarios.js"));
    const auto write = [&](const std::string& name, const Matrix& matrix) {
        workspace.write(name + ".html",
                        fmt::format("{}<script>{}\nplay();</script>", matrixHtml(matrix), scenarios));
    };
    write("two", matrixOf({sampleReport("a", "mmmrrw"), sampleReport("b", "mmmmss")}));
    write("hostile", matrixOf({hostileReport()}));
    write("large", matrixOf({numberedReport("a", 30000, 2)}));
    write("ten", tenEngines());
    write("answers", awkwardAnswers());
    write("causes", matrixWithCauses());
    write("trend", matrixOf({datedReport(1, "rrmm--"), datedReport(2, "mrmmrm"), datedReport(5, "mmrmmm")}));
    workspace.write(
        "all.html",
        fmt::format("<!doctype html><meta charset=utf-8><body><script>{}\nplayAll();</script>", scenarios));
}

// `command` opens $page, prefers a dark scheme, and prints the console.
void playScenariosIn(const std::string& command) {
    const Workspace workspace;
    writePages(workspace);
    // A browser keeps a socket in TMPDIR, whose path must be short.
    const Outcome outcome = workspace.shell(fmt::format(R"sh(unset TMPDIR
        export HOME=$PWD
        page=file://$PWD/all.html
        mkdir profile
        touch log
        set -m
        ({}) >log 2>&1 &
        until grep -q 'SCENARIO all' log || ! kill -0 $! || ((SECONDS > 240)); do sleep 0.1; done
        kill -KILL -- -$!
        wait
        grep -o 'SCENARIO .*' log || cat log)sh",
                                                        command));
    CHECK_CONTAINS(outcome.out, "SCENARIO all passed");
}

}  // namespace

TEST_CASE("the page works in Chromium") {
    // As root it cannot use its sandbox.
    playScenariosIn(fmt::format(
        R"sh("${{CHROMIUM:-chromium}}" --headless --disable-gpu --disable-quic --no-first-run \
            --disable-background-networking --disable-component-update --disable-sync \
            --host-resolver-rules='MAP * ~NOTFOUND' --enable-logging=stderr --user-data-dir=profile \
            --window-size=1400,1000 --blink-settings=preferredColorScheme=0 {} "$page")sh",
        ::geteuid() == 0 ? "--no-sandbox" : ""));
}

TEST_CASE("the page works in Firefox") {
    playScenariosIn(R"sh(printf 'user_pref("%s", %s);\n' devtools.console.stdout.content true \
            layout.css.prefers-color-scheme.content-override 0 focusmanager.testmode true \
            network.dns.disabled true network.captive-portal-service.enabled false \
            network.connectivity-service.enabled false termsofuse.bypassNotification true \
            datareporting.policy.dataSubmissionEnabled false browser.newtabpage.enabled false >profile/user.js
        "${FIREFOX:-firefox-esr}" --headless --offline --no-remote --profile profile "$page")sh");
}

}  // namespace tclconform::testing
