// What users stored with a release opens whole. The files in released/ were written by it, and are never
// remade.
#include <fmt/core.h>

#include "fixtures/workspace.h"
#include "report/report_file.h"

namespace tclconform::testing {
namespace {

class FirstRelease : public Workspace {
public:
    FirstRelease() {
        REQUIRE(shell("cp -r \"$SOURCE\"/harness/tests/run/released/schema-1/. .").status == 0);
    }

    std::string succeed(const std::string& arguments, int status = 0) const {
        const Outcome outcome = tclconform(arguments);
        CHECK_MESSAGE(outcome.status == status, arguments, "\n", outcome.out, outcome.err);
        return outcome.out;
    }
};

TEST_CASE("a report of the first release serves every command that reads reports") {
    const FirstRelease release;
    const Report report = readReport(release.path("old-report.json"));
    CHECK(verdictsOf(report) ==
          "sample-1:match sample-2:diverge/result sample-3:diverge/message sample-4:diverge/code "
          "sample-5:skipped sample-6:match sample-6:match sample-7:diverge/crash");
    CHECK(report.cases[0].reference->result == std::string("caf\xC3\xA9\0", 6));
    CHECK_CONTAINS(release.succeed("gate old-report.json --baseline baseline.json"),
                   "4 known divergences, 1 flaky");
    CHECK_CONTAINS(release.succeed("explain old-report.json sample-2"), "010 + 1");
    CHECK_CONTAINS(release.succeed("triage old-report.json"), "sample-4");
    CHECK_CONTAINS(release.succeed("matrix old-report.json"), "3/7");
    CHECK_CONTAINS(release.succeed("run --rerun old-report.json", 1), "4 cases: 0 match, 4 diverge");
    release.succeed("merge old-report.json --out merged.json");
    CHECK(readReport(release.path("merged.json")) == report);
}

TEST_CASE("its configuration, features, baseline and recording give today's run the same verdicts") {
    const FirstRelease release;
    const std::string verdicts = verdictsOf(readReport(release.path("old-report.json")));
    for (const std::string reference : {"tcl9", "recorded:recording"}) {
        const Report report =
            release.run("suite --subject old --baseline baseline.json --reference " + reference, 0);
        CHECK(verdictsOf(report) == verdicts);
        CHECK(report.cases[0].features == std::vector<std::string>{"set.sample"});
    }
    release.succeed("diff old-report.json report.json");
}

TEST_CASE("its baseline gains the new facts at an update, and loses nothing") {
    const FirstRelease release;
    release.run("suite --subject old --baseline baseline.json --update", 0);
    const std::string baseline = release.read("baseline.json");
    CHECK_CONTAINS(baseline, R"("flaky": true, "reason": "a flaky mark")");
    CHECK_CONTAINS(baseline, R"("reference": {"code": 0, "result": "11"}, "reason": "changed in Tcl 9")");
    CHECK_CONTAINS(baseline, R"({"path": "sample.test"})");
}

TEST_CASE("its documents follow today's schemas, and today's have all their members") {
    const FirstRelease release;
    CHECK(release.schemaErrors("old-report.json", "report") == "");
    CHECK(release.schemaErrors("baseline.json", "baseline") == "");
    for (const auto& [name, command] : std::initializer_list<std::pair<std::string, std::string>>{
             {"matrix", "matrix old-report.json"},
             {"triage", "triage old-report.json"},
             {"diff", "diff other-report.json old-report.json"}}) {
        CHECK(release.schemaErrors(name + ".json", name) == "");
        release.shell("tclconform " + command + " --out new.json");
        const Outcome lost = release.shell(fmt::format(
            R"(members() {{ jq -r '[paths | map(strings) | join(".")] | unique[]' "$1"; }}
            grep -vxFf <(members new.json) <(members {}.json); rm new.json)",
            name));
        CHECK(lost.out == "");
        CHECK(lost.status == 0);
    }
}

TEST_CASE("every option of the first release is still there") {
    const FirstRelease release;
    const Outcome missing = release.shell(R"(while read -r command options; do
        for option in $options; do tclconform $command --help | grep -qe "$option\b" || echo $command $option; done
    done <options.txt)");
    CHECK(missing.out == "");
}

TEST_CASE("Tcl 8.6 still passes the first release's baseline of the corpus") {
    CHECK_CONTAINS(FirstRelease().succeed("run --subject tclsh8.6 --timeout 60 --baseline corpus-tcl86.json"),
                   "149 known divergences");
}

}  // namespace
}  // namespace tclconform::testing
