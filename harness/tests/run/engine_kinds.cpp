// Each kind of engine, on each side.
#include "fixtures/workspace.h"

namespace tclconform::testing {
namespace {

// A host made of Tcl 9, in which `string toupper` does nothing.
constexpr std::string_view kHostScript = R"(proc ::tcl::string::toupper {text} {return $text}
    apply {{} {
        if {$::env(FEATHER_IN_HARNESS) != 1} exit
        set failed [catch {uplevel #0 [read stdin]} text]
        set reply [open /dev/fd/3 w]
        puts $reply [expr {$failed ? "return: TCL_ERROR\nerror: $text" : "return: TCL_OK\nresult: $text"}]
        close $reply
    }})";

constexpr std::string_view kStatefulCases = R"(proc helper {} {return helped}
    test first {} {set state 1} 1
    test second {} {info exists state} 1
    test third {} {helper} helped)";

TEST_CASE("real differences of Tcl 8.6 and Jim are found") {
    const Workspace workspace;
    workspace.write(
        "a.test",
        "test level {} -body {apply {{} {uplevel -1 {}}}} -returnCodes error -result {bad level \"-1\"}\n"
        "test trace {} {trace info variable v} {}\ntest same {} {list a} a");
    const Report old = workspace.run("a.test --subject tclsh8.6", 1);
    CHECK(verdictsOf(old) == "level:diverge/message trace:match same:match");
    CHECK(old.cases[0].reference->result == "bad level \"-1\"");
    CHECK(old.cases[0].subject->result == "invalid command name \"-1\"");
    CHECK(old.reference.version.starts_with("9.0."));
    CHECK(old.subject.version.starts_with("8.6."));
    CHECK(caseNamed(workspace.run("a.test --subject jimsh", 1), "trace").kind == Kind::Code);
}

TEST_CASE("the name tcl9 is never Tcl 8.6") {
    const Workspace workspace;
    workspace.write("a.test", "test a {} {} {}");
    const Outcome wrong = workspace.shell("TCLCONFORM_TCL9=tclsh8.6 tclconform run a.test --subject jimsh");
    CHECK(wrong.status == 2);
    CHECK_CONTAINS(wrong.err, "must be a Tcl 9");
    const Outcome none = workspace.shell(
        "mkdir bin; ln -s $(type -P tclsh8.6) bin/tclsh; TCLCONFORM_TCL9= XDG_CACHE_HOME=$PWD PATH=bin "
        "\"$(type -P tclconform)\" run a.test --subject tclsh");
    CHECK(none.status == 2);
    CHECK_CONTAINS(none.err, "tclconform install tcl9");
}

TEST_CASE("the configuration names engines, with arguments and environment, and adds rules") {
    const Workspace workspace;
    workspace.write("project/wrap.tcl", "set given [lindex $argv 0]; source [lindex $argv 1]");
    workspace.write("project/tclconform.toml", R"([engines.mine]
        command = "tcl9 wrap.tcl"
        args = ["\"two words\""]
        env = {FLAVOUR = "mint"}
        [[normalize]]
        pattern = 'pid \d+'
        replacement = "pid N")");
    workspace.write("project/t/a.test",
                    "test a {} {concat $given $env(FLAVOUR)} {\"two words\" mint}\ntest b {} -body {list pid "
                    "[pid]} -match glob -result *");
    CHECK(verdictsOf(workspace.run("project/t --subject mine --reference mine", 0)) == "a:match b:match");
    CHECK(verdictsOf(workspace.run("project/t --subject mine --reference expected", 0)) == "a:match b:match");
    CHECK_CONTAINS(workspace.shell("cd project/t; tclconform engines").out,
                   "project/wrap.tcl '\"two words\"'");
}

TEST_CASE("a mistake in the configuration is named, with its line") {
    const Workspace workspace;
    for (const char* mistake :
         {"[limits]\ntimeuot = 3", "[limits]\ntimeout = \"3\"", "[limits]\ntimeout = -1", "\n[engines.a]",
          "\n[[normalize]]\npattern = ''\nreplacement = 'x'", "\n= 1", "[suite]\nin_place = 1"}) {
        workspace.write("tclconform.toml", mistake);
        const Outcome outcome = workspace.tclconform("engines");
        CHECK(outcome.status == 2);
        CHECK_CONTAINS(outcome.err, "tclconform.toml:2: ");
    }
}

TEST_CASE("a key of very many parts is refused, and does not crash") {
    const Workspace workspace;
    const Outcome outcome = workspace.shell(
        "{ printf 'a.%.0s' {1..100000}; echo 'a = 1'; } >tclconform.toml; tclconform engines");
    CHECK(outcome.status == 2);
    CHECK_CONTAINS(outcome.err, "tclconform.toml:1: ");
}

TEST_CASE("a host works with standard input closed") {
    const Workspace workspace;
    workspace.write("a.test", "test a {} {list 1} 1");
    CHECK(verdictsOf(workspace.run("a.test --subject host:feather <&-", 0)) == "a:match");
}

TEST_CASE("paths, channels and objects that differ by accident match") {
    const Workspace workspace;
    workspace.write("a.test", R"(test paths {} {list [makeFile {} f] [interpreter] [info script]} {}
        test channel {} {open [makeFile {} f]} {}
        test object {} {oo::object new} {})");
    workspace.write("shift.tcl", "open /dev/null; source [lindex $argv 0]");
    const Report report = workspace.run("a.test --subject 'tclsh8.6 shift.tcl'", 0);
    CHECK(report.cases[0].reference->result == "<suite>/f <engine> <suite>/a.test");
}

TEST_CASE("--isolate gives each case the file's own code, but no earlier case") {
    const Workspace workspace;
    workspace.write("a.test", kStatefulCases);
    const Report report = workspace.run("a.test --isolate --subject jimsh", 0);
    CHECK(caseNamed(report, "second").reference->result == "0");
    CHECK(caseNamed(report, "second").stale);
    CHECK(caseNamed(report, "third").reference->result == "helped");
}

TEST_CASE("a host is judged case by case, on either side") {
    const Workspace workspace;
    workspace.write("host.tcl", kHostScript);
    workspace.write(
        "a.test",
        R"(test lines {} -setup {set a 1} -body {return -level 0 "$a\nerror: \{\n"} -cleanup {unset a} -result "1\nerror: \{\n"
        test error {} -body {error a\nb} -returnCodes error -result a\nb
        test break {} -body break -returnCodes break
        test globals {} -setup {list} -body {info globals tclconform*} -result {}
        test wrong {} -body {string toupper a} -match regexp -result ^A
        test skipped {} knownBug {} {})");
    const std::string verdicts =
        "lines:match error:match break:match globals:match wrong:diverge/result skipped:skipped";
    for (const std::string sides :
         {"--subject 'host:tcl9 host.tcl'", "--reference 'host:tcl9 host.tcl' --subject tcl9",
          "--subject 'host:tcl9 host.tcl' --reference expected"}) {
        const Report report = workspace.run("a.test " + sides, 1);
        CHECK_MESSAGE(verdictsOf(report) == verdicts, sides);
        CHECK(report.selection.compare == Fields::fromNames({"code", "result"}));
    }
    CHECK(workspace.tclconform("run a.test --subject host:true").status == 2);
}

TEST_CASE("against a host the reference runs alone too, and setup and cleanup are seen") {
    const Workspace workspace;
    workspace.write("host.tcl", kHostScript);
    workspace.write(
        "a.test", std::string(kStatefulCases) + "\ntest both {} -setup {error early} -cleanup {error late}");
    const Report report = workspace.run("a.test --reference 'host:tcl9 host.tcl' --subject tcl9", 2);
    CHECK(caseNamed(report, "third").verdict == Verdict::Inconclusive);
    CHECK(caseNamed(report, "second").reference->result == "0");
    CHECK(caseNamed(report, "third").stale);
    CHECK(caseNamed(report, "both").reference->setupFailed);
    CHECK(caseNamed(report, "both").reference->cleanupError == "late");
}

TEST_CASE("expected holds a case to each of its own options") {
    const Workspace workspace;
    workspace.write("a.test", R"(test result {} {list a} b
        test code {} {error a} a
        test pattern {} -body {list {[a]}} -match regexp -result {^b}
        test errorcode {} -body {error a {} X} -errorCode Y -result a
        test output {} -body {puts a} -output b
        test cleanup {} -cleanup {error a}
        test wanted {} proposal {} {})");
    CHECK(verdictsOf(workspace.run("a.test --subject tcl9 --reference expected --constraint proposal", 1)) ==
          "result:diverge/result code:diverge/code pattern:diverge/result errorcode:diverge/errorcode "
          "output:diverge/output cleanup:diverge/code wanted:match");
}

TEST_CASE("a recording stands in for its engine, as long as it is of the same files") {
    const Workspace workspace;
    workspace.write(
        "s/a.test",
        "source [testsDirectory]/lib.tcl\ntest a {} -body {uplevel -1 {}}\ntest b {} {pwd} {}\ntest "
        "c {} {pid} {}");
    workspace.write("s/lib.tcl", "exec cat [testsDirectory]/deep/data");
    workspace.write("s/deep/data", "");
    REQUIRE(workspace.tclconform("record s --engine tcl9 --out rec").status == 0);
    const Report live = workspace.run("s --subject tclsh8.6 --skip c", 1);
    const Report recorded = workspace.run("s --subject tclsh8.6 --skip c --reference recorded:rec", 1);
    CHECK(recorded.cases == live.cases);
    CHECK(recorded.reference == EngineInfo{"recorded:rec", live.reference.version, Origin::Recorded, "", "",
                                           "", live.reference.tcltest});
    CHECK(verdictsOf(workspace.run("s --subject tcl9 --reference recorded:rec", 0)) ==
          "a:match b:match c:inconclusive");
    CHECK(verdictsOf(workspace.run("s --subject recorded:rec --skip c", 0)) == "a:match b:match");

    const auto refusal = [&](const std::string& change, const std::string& options = "") {
        const Outcome outcome =
            workspace.shell("rm -rf t r; cp -r s t; cp -r rec r; " + change +
                            "; tclconform run t --subject tcl9 --reference recorded:r " + options);
        CHECK(outcome.status == 2);
        return outcome.err;
    };
    CHECK_CONTAINS(refusal("echo >>t/a.test"), "has changed");
    CHECK_CONTAINS(refusal("echo >>t/lib.tcl"), "has changed");
    CHECK_CONTAINS(refusal("echo >>t/deep/data"), "deep/data, which it read, has changed");
    CHECK_CONTAINS(refusal("cp t/a.test t/new.test"), "does not have this file");
    CHECK_CONTAINS(refusal("truncate -s 300 r/a.test.json"), "cut short");
    CHECK_CONTAINS(refusal("rm r/recording.json"), "not a recording");
    CHECK_CONTAINS(refusal("true", "--constraint x"), "other --constraint");
}

}  // namespace
}  // namespace tclconform::testing
