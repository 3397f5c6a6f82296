#include <algorithm>

#include "fixtures/random_report.h"
#include "fixtures/workspace.h"
#include "gate/junit.h"
#include "gate/update.h"

namespace tclconform::testing {
namespace {

constexpr int kRounds = 200;

Results resultsOf(const Report& report) {
    Results results{report, {}};
    for (const Case& item : report.cases) results.cases.emplace_back(item);
    return results;
}

Baseline baselineOf(const Report& report, const Baseline& earlier = {}) {
    const Results results = resultsOf(report);
    return updatedBaseline(holdAgainst(results, earlier, true));
}

std::size_t departureCount(const Report& report, const Baseline& baseline) {
    const Results results = resultsOf(report);
    return holdAgainst(results, baseline).departures().size();
}

Report randomRun(Random& random) {
    Report report = randomReport(random);
    report.selection.root.clear();
    return report;
}

}  // namespace

TEST_CASE("a run passes the baseline that was updated from it, after a trip through the file") {
    const Workspace workspace;
    Random random(1);
    Baseline baseline;
    for (int round = 0; round < kRounds; ++round) {
        const Report report = randomRun(random);
        const std::string json = baselineJson(baselineOf(report, baseline));
        CHECK(json == baselineJson(baselineOf(report)));
        workspace.write("baseline.json", json);
        baseline = readBaseline(workspace.path("baseline.json"));
        CHECK(baselineJson(baseline) == json);
        CHECK(departureCount(report, baseline) == 0);
    }
}

TEST_CASE("any change to one judged case is one departure") {
    Random random(2);
    for (int round = 0; round < kRounds; ++round) {
        const Report report = randomRun(random);
        if (report.cases.empty()) continue;
        const Baseline baseline = baselineOf(report);
        const std::size_t chosen = below(random, report.cases.size());

        Report changed = report;
        changed.cases.erase(changed.cases.begin() + chosen);
        CHECK(departureCount(changed, baseline) == 1);

        const Verdict before = report.cases[chosen].verdict;
        if (before != Verdict::Match && before != Verdict::Diverge) continue;
        for (const Verdict after :
             {Verdict::Match, Verdict::Diverge, Verdict::Skipped, Verdict::Inconclusive}) {
            changed = report;
            Case& item = changed.cases[chosen];
            item.verdict = after;
            item.kind = Kind::Code;
            item.subject.emplace().code = 99;
            CHECK(departureCount(changed, baseline) == (before == Verdict::Match && after == before ? 0 : 1));
        }
    }
}

TEST_CASE("updating from every shard in turn gives the baseline of the whole run") {
    Random random(3);
    for (int round = 0; round < kRounds; ++round) {
        Report earlier = randomRun(random);
        const Report later = randomRun(random);
        earlier.subject = later.subject;
        Baseline baseline = baselineOf(earlier);
        for (int index = 1; index <= 3; ++index) {
            Report shard = later;
            shard.selection.shard = Shard{index, 3};
            std::erase_if(shard.cases,
                          [&](const Case& item) { return !shard.selection.selectsFile(item.file); });
            baseline = baselineOf(shard, baseline);
        }
        CHECK(baselineJson(baseline) == baselineJson(baselineOf(later)));
    }
}

TEST_CASE("JUnit is well-formed whatever the texts hold") {
    const Workspace workspace;
    Random random(4);
    const Baseline none;
    for (int round = 0; round < kRounds; ++round) {
        const Results results = resultsOf(randomRun(random));
        writeJunit(workspace.path(std::to_string(round) + ".xml"), holdAgainst(results, none));
    }
    const Outcome outcome = workspace.shell("xmllint --noout *.xml");
    CHECK_MESSAGE(outcome.status == 0, outcome.err);
}

}  // namespace tclconform::testing
