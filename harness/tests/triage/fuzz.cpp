#include <fmt/core.h>

#include <algorithm>

#include "fixtures/workspace.h"
#include "support/text.h"

namespace tclconform::testing {
namespace {

template <typename Predicate>
bool anyCase(const Report& report, Predicate predicate) {
    return std::any_of(report.cases.begin(), report.cases.end(), predicate);
}

TEST_CASE("feather and Tcl 9 agree on a short run") {
    const Outcome outcome = Workspace().tclconform("fuzz --seed 1 --count 1000 --reduce-time 10 --out found");
    CHECK_MESSAGE(outcome.status == 0, outcome.out, outcome.err);
}

TEST_CASE("Tcl 9 has no finding against itself, and nearly all programs are compared to their end") {
    const Workspace workspace;
    const Outcome outcome = workspace.tclconform("fuzz --subject tcl9 --seed 2 --count 500 --out found");
    CHECK_MESSAGE(outcome.status == 0, outcome.out, outcome.err);
    CHECK_CONTAINS(outcome.out, "500 programs of seed 2");
    CHECK(std::filesystem::is_empty(workspace.path("found")));
    const std::size_t partly = outcome.out.find(" compared only up to");
    REQUIRE(partly != std::string::npos);
    CHECK(std::stoi(outcome.out.substr(outcome.out.rfind('\n', partly))) < 50);
}

// Runs the findings, which must all diverge, and expect what Tcl 9 gives.
Report findingsForTcl86(const Workspace& workspace, const std::string& options) {
    REQUIRE(workspace.tclconform("fuzz --subject tclsh8.6 --out found " + options).status == 1);
    Report report = workspace.run("found --subject tclsh8.6 --quiet", 1);
    CHECK(report.summary.diverge == report.summary.total);
    CHECK_FALSE(anyCase(report, [](const Case& item) { return item.stale; }));
    return report;
}

TEST_CASE("with no hints it finds the known differences of Tcl 8.6") {
    const Report report = findingsForTcl86(Workspace(), "--count 2000 --reduce-time 0");
    const auto found = [&](std::string_view cause, std::string_view code) {
        return anyCase(report, [&](const Case& item) {
            return contains(item.description, cause) && contains(item.source.body, code);
        });
    };
    CHECK(found("a write trace does not run", "upvar"));
    CHECK(found("bad level", " -1"));
    CHECK(found("an error is not raised: can't ...: no such variable", "namespace eval"));
    CHECK(found("missing command: const", "const"));
}

TEST_CASE("a finding is reduced to the steps that cause it") {
    const Report report = findingsForTcl86(
        Workspace(),
        "--count 250 --reduce-time 250 --compare code --without aliases,array-defaults,array-for,"
        "array-searches,constants,coroutines,dicts,global,info,namespaces,objects,redefinition,tailcall,"
        "try,unset,uplevel,variable");
    CHECK(anyCase(report, [](const Case& item) {
        const std::string& body = item.source.body;
        return contains(item.description, "trace does not run") && contains(body, "trace add variable") &&
               contains(body, "upvar") && contains(body, "(") && splitText(body, "\n").size() < 12;
    }));
}

TEST_CASE("a crash is reduced to the step that causes it, the same with any number of jobs") {
    const Workspace workspace;
    const std::string engine = workspace.plantedEngine("fragile", "rename lset {}; proc lset args {exit 3}");
    for (const std::string jobs : {"1", "2"}) {
        const Outcome outcome = workspace.tclconform(
            fmt::format("fuzz --subject {0} --count 200 -j {1} --out found{1}", engine, jobs));
        CHECK(outcome.status == 1);
        CHECK_CONTAINS(outcome.out, "a crash: the process exited with status 3");
        CHECK_CONTAINS(outcome.out, "200 programs");
    }
    CHECK(workspace.shell("diff -r found1 found2").status == 0);
    const Report report = workspace.run("found1 --subject " + engine, 1);
    REQUIRE(report.cases.size() == 1);
    CHECK_MESSAGE(splitText(trimmed(report.cases[0].source.body), "\n").size() == 1,
                  report.cases[0].source.body);
    CHECK_CONTAINS(workspace.shell("\"$TCL9\" found1/*.test").out, "Total\t1\tPassed\t1");
}

TEST_CASE("features that an interpreter lacks can be left out") {
    const Workspace workspace;
    const std::string fuzz = "fuzz --count 100 --reduce-time 0 --out found --subject " +
                             workspace.plantedEngine("plain", "rename const {}; rename coroutine {}");
    const Outcome everything = workspace.tclconform(fuzz);
    CHECK_CONTAINS(everything.out, "missing command: coroutine");
    CHECK_CONTAINS(everything.out, "(not fully reduced)");
    CHECK(workspace.tclconform(fuzz + " --without constants,coroutines").status == 0);
    const Outcome unknown = workspace.tclconform(fuzz + " --without sockets");
    CHECK(unknown.status == 2);
    CHECK_CONTAINS(unknown.err, "no feature \"sockets\": choose from aliases, array");
}

}  // namespace
}  // namespace tclconform::testing
