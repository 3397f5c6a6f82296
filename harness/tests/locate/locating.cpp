#include "found.h"

namespace tclconform::testing {
namespace {

// The suite sources lib.tcl. Its own cases start at line 4.
Found located(const std::string& library, const std::string& cases,
              const std::string& options = "--subject tclsh8.6") {
    const Workspace space;
    space.write("lib.tcl", library);
    space.write("a.test", kSuiteHeader + ("source lib.tcl\n" + cases) + "\ncleanupTests\n");
    return findingsOf(space, "locate a.test " + options, 1);
}

}  // namespace

TEST_CASE("one place has all its cases, with the values, both answers and the calls") {
    const Found found = located(
        "proc low {bits} {\n  return [expr {$bits & 017}]\n}\nproc show {n} {\n  format <%s> [low $n]\n}\n",
        "test a {} {show 31} <15>\ntest same {} {show 1} <1>\ntest b {} {show 255} <15>");
    CHECK(found.places() == "lib.tcl:2 octal");
    CHECK(found[0]["command"] == "expr {$bits & 017}");
    CHECK(found[0]["values"].dump() == R"([{"name":"$bits","value":"31"}])");
    CHECK(found[0]["reference"]["result"] == "17");
    CHECK(found[0]["subject"]["result"] == "15");
    CHECK(found[0]["cases"].dump() == R"(["a.test::a","a.test::b"])");
    CHECK(found[0]["calls"][0]["line"] == 5);
    CHECK(found[0]["calls"][1]["file"] == "a.test");
    CHECK_CONTAINS(found.outcome.out, "tclsh8.6 gives 15");
}

TEST_CASE("a cause is found in a template of code, and in a child interpreter") {
    CHECK(located("proc mask {x} [string map {@LOW@ 1} {\n  set low @LOW@\n  expr {$x & 077}\n}]\n",
                  "test a {} {mask 255} 63")
              .places() == "lib.tcl:3 octal");
    CHECK(
        located("set child [interp create]\n$child eval {\n  proc mask {x} {\n    expr {$x & 077}\n  }\n}\n",
                "test a {} {$child eval mask 255} 63")
            .places() == "lib.tcl:4 octal");
    CHECK(located(
              "proc mask {x} {\n  expr {$x & 077}\n}\n",
              "test a {} {interp create c; c eval {source lib.tcl}; list [mask 1] [c eval mask 255]} {1 63}")
              .places() == "lib.tcl:2 octal");
}

TEST_CASE("a child that lacks the usual commands is left alone") {
    const Found found = located(
        "interp create small\nsmall eval {rename lappend {}; set x [list 1]}\nproc mask {x} {\n  expr {$x & "
        "077}\n}\n",
        "test a {} {mask 255} 63");
    CHECK(found.places() == "lib.tcl:4 octal");
}

TEST_CASE("a cause is found in a safe child, and in one that has renamed a built-in") {
    const Found found = located(
        "interp create -safe box\nbox eval {\n  proc mask {x} {expr {$x & 077}}\n}\n"
        "interp create small\nsmall eval {\n  rename variable declare\n  proc add {x} {expr {$x + 010}}\n}\n",
        "test a {} {box eval mask 255} 63\ntest b {} {small eval add 1} 9");
    CHECK(found.places() == "lib.tcl:3 octal; lib.tcl:8 octal");
}

TEST_CASE("an error in code that is put together at run time is followed to the text that it came from") {
    const Found found = located(
        "proc define {name body} {proc $name text \"set seen 1; $body\"}\n"
        "define size {string length $text\n  string bytelength $text}\n"
        "define twin [concat string bytelength x]\n",
        "test a {} {size abc} 3\ntest b {} {twin abc} 1");
    REQUIRE(found.places() == "a.test:5 string-bytelength; lib.tcl:3 string-bytelength");
    CHECK(found[1]["calls"][0]["command"] == "size abc");
    CHECK_CONTAINS(found.outcome.out, "with the command that fails inside it = string bytelength x");
}

TEST_CASE("cases that trip over what a failed case left behind stand under its cause") {
    const std::string library =
        "oo::class create Box {method fill {x} {\n  if {$x == 010} {error full}\n}}\n"
        "proc use {} {\n  Box create box\n  box fill 10\n  box destroy\n}\n";
    for (const char* engines : {"--subject tclsh8.6", "--subject tcl9 --reference tclsh8.6"}) {
        const Found found = located(library, "test a {} use {}\ntest b {} use {}\ntest c {} use {}", engines);
        REQUIRE(found.places() == "lib.tcl:2 octal");
        CHECK(found[0]["cases"].size() == 3);
    }
}

TEST_CASE("what should have set a variable is the cause, and not what reads it") {
    const std::string cases = "test a {} {twice 4} 44";
    CHECK(located("proc twice {x} {\n  if {![catch {trace vinfo x}]} {set y $x}\n  return $y$y\n}\n", cases)
              .places() == "lib.tcl:2 trace-variable");
}

TEST_CASE("the name of an interpreter is no cause, though a failed case has left one behind") {
    const Found found = located(
        "proc size {text} {\n  set child [interp create]\n  $child eval {set x 1}\n  set n [string "
        "bytelength $text]\n"
        "  interp delete $child\n  return $n\n}\n",
        "test a {} {size ab} 2\ntest b {} {size abc} 3");
    REQUIRE(found.places() == "lib.tcl:4 string-bytelength");
    CHECK(found[0]["cases"].size() == 2);
}

TEST_CASE("lines that are joined into a script are watched, unless that shows") {
    const Found joined = located(
        "proc define {name body} {proc $name x \"set seen 1; $body\"}\ndefine mask {\n  expr {$x & 077}\n}\n"
        "set code {}\nappend code {\n  set y [expr {$x + 010}]\n}\nappend code {return $y}\nproc add x "
        "$code\n",
        "test a {} {mask 255} 63\ntest b {} {add 1} 9");
    CHECK(joined.places() == "lib.tcl:3 octal; lib.tcl:7 octal");
    const Found shown = located("proc mask {x} {\n  expr {$x & 077}\n}\nset text {\n  puts $x\n}\n",
                                "test a {} {list [mask 255] [eval [list string length $text]]} {63 11}");
    CHECK(shown.places() == "lib.tcl:2 octal");
}

TEST_CASE("the commands that the watcher stands in front of keep their names in errors") {
    const Found found = located("proc has {name} {\n  package present $name\n}\npackage provide mine 1\n",
                                "test a {} {has mine} 1", "--subject jimsh");
    REQUIRE(found.places() == "lib.tcl:2");
    CHECK_FALSE(contains(found.outcome.out, "watch"));
}

TEST_CASE("a call whose result is only assigned is in the chain of calls") {
    const Found found = located(
        "namespace eval tool {\n  proc other {} {}\n  proc mask {x} {expr {$x & 077}}\n}\n"
        "proc outer {} {\n  tool::other\n  set r [tool::mask 255]\n}\n",
        "test a {} outer 63");
    REQUIRE(found.places() == "lib.tcl:3 octal");
    CHECK(found[0]["calls"][0]["line"] == 7);
}

TEST_CASE("a cause is found in methods, lambdas, callbacks and scripts that are passed around") {
    const Found found = located(
        "oo::class create Meter {\n  method read {x} {\n    expr {$x + 010}\n  }\n}\n"
        "set double {{x} {\n  expr {$x * 020}\n}}\n"
        "proc twice {body} {uplevel 1 $body; uplevel 1 $body}\n"
        "proc count {} {\n  twice {\n    incr n 011\n  }\n  return $n\n}\n"
        "proc kind {x} {\n  if {$x < 0} {\n    return minus\n  } elseif {$x < 012} {\n    return small\n  "
        "}\n}\n"
        "proc digits {text} {\n  scan $text %x n\n  return $n\n}\n"
        "proc later {} {\n  after 0 {\n    set ::late [string is integer 9000000000]\n  }\n  vwait ::late\n  "
        "set ::late\n}\n",
        "test method {} {[Meter new] read 1} 9\ntest lambda {} {apply $double 1} 16\ntest uplevel {} count "
        "18\n"
        "test elseif {} {kind 11} {}\ntest output {} {digits ffffffff} 4294967295\ntest event {} later 0");
    CHECK(found.places() ==
          "lib.tcl:3 octal; lib.tcl:7 octal; lib.tcl:12 octal; lib.tcl:19 octal; lib.tcl:24 format-width; "
          "lib.tcl:29 string-is-integer");
    CHECK(found.places("unlocated").empty());
}

TEST_CASE(
    "noise, a deliberate branch on the version, and a difference that leads nowhere are not the cause") {
    const Found found = located(
        "proc work {x} {\n  set stamp [list [clock microseconds] [pid] [expr {rand()}]]\n"
        "  set in [open lib.tcl]\n  gets $in\n  close $in\n"
        "  if {[package vsatisfies [package provide Tcl] 9-]} {set x [lpop x]} else {set x [lindex $x end]}\n"
        "  if {[catch {lseq 1}]} {set unused 1}\n  set unused [expr {$x + 0100}]\n"
        "  string length [format %x -$x]\n}\n",
        "test a {} {work {1 2}} 16");
    CHECK(found.places() == "lib.tcl:9 format-width");
}

TEST_CASE("a caught error is a cause, and the failures that follow from it stand under it") {
    const Found found = located(
        "proc start {} {\n  catch {\n    trace variable ::level w {lappend ::seen}\n    set ::started 1\n  "
        "}\n  return\n}\n",
        "test first {} {start; info exists ::started} 1\ntest second {} {set ::started} 1");
    CHECK(found.places() == "lib.tcl:3 trace-variable");
    CHECK(found[0]["cases"].size() == 2);
}

TEST_CASE("several causes of one case are all named, and a reader of their output is not") {
    const Found found = located(
        "proc pack {x} {\n  set out [file tempfile name]\n  puts $out [expr {$x & 060}]\n  puts $out [expr "
        "{$x & 017}]\n"
        "  seek $out 0\n  set text [read $out]\n  close $out\n  file delete $name\n  return $text\n}\n",
        "test a {} {pack 255} 48\\n15\\n");
    CHECK(found.places() == "lib.tcl:3 octal; lib.tcl:4 octal");
}

TEST_CASE("a hang is traced to the answer that keeps its loop going") {
    const Found found = located(
        "proc width {} {\n  for {set v 1; set n 0} {$v != 0} {incr n} {\n    set v [expr {int($v << 1)}]\n  "
        "}\n  return $n\n}\n",
        "test a {} width 64", "--subject tclsh8.6 --timeout 1");
    CHECK(found.places() == "lib.tcl:3 integer-width");
}

TEST_CASE("a hang is traced in a loop that the other side enters more often than it is watched") {
    const Found found = located(
        "proc width {} {\n  for {set v 1} {int($v) != 0} {incr n} {set v [expr {$v << 1}]}\n  return $n\n}\n",
        "test a {} {for {set i 0} {$i < 20} {incr i} {incr sum [width]}; set sum} 1280",
        "--subject tclsh8.6 --timeout 1");
    CHECK(found.places() == "lib.tcl:2 integer-width");
}

TEST_CASE("a harmless difference in a long loop is not named for a hang after it") {
    const Found found = located(
        "proc work {} {\n  for {set i 0} {$i < 1000} {incr i} {set unused [expr {$i + 010}]}\n"
        "  while {[string is integer 20000000000]} {}\n}\n",
        "test a {} work {}", "--subject tclsh8.6 --timeout 1");
    CHECK(found.places().starts_with("lib.tcl:3 "));
    CHECK(found.document["findings"].size() == 1);
}

TEST_CASE("an error in another process is followed to the one command that its trace can mean") {
    const auto startedAs = [](const std::string& engine) {
        return located("proc size {text} {\n  string bytelength $text\n}\n",
                       "set child [makeFile {source [lindex $argv 0]; puts [size ab]} child.tcl]\n"
                       "test a {} {set pipe [open |[list " +
                           engine + " $child [file normalize lib.tcl]]]; read $pipe; close $pipe} {}");
    };
    const Found asking = startedAs("[interpreter]");
    CHECK(asking.places().empty());
    CHECK_CONTAINS(asking.outcome.out, "another Tcl process");

    const Found found = startedAs("$::tcltest::tcltest");
    REQUIRE(found.places() == "lib.tcl:2 string-bytelength");
    CHECK(found[0]["calls"][0]["file"] == "a.test");
}

TEST_CASE("a file is given up after three hangs, and the cases after them stand under their cause") {
    const Found found =
        located("proc spin {} {\n  if {[expr {010}] != 8} {after 60000}\n}\n",
                "foreach n {1 2 3 4 5 6} {test a-$n {} spin {}}", "--subject tclsh8.6 --timeout 1");
    REQUIRE(found.places() == "lib.tcl:2 octal");
    CHECK(found[0]["cases"].size() == 6);
    CHECK(found.places("unlocated").empty());
}

TEST_CASE("watching does not change the names of channels") {
    const Found found = located(
        "proc name {} {\n  set in [open lib.tcl]\n  close $in\n  string repeat $in [expr {010 - 7}]\n}\n",
        "test a {} name {}");
    CHECK(found.places() == "lib.tcl:4 octal");
}

TEST_CASE("a command that only waits is not named for a hang") {
    const Found found = located(
        "proc ask {} {\n  set child [open |[list [info nameofexecutable] << {after [expr {010 == 8 ? 0 : "
        "60000}]}]]\n"
        "  read $child\n}\n",
        "test a {} ask {}", "--subject tclsh8.6 --timeout 1");
    CHECK(found.places().empty());
    CHECK(found.document["unlocated"].size() == 1);
}

TEST_CASE("a variable that a namespace no longer shares is traced to where it is set") {
    const Found found =
        located("set level 1\nnamespace eval tool {\n  set level 2\n}\n", "test a {} {set ::level} 2");
    CHECK(found.places() == "lib.tcl:3 namespace-variable");
}

TEST_CASE("a difference that comes late in a long loop is found") {
    const Found found = located(
        "proc sum {} {\n  for {set i 0} {$i < 20000} {incr i} {\n    incr s [format %d [expr {$i * "
        "110000}]]\n  }\n  return $s\n}\n",
        "test a {} sum 0");
    CHECK(found.places() == "lib.tcl:3 format-width");
}

TEST_CASE("a file that gives up on the version has its cases under the check") {
    const Found found = located("if {[info tclversion] ne {8.6}} {return -level 2}\n", "test a {} {list} {}");
    CHECK(found.places() == "lib.tcl:1 version-check");
}

TEST_CASE("no line is named when watching hides the divergence, or no command accounts for it") {
    const Found hidden =
        located("proc f {} {expr {[string length [info body g]] > 20 ? 0 : 010}}\nproc g {} {list}\n",
                "test a {} f 8");
    CHECK(hidden.places().empty());
    CHECK_CONTAINS(hidden.outcome.out, "goes away when the code is watched");

    const Found unseen = located("set unused [expr {010}]\n", "test a {} {string cat $::tcl_library} {}");
    CHECK(unseen.places().empty());
    CHECK(unseen.places("unlocated") == "a.test:4");
}

TEST_CASE("for an implementer it gives one call of one built-in, saved as a case") {
    const Workspace space;
    space.write("lib.tcl", "proc shout {words} {\n  set all [join $words]\n  string totitle $all 1 2\n}\n");
    space.write("a.test", kSuiteHeader + std::string("source lib.tcl\ntest a {} {shout {ab cd}} {aB cd}\n"));
    const Found found = findingsOf(space, "locate a.test --subject jimsh --out small.test", 1);
    CHECK(found.places() == "lib.tcl:3");
    CHECK(found[0]["script"] == "string totitle \"ab cd\" 1 2");
    CHECK(space.tclconform("run small.test --subject jimsh").status == 1);
    CHECK(space.tclconform("run small.test --subject tcl9 --reference expected").status == 0);
}

TEST_CASE("with nothing diverging it exits with 0, and a case that does not exist is an error") {
    const Workspace space;
    space.write("a.test", kSuiteHeader + std::string("test a {} {list} {}\ntest b {} {expr 010} 8\n"));
    CHECK(findingsOf(space, "locate a.test --case a --subject tclsh8.6", 0).places().empty());
    CHECK(findingsOf(space, "locate a.test --case b --subject tclsh8.6", 1).places() == "a.test:4 octal");
    CHECK(space.tclconform("locate a.test --case c --subject tclsh8.6").status == 2);
    CHECK(space.tclconform("locate a.test --subject expected").status == 2);
}

}  // namespace tclconform::testing
