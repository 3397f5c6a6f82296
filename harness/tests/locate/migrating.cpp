#include "found.h"

namespace tclconform::testing {
namespace {

void writeShapes(const Workspace& space) {
    space.write("lib/pkgIndex.tcl",
                "if {![package vsatisfies [package provide Tcl] 8.5]} {return}\n"
                "package ifneeded shapes 1.0 [list source [file join $dir shapes.tcl]]\n");
    space.write("lib/shapes.tcl",
                "package require Tcl 8.5\npackage provide shapes 1.0\n"
                "proc mask {x} {expr {$x & 077}}\n"
                "proc size {text} {string bytelength $text}\n");
    space.write("tests/a.test",
                kSuiteHeader + std::string("package require shapes\ntest a {} {mask 255} 63\n"));
}

std::string readingOf(const std::string& code, const char* list = "findings") {
    const Workspace space;
    space.write("a.tcl", code);
    const Outcome outcome = space.tclconform("migrate a.tcl --read-only --out found.json");
    return Found{outcome, nlohmann::json::parse(space.read("found.json"))}.places(list);
}

}  // namespace

TEST_CASE("a suite that loads only from its own folder is started there") {
    const Workspace workspace;
    workspace.write("module/mode.tcl", "proc mode {} {\n    expr {0644 + 0}\n}\n");
    workspace.write("module/mode.test",
                    "package require tcltest\nsource mode.tcl\ntcltest::test mode-1 {} {set m [mode]} 420\n"
                    "unset m\n");
    const Outcome outcome = workspace.tclconform("migrate module");
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.out, "1 case: mode.test::mode-1");
    CHECK_FALSE(contains(outcome.out, "not compared"));
}

TEST_CASE("checks of the version are reported and got past, and code that never ran is read") {
    const Workspace space;
    writeShapes(space);
    const Found found = findingsOf(space, "migrate . --out found.sarif --out found.html", 1);
    CHECK(found.places() ==
          "lib/pkgIndex.tcl:1 version-check; lib/shapes.tcl:1 version-check; lib/shapes.tcl:3 octal; "
          "lib/shapes.tcl:4 string-bytelength?");
    CHECK(found[2]["reference"]["result"] == "77");
    CHECK(found.document["unrun"].dump() == R"([{"file":"lib/shapes.tcl","line":4,"procedure":"::size"}])");
    CHECK_CONTAINS(found.outcome.out, "8.6 gives 63\n    9 gives 77\n");
    CHECK_CONTAINS(found.outcome.err, "--read-only");
    CHECK(space.schemaErrors("found.json", "findings").empty());
    const nlohmann::json result = nlohmann::json::parse(space.read("found.sarif"))["runs"][0]["results"][2];
    CHECK(result["ruleId"] == "octal");
    CHECK(result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] == "lib/shapes.tcl");
    CHECK_CONTAINS(space.read("found.html"), "expr {$x &amp; 077}");
    CHECK_CONTAINS(space.read("found.html"), "<code>string bytelength</code> is gone");
}

TEST_CASE("a check that is written by hand is got past too, in a project with no suite") {
    const Workspace space;
    space.write("tool",
                "#!/usr/bin/env tclsh\nif {[lindex [split $tcl_version .] 1] < 5} {error {too old}}\nputs "
                "[expr {010}]\n");
    CHECK(findingsOf(space, "migrate", 1).places() == "tool:2 version-check; tool:3 octal");
}

TEST_CASE("a module is found by name, and its check is got past in a child interpreter too") {
    const Workspace space;
    space.write("lib/tool-1.0.tm", "package require Tcl 8.6\n");
    space.write("main.tcl", "interp create c\nc eval {package require tool}\nputs [expr {010}]\n");
    CHECK(findingsOf(space, "migrate", 1).places() == "lib/tool-1.0.tm:1 version-check; main.tcl:3 octal");
}

TEST_CASE("a new error is a finding though the script catches it, and shows nothing of it") {
    const Workspace space;
    space.write("a.tcl", R"(proc kind {x} {case $x in a {return 1} default {return 2}}
proc inside {body} {namespace eval ::job $body}
set total 3
catch {kind a}
catch {inside {expr {$total + 1}}}
)");
    CHECK(findingsOf(space, "migrate", 1).places() == "a.tcl:1 case-command; a.tcl:5 namespace-variable");
}

TEST_CASE("a home-made runner may have .test files, and print the trace of an error") {
    const Workspace space;
    space.write("a.test", R"(namespace eval check {
    proc test {body} {if {[catch $body result options]} {puts "FAILED: [dict get $options -errorinfo]\nnext"}}
}
proc size {text} {
    string bytelength $text
}
check::test {size abc}
)");
    const Found found = findingsOf(space, "migrate", 1);
    CHECK(found.places() == "a.test:5 string-bytelength");
    CHECK(found[0]["cases"].size() == 1);
    CHECK(found.places("unlocated").empty());
}

TEST_CASE("an error that a runner prints is a cause, though the runner shows that it is watched") {
    const Workspace space;
    space.write("run.tcl",
                "proc size {text} {\n    string bytelength $text\n}\n"
                "if {[catch {size abc} why]} {puts \"FAILED: $why\"}\nputs [info body size]\n");
    const Found found = findingsOf(space, "migrate", 1);
    CHECK(found.places() == "run.tcl:2 string-bytelength");
    CHECK(found[0]["cases"].size() == 1);
}

TEST_CASE("a script whose cause is not found does not hide behind a finding on its first line") {
    const Workspace space;
    space.write("run.tcl",
                "package require Tcl 8.5\nputs [string equal $tcl_library /usr/share/tcltk/tcl8.6]\n"
                "proc p {} {set x 1}\nputs [info body p]\n");
    const Found found = findingsOf(space, "migrate", 1);
    CHECK(found.places() == "run.tcl:1 version-check; run.tcl:1");
    CHECK_CONTAINS(found.outcome.out, "not located");
}

TEST_CASE("a script that prints something else each time is not passed") {
    const Workspace space;
    space.write("run.tcl",
                "puts [string map {0 g 1 h 2 i 3 j 4 k 5 l 6 m 7 n 8 o 9 p} [clock microseconds]]\n");
    CHECK_CONTAINS(findingsOf(space, "migrate", 2).outcome.out, "gives another answer each time");
}

TEST_CASE("a variable that is missing only because of an earlier error is no finding") {
    const Workspace space;
    space.write("a.test",
                kSuiteHeader + std::string("test a {} -setup {\n  set size [string bytelength abc]\n}"
                                           " -body {} -cleanup {\n  unset size\n}\n"));
    CHECK(findingsOf(space, "migrate", 1).places() == "a.test:4 string-bytelength");
}

TEST_CASE("a suite may make child interpreters, and trace their making") {
    const Workspace space;
    space.write("a.test", kSuiteHeader + std::string(R"(
test safe {} {interp issafe [interp create -safe]} 1
test plain {} {[interp create] eval {expr 2}} 2
trace add execution interp leave {apply {{command code result op} {lappend ::seen $result; return other}}}
test traced {} {interp create c; lindex $seen end} c
)"));
    CHECK_CONTAINS(findingsOf(space, "migrate", 0).outcome.out, "compared 3 cases");
}

TEST_CASE("code that is only slower on the new version is given the whole time limit") {
    const Workspace space;
    space.write("slow.tcl", "if {[info tclversion] >= 9} {after 3000}\nputs done\n");
    const Found found = findingsOf(space, "migrate", 0);
    CHECK(found.places("unlocated").empty());
}

TEST_CASE("a ported project is silent, and a case that a constraint skips is a note") {
    const Workspace space;
    space.write(
        "a.test",
        kSuiteHeader + std::string("package require Tcl 8.5 9\n"
                                   "testConstraint old [package vsatisfies [package provide Tcl] 8.5]\n"
                                   "test a {} old {list} {}\n"
                                   "test b {} {\n  if {[package vsatisfies [package provide Tcl] 9-]} {\n"
                                   "    file home\n  } else {\n    file normalize ~\n  }\n} $env(HOME)\n"));
    const Found found = findingsOf(space, "migrate", 0);
    CHECK_CONTAINS(found.outcome.out, "a constraint skips 1 case");
}

TEST_CASE("code that runs on neither version is not passed") {
    const Workspace space;
    space.write("a.tcl", "package require nowhere\n");
    CHECK_CONTAINS(findingsOf(space, "migrate", 2).outcome.out, "can't find package nowhere");
    CHECK(findingsOf(space, "migrate --no-run a.tcl", 0).places().empty());
}

TEST_CASE("a file that is not UTF-8 is named at its first bad byte") {
    const Workspace space;
    space.write("main.tcl", "source names.tcl\nputs done\n");
    space.write("names.tcl", "set a 1\n# Andr\xe9\n");
    CHECK(findingsOf(space, "migrate", 1).places() == "names.tcl:2 source-encoding");
}

TEST_CASE("a baseline or a comment accepts a finding, wherever its line moves") {
    const Workspace space;
    space.write(
        "a.tcl",
        "expr {010}\nexpr {020} ;# tclconform: accept\n# tclconform: accept, as it is decimal\nexpr {030}\n");
    CHECK(findingsOf(space, "migrate --read-only", 1).places() == "a.tcl:1 octal?");
    CHECK(space.tclconform("migrate --read-only --baseline known.json").status == 2);
    CHECK(space.tclconform("migrate --read-only --baseline known.json --update").status == 0);
    space.write("a.tcl", "\n\nexpr {010}\n");
    CHECK(findingsOf(space, "migrate --read-only --baseline known.json", 0).places("accepted") ==
          "a.tcl:3 octal?");
    space.write("a.tcl", "expr {010}\nexpr {010}\n");
    CHECK(findingsOf(space, "migrate --read-only --baseline known.json", 1).places() == "a.tcl:2 octal?");
    space.write("other.json", R"({"schema": 1})");
    CHECK(space.tclconform("migrate --read-only --baseline other.json --update").status == 2);
    CHECK(space.read("other.json") == R"({"schema": 1})");
}

TEST_CASE("the reader passes over what only looks like a change") {
    CHECK(readingOf("expr {$x & 007 | 0x017 | 1.010 | 1e-010 | $y010}\n"
                    "if {$code eq \"010\"} {open $name w 0644}\n"
                    "file attributes $name -permissions 0755\n"
                    "set note {mask with 017}\nregexp {~/} $path\n# trace variable x w y\n"
                    "namespace eval a {namespace eval b {variable v}; proc f {} {return $b::v}; variable "
                    "env; set env 1}\n"
                    "proc g {} {return $a::b::v}\npackage require Tcl 8.5-\n")
              .empty());
    CHECK(readingOf("proc f {x} {\n  string is integer $x\n  glob $x\n}\n", "hints") ==
          "a.tcl:2 string-is-integer; a.tcl:3 glob-no-match");
}

TEST_CASE("the reader knows which words of a pipeline, and of the loading commands, are paths") {
    CHECK(readingOf("exec -ignorestderr ~/bin/tool\nexec ls ~/notes\nexec ls | ~ann/pager\nexec ls 2>>~/log\n"
                    "unload ~/a.so\ntcl::tm::roots {~ /opt}\nload -lazy a.so plain\nload -lazy a.so\n") ==
          "a.tcl:1 tilde?; a.tcl:3 tilde?; a.tcl:4 tilde?; a.tcl:5 tilde?; a.tcl:6 tilde?; "
          "a.tcl:7 compiled-extension?");
}

TEST_CASE("the reader looks into every kind of body") {
    CHECK(readingOf("snit::type t {\n  method m {} {expr {010}}\n}\n"
                    "switch $x {\n  a {try {} finally {incr n 010}}\n}\n"
                    "each $list {\n  puts [lindex $row 010]\n}\n"
                    "proc chmod {{mode 0644}} {expr {$mode & 1}}\n"
                    "namespace eval n {lappend auto_path lib}\n") ==
          "a.tcl:2 octal?; a.tcl:5 octal?; a.tcl:8 octal?; a.tcl:10 octal?; a.tcl:11 namespace-variable?");
}

}  // namespace tclconform::testing
