// Measuring a suite, and what `run` makes of the measurements.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "fixtures/workspace.h"
#include "triage/next_steps.h"

namespace tclconform::testing {
namespace {

constexpr std::string_view kMeasuredCases = R"(
test first {} -body {proc p {} {return 1}; p} -cleanup {catch {rename p {}}} -result 1
test untaken {} -body {if 0 {lsort {}}; set x lrange} -result lrange
test computed {} -body {set c lrange; $c {a b} 0 0} -result a
test prefix {} -body {string len [expr {abs(-10)}]} -result 2
test library {} -body {tcl_endOfWord {ab c} 0} -result 2
test child {} -setup {interp create c} -body {c eval {lreverse {a b}}} -cleanup {interp delete c} -result {b a}
test swallowed {} -body {catch {lpop absent}} -result 1
test popped {} -body {set l {a b}; lpop l} -result b
test both {} -body {set l {a b}; dict getdef {} k [lpop l]} -result b
test raised {} -body {lindex a x} -returnCodes error -match glob -result bad*
test caught {} -body {list [catch {lindex a x} m] $m 5} -match glob -result 1*
test own {} -body {list [catch {error "my own"} m] $m} -result {1 {my own}}
test skipped {} -constraints never -body {trace info variable x}
test series {} -body {info exists ::mended} -result 0
)";

void measureSuite(const Workspace& workspace, const std::string& options = "") {
    workspace.write("s/a.test", kMeasuredCases);
    workspace.write("s/features.toml",
                    "[[feature]]\nname = 'list.pop'\ncases = ['popped', 'both']\n"
                    "[[feature]]\nname = 'error.caught'\ncases = ['caught']\n");
    const Outcome outcome = workspace.tclconform("ladder s --update " + options);
    REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
}

std::string namesIn(const Report& report) {
    std::string names;
    for (const Case& item : report.cases) names += (names.empty() ? "" : " ") + item.name;
    return names;
}

TEST_CASE("a case needs what it runs itself, and not what it only mentions or can do without") {
    const Workspace workspace;
    measureSuite(workspace);
    const Report report = workspace.run("s --subject tcl9", 0);
    const auto factsOf = [&](const char* name) {
        const Case& item = caseNamed(report, name);
        return fmt::format("{}: {}", item.tier, fmt::join(item.needs, ","));
    };
    CHECK(factsOf("first") == "1: catch,proc,return");
    CHECK(factsOf("untaken") == "1: if,set");
    CHECK(factsOf("computed") == "2: lrange,set");
    CHECK(factsOf("prefix") == "2: abs(),expr,string length");
    CHECK(factsOf("library") == "6: tcl_endOfWord");
    CHECK(factsOf("child") == "5: interp create,interp delete,lreverse");
    CHECK(factsOf("skipped") == "4: trace info");
    CHECK(report.tiers.at(0) == "the first twenty commands");
    CHECK(workspace.schemaErrors("report.json", "report").empty());
}

TEST_CASE("run selects by tier, by feature and by what to do without, and runs no other case") {
    const Workspace workspace;
    measureSuite(workspace);
    const std::string subject =
        " --subject " +
        workspace.plantedEngine("fragile", "auto_load tcl_endOfWord; proc tcl_endOfWord args {exit 3}");
    CHECK(namesIn(workspace.run("s --tier 1" + subject, 0)) == "first untaken raised caught own");
    CHECK(namesIn(workspace.run("s --tier 2 --match '*r*' --skip 'f*'" + subject, 0)) ==
          "prefix raised series");
    CHECK(namesIn(workspace.run("s --feature list,error.c*" + subject, 0)) == "popped both caught");
    CHECK(namesIn(workspace.run("s --feature list --without dict" + subject, 0)) == "popped");
    CHECK(namesIn(workspace.run("s --tier 3 --without 'l*,info exists,*()'" + subject, 0)) ==
          "first untaken");
    for (const char* wrong : {"--tier 0", "--tier 7", "--feature lis", "--feature ''", "--without nosuch"})
        CHECK_MESSAGE(workspace.tclconform("run s " + std::string(wrong)).status == 2, wrong);

    workspace.shell("rm s/ladder.json");
    CHECK(namesIn(workspace.run("s --feature list --subject tcl9", 0)) == "popped both");
    CHECK_CONTAINS(workspace.tclconform("run s --tier 1").err, "tclconform ladder --update");
}

TEST_CASE("a case that needs what the subject lacks is blocked, even if catch hides that") {
    const Workspace workspace;
    measureSuite(workspace);
    const Report report = workspace.run("s --subject tclsh8.6", 1);
    CHECK(caseNamed(report, "swallowed").kind == Kind::Blocked);
    CHECK(caseNamed(report, "popped").blockedBy == std::vector<std::string>{"lpop"});
    CHECK(caseNamed(report, "both").blockedBy == std::vector<std::string>{"dict getdef", "lpop"});
    CHECK(report.summary.blocked == 3);
    CHECK_CONTAINS(workspace.tclconform("run s --subject tclsh8.6").out,
                   "Build next: lpop, which unblocks 2 cases of the 3 that need it\n"
                   "then        dict getdef, which unblocks 1 case\n");
    CHECK_CONTAINS(workspace.tclconform("explain report.json both").out,
                   "the subject lacks dict getdef, lpop");
}

TEST_CASE("a command that crashes the probe is not taken to be missing, nor does it hide those that are") {
    const Workspace workspace;
    measureSuite(workspace);
    const std::string engine = workspace.plantedEngine(
        "odd", "rename lpop {}; auto_load tcl_endOfWord; proc tcl_endOfWord args {exit 3}");
    const Report report = workspace.run("s --subject " + engine, 1);
    CHECK(caseNamed(report, "library").kind == Kind::Crash);
    CHECK(report.summary.blocked == 3);
}

TEST_CASE("the wording of errors can be ignored, also where a case shows one that it caught") {
    const Workspace workspace;
    measureSuite(workspace);
    const std::string cases = "s --match raised --match caught --match own --subject ";
    const Report strict = workspace.run(cases + "jimsh", 1);
    CHECK(verdictsOf(strict) == "raised:diverge/message caught:diverge/result own:match");
    CHECK(strict.summary.lenientMatch() == 3);
    CHECK_CONTAINS(workspace.tclconform("run " + cases + "jimsh").out,
                   "33.3% strictly, and 100.0% if the wording");
    CHECK(workspace.run(cases + "jimsh --compare code,value", 0).summary.match == 3);

    // The case's own message is a value, and so is all that stands beside a message.
    const std::string engine = workspace.plantedEngine("wrong", R"(
        rename error raise; proc error {message args} {raise "not $message" {*}$args}
        rename list enlist; proc list args {if {[lindex $args end] eq 5} {lset args end 6}; set args})");
    CHECK(workspace.run(cases + engine + " --compare code,value", 1).summary.diverge == 2);
}

TEST_CASE("no engine loses a point where the releases of 9.0 disagree") {
    const Workspace workspace;
    const auto release = [&](const std::string& name, const std::string& version) {
        return workspace.plantedEngine(
            name, "set mended 1; proc ::tcl::info::patchlevel {} {return " + version + "}");
    };
    const std::string subject = " --subject " + workspace.plantedEngine("subject", "set mended 1");
    measureSuite(workspace, "--release " + release("next", "9.1.0"));
    CHECK(caseNamed(workspace.run("s" + subject, 1), "series").changesIn ==
          std::vector<std::string>{"9.1.0"});

    measureSuite(workspace, "--release " + release("patched", "9.0.9"));
    const Report report = workspace.run("s" + subject, 0);
    CHECK(caseNamed(report, "series").verdict == Verdict::Inconclusive);
    CHECK(report.summary.disputed == 1);
    CHECK(caseNamed(workspace.run("s --subject tcl9", 0), "series").verdict == Verdict::Match);
}

TEST_CASE("--check sees a file that changed, came or went, and --update measures only those") {
    const Workspace workspace;
    measureSuite(workspace);
    const std::string measured = workspace.read("s/ladder.json");
    CHECK(workspace.tclconform("ladder s --check").status == 0);
    for (const char* change :
         {"echo 'test b {} {} {}' >s/b.test", "echo 'test c {} {} {}' >>s/b.test", "rm s/b.test"}) {
        workspace.shell(change);
        CHECK_MESSAGE(workspace.tclconform("ladder s --check").status == 1, change);
        CHECK_CONTAINS(workspace.tclconform("ladder s --update").out,
                       workspace.has("s/b.test") ? "Measured 1 file" : "Measured 0");
    }
    CHECK(workspace.read("s/ladder.json") == measured);

    workspace.write("s/ladder.json", measured.substr(0, measured.size() / 2));
    const Outcome damaged = workspace.tclconform("run s");
    CHECK(damaged.status == 2);
    CHECK_CONTAINS(damaged.err, "s/ladder.json");
}

TEST_CASE("two things that are only useful together are still worth building") {
    NextSteps steps;
    const auto block = [&](int count, const std::vector<std::string>& obstacles) {
        Case item;
        item.blockedBy = obstacles;
        while (count-- > 0) steps.add(item);
    };
    block(10, {"coroutine", "yield"});
    block(3, {"trace"});
    CHECK(steps.best(5) == std::vector<NextStep>{{"coroutine", 0, 10}, {"yield", 10, 10}, {"trace", 3, 3}});
}

}  // namespace
}  // namespace tclconform::testing
