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
    const Outcome outcome =
        Workspace().tclconform("fuzz --timeout 60 --seed 1 --count 100 --reduce-time 10 --out found");
    CHECK_MESSAGE(outcome.status == 0, outcome.out, outcome.err);
    CHECK_FALSE(contains(outcome.out, "Left out"));
}

TEST_CASE("Tcl 9 has no finding against itself, and nearly all programs are compared to their end") {
    const Workspace workspace;
    const Outcome outcome =
        workspace.tclconform("fuzz --timeout 60 --subject tcl9 --seed 2 --count 100 --out found");
    CHECK_MESSAGE(outcome.status == 0, outcome.out, outcome.err);
    CHECK_CONTAINS(outcome.out, "100 programs of seed 2");
    CHECK(std::filesystem::is_empty(workspace.path("found")));
    const std::size_t partly = outcome.out.find(" compared only up to");
    REQUIRE(partly != std::string::npos);
    CHECK(std::stoi(outcome.out.substr(outcome.out.rfind('\n', partly))) < 20);
}

// Runs the findings, which must all diverge, and expect what Tcl 9 gives.
Report findingsForTcl86(const Workspace& workspace, const std::string& options) {
    REQUIRE(workspace.tclconform("fuzz --timeout 60 --subject tclsh8.6 --out found " + options).status == 1);
    Report report = workspace.run("found --subject tclsh8.6 --quiet", 1);
    CHECK(report.summary.diverge == report.summary.total);
    CHECK_FALSE(anyCase(report, [](const Case& item) { return item.stale; }));
    return report;
}

TEST_CASE("with no hints it finds the known differences of Tcl 8.6") {
    const Report report = findingsForTcl86(Workspace(), "--count 400 --without values --reduce-time 0");
    const auto found = [&](std::string_view cause, std::string_view code) {
        return anyCase(report, [&](const Case& item) {
            return contains(item.description, cause) && contains(item.source.body, code);
        });
    };
    CHECK(found("a write trace does not run", "upvar"));
    CHECK(found("bad level", " -1"));
    CHECK(found("an error is not raised: can't ...: no such variable", "namespace eval"));
    CHECK_FALSE(found("missing command", ""));
}

TEST_CASE("a finding is reduced to the steps that cause it") {
    const Report report = findingsForTcl86(
        Workspace(),
        "--count 80 --reduce-time 250 --compare code --without aliases,array-defaults,array-for,"
        "array-searches,constants,coroutines,dicts,global,info,namespaces,objects,redefinition,tailcall,"
        "try,unset,uplevel,values,variable");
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
            fmt::format("fuzz --timeout 60 --subject {0} --count 8 --no-probe --without "
                        "frames,strings,dicts,expr,format,scan,binary,regexp,control -j {1} --out found{1}",
                        engine, jobs));
        CHECK(outcome.status == 1);
        CHECK_CONTAINS(outcome.out, "a crash: the process exited with status 3");
        CHECK_CONTAINS(outcome.out, "8 programs");
    }
    CHECK(workspace.shell("diff -r found1 found2").status == 0);
    const Report report = workspace.run("found1 --subject " + engine, 1);
    REQUIRE(report.cases.size() == 1);
    CHECK_MESSAGE(splitText(trimmed(report.cases[0].source.body), "\n").size() == 1,
                  report.cases[0].source.body);
    CHECK_CONTAINS(workspace.shell("\"$TCL9\" found1/*.test").out, "Total\t1\tPassed\t1");
}

TEST_CASE("it keeps to what the subject has, unless it is told not to ask") {
    const Workspace workspace;
    const std::string engine = workspace.plantedEngine("plain", R"(
        rename const {}; rename coroutine {}; rename ::tcl::mathfunc::isqrt {}
        namespace ensemble configure dict -map [dict remove [namespace ensemble configure dict -map] getdef getwithdefault]
        rename lsort real_lsort
        proc lsort args {if {"-stride" in $args} {error no}; tailcall real_lsort {*}$args})");
    const std::string fuzz = "fuzz --timeout 60 --count 60 --reduce-time 0 --out found --subject " + engine;
    const Outcome fitted = workspace.tclconform(fuzz);
    CHECK_MESSAGE(fitted.status == 0, fitted.out);
    for (const char* part : {"const, coroutine, dict getdef", "expr {isqrt(1)}", "lsort -stride 2"})
        CHECK_CONTAINS(fitted.out, part);

    const Outcome everything = workspace.tclconform(fuzz + " --no-probe --without values");
    CHECK_CONTAINS(everything.out, "missing command: coroutine");
    CHECK_CONTAINS(everything.out, "(not fully reduced)");
    CHECK(workspace.tclconform(fuzz + " --no-probe --without values,constants,coroutines").status == 0);
    const Outcome unknown = workspace.tclconform(fuzz + " --without sockets");
    CHECK(unknown.status == 2);
    CHECK_CONTAINS(unknown.err, "no feature \"sockets\": choose from aliases, array");
    CHECK(workspace.tclconform(fuzz + " --without frames,values").status == 2);
}

TEST_CASE("a host with only the first twenty commands is fuzzed within them") {
    const Outcome outcome = Workspace().tclconform(
        R"(fuzz --timeout 60 --count 12 --out found --subject "host:$TCL9 $SOURCE/harness/tests/ladder/twenty_commands.tcl")");
    CHECK_MESSAGE(outcome.status == 0, outcome.out, outcome.err);
    CHECK_CONTAINS(outcome.out, "12 programs");
}

TEST_CASE("a write through a link to an element of a deleted array is found in few programs") {
    const Workspace workspace;
    const std::string engine = workspace.plantedEngine("forgiving", R"(
        rename set real_set
        proc set args {
            catch {uplevel 1 [list ::real_set {*}$args]} result options
            if {[string match {can't set*deleted array} $result]} {return [lindex $args 1]}
            return -options $options $result
        })");
    CHECK_CONTAINS(
        workspace.tclconform("fuzz --timeout 60 --count 200 --reduce-time 0 --out found --subject " + engine)
            .out,
        "an error is not raised: can't ...: upvar refers to element in deleted array");
}

TEST_CASE("a fault in each area of values is found by default") {
    const Workspace workspace;
    const std::string engine = workspace.plantedEngine("faulty", R"(
        proc plant {name test change} {
            rename $name ::real_$name
            proc ::$name args "if {$test} {$change}; tailcall ::real_$name {*}\$args"
        }
        plant lsearch {"-all" in $args && "-not" in $args} {set args [lreplace $args 0 0]}
        plant format {[string match {%*#*o} [lindex $args 0]]} {lset args 0 %o}
        plant scan {[string match {%\[^*} [lindex $args 1]]} {lset args 1 %s}
        plant regsub {"-start" in $args && "-all" in $args} {set args [lrange $args 1 end]}
        plant lreplace {[lindex $args 1] eq "-1"} {lset args 1 1}
        rename ::tcl::mathfunc::round {}
        proc ::tcl::mathfunc::round x {expr {entier($x + 0.5)}})");
    const Outcome outcome =
        workspace.tclconform("fuzz --timeout 60 --count 300 --reduce-time 0 --out found --subject " + engine);
    for (const char* command : {"lsearch", "format", "scan", "regsub", "lreplace", "expr"})
        CHECK_CONTAINS(outcome.out, std::string("a wrong result in ") + command);
}

}  // namespace
}  // namespace tclconform::testing
