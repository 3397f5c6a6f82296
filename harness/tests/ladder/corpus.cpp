// The ladder of the bundled corpus.
#include <map>

#include "fixtures/workspace.h"
#include "ladder/measurements.h"
#include "ladder/probe.h"

namespace tclconform::testing {
namespace {

TEST_CASE("the corpus's measurements are current") {
    const Outcome outcome = Workspace().tclconform("ladder --check");
    CHECK_MESSAGE(outcome.status == 0, outcome.err);
}

TEST_CASE("the probe finds all that the corpus needs in Tcl 9, and in feather") {
    const NeedSet needs = readMeasurements(sourcePath("cases")).value_or(Measurements()).allNeeds();
    REQUIRE(needs.size() > 300);
    for (const char* name : {"tcl9", "feather"}) {
        Limits patient;
        patient.timeoutSeconds = 120;
        for (const std::string& need : needsLackedBy(*openEngine(name, Config()), needs, patient))
            FAIL_CHECK(std::string(name), " lacks ", need);
    }
}

TEST_CASE("a correct host with only the first twenty commands matches all of the first tier") {
    const Report report = Workspace().run(
        R"(--tier 1 --reference expected --subject "host:$TCL9 $SOURCE/harness/tests/ladder/twenty_commands.tcl")",
        0);
    CHECK(report.summary.match >= 600);
    std::map<std::string, int> matchesByFolder;
    for (const Case& item : report.cases) {
        if (item.verdict == Verdict::Match) ++matchesByFolder[item.file.substr(0, item.file.find('/'))];
    }
    for (const char* command : {"set", "upvar", "uplevel"})
        CHECK_MESSAGE(matchesByFolder[command] >= 60, command);
}

TEST_CASE("an interpreter without tailcall matches no case that calls it") {
    const Workspace workspace;
    const Report report = workspace.run(
        "--feature tailcall --quiet --subject " + workspace.plantedEngine("old", "rename tailcall {}"), 1);
    CHECK(report.summary.blocked >= 137);
    CHECK(report.summary.match == 0);
}

}  // namespace
}  // namespace tclconform::testing
