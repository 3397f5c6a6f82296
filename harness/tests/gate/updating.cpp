#include <set>

#include "project.h"

namespace tclconform::testing {

TEST_CASE("a baseline has a line per case, and fits its schema") {
    const GatedProject project;
    project.accept("a-2 wrong", "suite --reason 'not yet'");
    const std::string baseline = project.baseline();
    CHECK(baseline.substr(baseline.find(" \"root\"")) == R"( "root": "suite",
 "compare": ["code", "result", "errorcode", "output"],
 "cases": [
  {"id": "a.test::a-1", "verdict": "match"},
  {"id": "a.test::a-2", "verdict": "diverge", "kind": "result", "subject": {"code": 0, "result": "wrong"}, "reference": {"code": 0, "result": "right"}, "reason": "not yet"},
  {"id": "a.test::a-3", "verdict": "match"},
  {"id": "sub/b.test::b-1", "verdict": "match"},
  {"id": "sub/b.test::b-2", "verdict": "match"}
 ],
 "files": [
  {"path": "a.test"},
  {"path": "sub/b.test"}
 ]}
)");
    CHECK(project.schemaErrors("baseline.json", "baseline") == "");
    CHECK(project.schemaErrors("report.json", "baseline") != "");
    CHECK_CONTAINS(project.accept("a-2 wrong", "\"$PWD/suite\" -j1").out, "baseline.json is up to date.");
}

TEST_CASE("an update keeps the reasons and prints what changed") {
    const GatedProject project;
    project.accept("a-1 wrong a-2 wrong b-2 wrong", "suite --reason first");
    project.write("suite/c.test", GatedProject::caseLine("c-1"));
    const Outcome outcome = project.accept("a-2 other a-3 wrong b-2 wrong", "suite --reason second");
    CHECK_CONTAINS(outcome.out,
                   "new divergence (result)  a.test::a-3\n"
                   "changed answer (result)  a.test::a-2\n"
                   "fixed  a.test::a-1  (its reason was: first)\n"
                   "new case (match)  c.test::c-1\n");
    CHECK_CONTAINS(project.baseline(),
                   R"("other"}, "reference": {"code": 0, "result": "right"}, "reason": "first"})");
    CHECK_CONTAINS(project.baseline(),
                   R"("wrong"}, "reference": {"code": 0, "result": "right"}, "reason": "second"})");
    CHECK_CONTAINS(project.baseline(),
                   R"("wrong"}, "reference": {"code": 0, "result": "right"}, "reason": "first"})");
    CHECK(project.gate().status == 0);
}

TEST_CASE("a filtered or sharded run neither fails on nor erases what it did not select") {
    const GatedProject project;
    const std::string answers = "a-2 wrong b-1 wrong";
    project.accept(answers);
    const std::string baseline = project.baseline();
    for (const std::string selection :
         {"suite --match 'a-*'", "suite --skip a-2", "suite/a.test", "suite/sub", "suite/sub/b.test",
          "suite/sub --root suite", "suite --shard 1/1"}) {
        CAPTURE(selection);
        CHECK(project.runGated(answers, selection).status == 0);
        CHECK(project.gate("--update").status == 0);
        CHECK(project.baseline() == baseline);
    }
    // Two files leave one of three shards empty, at least, and that is no pass.
    std::multiset<int> statuses;
    for (const std::string shard : {"1/3", "2/3", "3/3"}) {
        const Outcome outcome = project.runGated(answers, "suite --shard " + shard);
        statuses.insert(outcome.status);
        CHECK(contains(outcome.err, "this shard got no file") == (outcome.status == 2));
        CHECK(project.gate("--update").status == outcome.status);
        CHECK(project.baseline() == baseline);
    }
    CHECK((statuses.contains(0) && statuses.contains(2) && !statuses.contains(1)));
}

TEST_CASE("a run of one folder is gated and updated under the names of the whole suite") {
    const GatedProject project;
    project.accept("a-2 wrong");
    project.write("suite/sub/b.test", GatedProject::caseLine("b-1"));
    CHECK_CONTAINS(project.runGated("b-1 wrong", "suite/sub").out,
                   "Gate failed: 1 new divergence, 1 vanished");
    CHECK(project.gate("--update").status == 0);
    CHECK(project.runGated("a-2 wrong b-1 wrong").status == 0);
}

TEST_CASE("a suite that has moved keeps its baseline") {
    const GatedProject project;
    project.accept("a-2 wrong");
    std::filesystem::rename(project.path("suite"), project.path("moved"));
    CHECK(project.runGated("a-2 wrong", "moved").status == 0);
    CHECK(project.runGated("", "moved").status == 1);
}

TEST_CASE("baselines that two branches updated merge without a conflict") {
    const GatedProject project;
    project.accept("a-1 wrong b-1 wrong");
    project.write("base.json", project.baseline());
    project.accept("b-1 wrong");
    project.write("theirs.json", project.baseline());
    project.accept("a-1 wrong");
    project.write("ours.json", project.baseline());
    CHECK(project.shell("diff3 -m ours.json base.json theirs.json >baseline.json").status == 0);
    CHECK(project.runGated("").status == 0);
}

TEST_CASE("a baseline is read as editors save it") {
    const GatedProject project;
    project.accept("a-2 wrong", "suite --reason 'caf\xC3\xA9'");
    project.write("clean.json", project.baseline());
    for (const std::string save : {R"(printf '\xef\xbb\xbf'; cat clean.json)", R"(sed 's/$/\r/' clean.json)",
                                   "iconv -f utf-8 -t utf-16 clean.json"}) {
        CAPTURE(save);
        REQUIRE(project.shell("{ " + save + "; } >baseline.json").status == 0);
        CHECK_CONTAINS(project.gate().out, "Gate passed: 4 match, 1 known divergence.");
    }
}

}  // namespace tclconform::testing
