// A file runs as it does under `ENGINE FILE`, from the user's folder.
#include <fmt/core.h>

#include "fixtures/workspace.h"

namespace tclconform::testing {
namespace {

const std::string kHeader = "package require tcltest\nnamespace import ::tcltest::*\n";

void checkAllPass(const Report& report, std::size_t count) {
    CHECK(report.summary.match == count);
    for (const Case& item : report.cases)
        CHECK_FALSE_MESSAGE(item.stale, item.name, ": ", item.reference->result);
}

TEST_CASE("a case sees the frames, channels and names that it sees without the harness") {
    const Workspace workspace;
    workspace.write("t/a.test", kHeader + R"(set facts {
            list [info frame] [file tail [dict get [info frame 1] file]] [lsort [chan names]] \
                [lsort [namespace children ::]] [lsort [info globals]] [lsort [info commands ::tcltest::*]] \
                [lsort [info procs]] [file size [info script]] [glob -nocomplain -types hidden -tails -dir t .t*] \
                [expr {[testsDirectory] eq [pwd]}] $::tcltest::testLevel [interp children] $argv
        }
        test facts {} -body $facts -match regexp -result {}
        test line {} {dict get [info frame 1] line} 10
        test stock {} {puts [eval $facts]} {})");
    for (const std::string engine : {"$TCL9", "tclsh8.6"}) {
        const Report report = workspace.run(fmt::format("t --subject {0} --reference {0}", engine), 0);
        checkAllPass(report, 3);
        CHECK(caseNamed(report, "stock").reference->output == workspace.shell(engine + " t/a.test").out);
    }
}

TEST_CASE("nothing is imported for a file that has a header, and all for one that has none") {
    const Workspace workspace;
    workspace.write("lib.tcl", "proc answer {} {return 42}");
    workspace.write("t/header.test",
                    "package require tcltest\ntcltest::test a {} {info commands makeFile} {}");
    workspace.write("t/none.test", "source [testsDirectory]/../lib.tcl\ntest b {} {answer} 42\ncleanupTests");
    workspace.write("t/sources.test", "source lib.tcl\ntest c {} {answer} 42");
    checkAllPass(workspace.run("t --subject tclsh8.6", 0), 3);
}

TEST_CASE("engines and files see none of each other's files, and the project stays as it was") {
    const Workspace workspace;
    for (const std::string name : {"a", "b", "c"}) {
        workspace.write("p/t/" + name + ".test", kHeader + R"(test fresh {} {
                list [file exists made] [file exists $env(TMPDIR)/made] [viewFile data] [viewFile ../beside] [file exists old/x]
            } {0 0 one two 1}
            close [open made w]; close [open $env(TMPDIR)/made w]; makeFile changed data; file delete -force old)");
    }
    workspace.write("p/data", "one");
    workspace.write("p/old/x", "");
    workspace.write("beside", "two");
    const std::string listing = "find p -printf '%p %s %T@\\n' | sort";
    const std::string before = workspace.shell(listing).out;
    // `record` always takes a copy, where `run` has an overlay if it can.
    for (const std::string command :
         {"run t --subject tclsh8.6 -j 2", "record t --engine tcl9 --out ../rec -j 1",
          "run t --subject expected --reference recorded:../rec"}) {
        const Outcome outcome = workspace.shell("cd p; tclconform " + command);
        CHECK_MESSAGE(outcome.status == 0, outcome.out, outcome.err);
        CHECK_FALSE(contains(outcome.out, "stale"));
        CHECK(workspace.shell(listing).out == before);
    }
    CHECK(workspace.shell("cd p; tclconform run t/a.test --subject expected --in-place && test -e made")
              .status == 0);
}

TEST_CASE("the two sides of a slow file do not fail by colliding outside the project") {
    const Workspace workspace;
    workspace.write("p/a.test", fmt::format(R"(test lock {{}} -body {{
            close [open {0} {{WRONLY CREAT EXCL}}]; after 2000; file delete {0}
        }} -result {{}})",
                                            workspace.path("lock").string()));
    const Outcome outcome = workspace.shell("cd p; tclconform run a.test --subject tclsh8.6 --timeout 60");
    CHECK_MESSAGE(outcome.status == 0, outcome.out);
}

TEST_CASE("the files that a suite leaves can be compared") {
    const Workspace workspace;
    workspace.write("a.test", "test a {} {exec echo [expr {010}] >out.txt; exec echo 1 >same.txt} {}");
    workspace.run("a.test --subject tclsh8.6", 0);
    const Report report = workspace.run("a.test --subject tclsh8.6 --compare-files", 1);
    REQUIRE(report.files[0].problems.size() == 1);
    CHECK_CONTAINS(report.files[0].problems[0].message, "out.txt with other contents");
}

TEST_CASE("linked folders are searched, and keep their names") {
    const Workspace workspace;
    workspace.write("store/deep/a.test",
                    kHeader + "test a {} {file tail [file dirname [info script]]} linked");
    workspace.shell("mkdir t; ln -s ../store/deep t/linked; ln -s .. t/up; ln -s . store/deep/again");
    CHECK(workspace.run("t --subject tclsh8.6", 0).cases.at(0).id == "linked/a.test::a");
    checkAllPass(workspace.run("t --subject tclsh8.6", 0), 1);
    checkAllPass(workspace.run("t/linked --subject tclsh8.6", 0), 1);
}

TEST_CASE("cases inside cases and in child interpreters are cases") {
    const Workspace workspace;
    workspace.write("a.test", kHeader + R"(test outer {} -body {
            puts before
            test inner {} {expr {010}} 8
        }
        interp create child
        child eval {
            interp create grandchild
            grandchild eval {package require tcltest; tcltest::test deep {} {if {[info tclversion] < 9} exit} {}}
            package require tcltest
            tcltest::test shallow {} {expr {010}} 8
        }
        test last {} {} {})");
    for (const std::string way : {"", " --isolate"}) {
        const Report report = workspace.run("a.test --subject tclsh8.6" + way, 1);
        CHECK(verdictsOf(report) ==
              "outer:match inner:diverge/result deep:diverge/crash shallow:diverge/result last:match");
        CHECK(caseNamed(report, "outer").reference->output == "before\n");
        CHECK(caseNamed(report, "inner").line == 5);
    }
}

TEST_CASE("cases in other processes cannot differ unseen") {
    const Workspace workspace;
    workspace.write("other.tcl", kHeader + "test far {} {expr {010}} 8\ncleanupTests");
    workspace.write("a.test", kHeader + "test near {} {} {}\nexec [interpreter] other.tcl >@stdout");
    CHECK(workspace.run("a.test --subject tclsh8.6", 1).files[0].problems.at(0).kind == ProblemKind::Totals);
}

TEST_CASE("the working folder, a first script and tcltest's options come from options or the configuration") {
    const Workspace workspace;
    workspace.write("t/data", "here");
    workspace.write("first.tcl", "proc helper {} {return helped}");
    workspace.write(
        "t/a.test",
        kHeader + "loadTestedCommands\ntest a {} wanted {list [viewFile data] [helper] $x} {here helped 1}");
    for (const std::string engine : {"tclsh8.6", "jimsh"}) {
        checkAllPass(workspace.run("t --workdir own --preload first.tcl --tcltest '-load {set x 1}' "
                                   "--constraint wanted --subject " +
                                       engine,
                                   0),
                     1);
    }
    workspace.write("t/tclconform.toml",
                    "[suite]\nworkdir = '.'\npreload = ['../first.tcl']\ntcltest = '-load {set x 1}'");
    CHECK(
        workspace.shell("TCLTEST_OPTIONS='-constraints wanted' tclconform run t --subject tclsh8.6").status ==
        0);
    CHECK_CONTAINS(workspace.tclconform("run t --subject tclsh8.6 --tcltest '-bogus 1'").out,
                   "unknown option -bogus");
}

TEST_CASE("the set-up is taken from all.tcl, however that runs its files") {
    const Workspace workspace;
    workspace.write("t/a.test", kHeader + "test a {} ready {list $env(MODE) [viewFile fixture]} {on made}");
    const std::string setUp =
        kHeader + "set env(MODE) on\nmakeFile made fixture\nconfigure -constraints ready\n";
    for (const std::string running :
         {"configure -testdir [file dirname [info script]]\nexit [runAllTests]", "runAllTests",
          "configure -singleproc 1 -testdir [file dirname [info script]]\nrunAllTests",
          "foreach f [glob [file dirname [info script]]/*.test] {source $f}\ncleanupTests"}) {
        CAPTURE(running);
        workspace.write("t/all.tcl", setUp + running);
        for (const std::string engine : {"tclsh8.6", "jimsh"})
            checkAllPass(workspace.run("t --subject " + engine, 0), 1);
    }
    workspace.shell("ln -s t linked");
    checkAllPass(workspace.run("linked --subject tclsh8.6", 0), 1);
    CHECK(verdictsOf(workspace.run("t --subject tclsh8.6 --runner none", 2)) == "a:skipped");

    workspace.write("t/broken.test", "error broken");
    workspace.write("t/all.tcl", setUp + "configure -notfile broken.test\nrunAllTests");
    CHECK(workspace.run("t --subject tclsh8.6", 0).files.at(1).excluded);
    CHECK(workspace.run("t/broken.test --subject tclsh8.6", 2).files.at(0).problems.at(0).message ==
          "broken");

    workspace.write("t/all.tcl", "package require Tcl 8.5\n" + setUp + "runAllTests");
    CHECK_CONTAINS(workspace.run("t --subject tclsh8.6", 1).files.at(0).problems.at(0).message,
                   "all.tcl: version conflict");
}

TEST_CASE("a file may replace the commands that the observer uses") {
    const Workspace workspace;
    workspace.write("a.test", kHeader + R"(test closes {} {close [open /dev/null]} {}
        proc open args {return mocked}
        proc close args {}
        test mocked {} {open x} mocked)");
    checkAllPass(workspace.run("a.test --subject tclsh8.6", 0), 2);
}

}  // namespace
}  // namespace tclconform::testing
