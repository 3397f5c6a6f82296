#include <algorithm>

#include "fixtures/random_report.h"
#include "fixtures/workspace.h"
#include "gate/gate.h"
#include "gate/junit.h"
#include "support/text.h"
#include "support/text_file.h"

namespace tclconform::testing {
namespace {

constexpr int kRounds = 200;

Ruling holdAgainst(const Report& report, Baseline& baseline, GateOptions options = {}) {
    Gate gate(baseline, report, std::move(options));
    for (const Case& item : report.cases) gate.add(item);
    return gate.finish(report.files);
}

std::string baselineJson(const Baseline& baseline) {
    const ScratchFolder scratch;
    writeBaseline(scratch.path() / "b.json", baseline);
    return readBytes(scratch.path() / "b.json");
}

// Through its text, since a baseline serves one run.
Baseline baselineOf(const Report& report, Baseline baseline = {}) {
    holdAgainst(report, baseline, {true});
    const ScratchFolder scratch;
    writeBaseline(scratch.path() / "b.json", baseline);
    return readBaseline(scratch.path() / "b.json");
}

std::size_t departureCount(const Report& report, Baseline baseline) {
    return holdAgainst(report, baseline).departureCount();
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
            std::erase_if(shard.files,
                          [&](const FileInfo& file) { return !shard.selection.selectsFile(file.path); });
            baseline = baselineOf(shard, baseline);
        }
        CHECK(baselineJson(baseline) == baselineJson(baselineOf(later)));
    }
}

TEST_CASE("JUnit is well-formed whatever the texts hold") {
    const Workspace workspace;
    Random random(4);
    for (int round = 0; round < kRounds; ++round) {
        Baseline none;
        JunitWriter junit(workspace.path(std::to_string(round) + ".xml"), "suite");
        holdAgainst(randomRun(random), none,
                    {false, "", false, [&](const Finding& finding) { junit.add(finding); }});
        junit.commit(toText(randomBytes(random)));
    }
    const Outcome outcome = workspace.shell("xmllint --noout *.xml");
    CHECK_MESSAGE(outcome.status == 0, outcome.err);
}

}  // namespace tclconform::testing
