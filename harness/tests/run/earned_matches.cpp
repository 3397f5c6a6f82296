// Answers that agree are not yet a match.
#include "fixtures/workspace.h"

namespace tclconform::testing {
namespace {

TEST_CASE("a case that passes on one side only diverges, unless that part is not compared") {
    const Workspace workspace;
    workspace.write("a.test", R"(customMatch numeric {apply {{a b} {expr {$a == $b}}}}
        test computed {} -body {list 63} -result [expr {077}]
        test custom {} -body {list 010} -match numeric -result 10)");
    const Report report = workspace.run("a.test --subject tclsh8.6", 1);
    CHECK(verdictsOf(report) == "computed:diverge/expectation custom:diverge/expectation");
    CHECK(report.cases[0].reference->expected == "77");
    CHECK(workspace.schemaErrors("report.json", "report").empty());
    CHECK(workspace.run("a.test --subject tclsh8.6 --compare code", 0).summary.match == 2);
}

TEST_CASE("cases that break alike have shown nothing, and are grouped by cause") {
    const Workspace workspace;
    workspace.write("a.test", R"(test fine {} {} {}
        test body {} {package require quill} {}
        test setup {} -setup {package require quill}
        test wanted {} -body {quill::run} -returnCodes error -result {no input}
        test probe {} -body {error answer}
        test wrong {} {list 1} 2)");
    CHECK(verdictsOf(workspace.run("a.test --subject tclsh8.6", 2)) ==
          "fine:match body:inconclusive setup:inconclusive wanted:inconclusive probe:match wrong:match");
    const std::string out = workspace.tclconform("run a.test --subject tclsh8.6").out;
    CHECK_CONTAINS(out, "2 cases: can't find package quill");
    CHECK_CONTAINS(out,
                   "2 stale cases: the reference does not give what the case expects\n    a.test::probe\n    "
                   "a.test::wrong");
    CHECK_CONTAINS(out, "--baseline FILE --update");

    workspace.write("b.test", "package require quill\ntest probe {} -body {quill::run}");
    CHECK_CONTAINS(workspace.tclconform("run b.test --subject tclsh8.6").out,
                   "1 case: can't find package quill");
}

TEST_CASE("a case after an error on one side is run, but is no match") {
    const Workspace workspace;
    workspace.write(
        "a.test", "test a {} {} {}\npackage require Tcl 8.5\ntest b {} {list 1} 1\ntest c {} {expr {010}} 8");
    const Report old = workspace.run("a.test --subject tclsh8.6", 1);
    CHECK(verdictsOf(old) == "a:match b:inconclusive c:diverge/result");
    CHECK(old.cases[1].reference->result == "1");
    CHECK(verdictOf(old.files[0]) == Verdict::Diverge);
    CHECK(verdictsOf(workspace.run("a.test --subject tcl9 --reference tclsh8.6", 1)) ==
          "a:match b:diverge/stopped c:diverge/result");
}

TEST_CASE("what only the subject defines, or runs, is a divergence") {
    const Workspace workspace;
    workspace.write("a.test", "test a {} {} {}\nif {[info tclversion] < 9} {test b {} {} {}}");
    CHECK(verdictsOf(workspace.run("a.test --subject tclsh8.6", 1)) == "a:match b:diverge/extra");
    workspace.write("a.test",
                    "testConstraint loads [expr {![catch {package require Tcl 8}]}]\ntest a {} {} {}\ntest b "
                    "{} loads {} {}");
    const Report report = workspace.run("a.test --subject tclsh8.6", 1);
    CHECK(verdictsOf(report) == "a:match b:skipped");
    CHECK_CONTAINS(report.files[0].problems.at(0).message, "for want of loads");
}

TEST_CASE("a file may end in any way that leaves no case out, if both sides do") {
    const Workspace workspace;
    workspace.write("fine.test", "test fine {} {} {}");
    for (const auto& [ending, status] : std::initializer_list<std::pair<std::string, int>>{
             {"exit", 0},
             {"exit 1", 0},
             {"if 1 return\ncleanupTests", 0},
             {"return\ntest b {} {} {}", 0},
             {"if 1 return\ntest b {} {} {}", 2},
             {"exit [expr {[info tclversion] < 9}]", 1},
             {"if {[info tclversion] < 9} exit\ncleanupTests", 1}}) {
        workspace.write("a.test", "test a {} {} {}\n" + ending);
        workspace.run("a.test --subject tclsh8.6", status);
    }
    workspace.write("a.test", "if {![catch {package require quill}]} {\n    test a {} {} {}\n}");
    CHECK(workspace.run(". --subject tclsh8.6", 2).files[0].problems.at(0).kind == ProblemKind::Empty);
}

}  // namespace
}  // namespace tclconform::testing
