#include "support.h"

namespace feather {

TEST_CASE("no script escapes the limit on steps") {
    Interpreter tcl({.steps = 5000});
    tcl.define("shrug", [](Interpreter& self, const Value& script) {
        try {
            return self.eval(script);
        } catch (const Error& error) {
            return Value(error.message());
        }
    });
    for (const std::string script : {
             "while 1 {}",
             "while 1 {catch {while 1 {}}}",
             "try {while 1 {}} finally {while 1 {}}",
             "while 1 {shrug {while 1 {}}}",
             "proc spin {} {tailcall spin}; spin",
             "coroutine c while 1 yield; while 1 c",
             "foreach i [lseq 100000] {}",
             "lsort -command {apply {args {while 1 {}}}} {a b}",
             "trace add variable v unset {apply {args {while 1 {}}}}; while 1 {set v 1; unset v}",
             "[interp create] eval {while 1 {}}",
             "set c [interp create]; $c limit commands -value {}; while 1 {catch {$c eval {while 1 {}}}}",
             "[interp create] eval {[interp create] eval {while 1 {}}}",
         }) {
        CAPTURE(script);
        CHECK(errorOf(tcl, script).errorCode() == Words{"TCL", "LIMIT", "COMMANDS"});
        CHECK(tcl.eval("for {set i 0} {$i < 1000} {incr i} {}; set i") == 1000);
    }
}

TEST_CASE("the limit on steps covers traces and destructors") {
    Interpreter tcl({.steps = 5000});
    tcl.eval("proc spin args {while 1 {}}; trace add variable x {read unset} spin");
    tcl.eval("[oo::class create Stubborn {destructor spin}] new");
    CHECK(errorOf([&] { tcl.get("x"); }).message().ends_with("step limit exceeded"));
}

TEST_CASE("no script escapes the limit on depth") {
    Interpreter tcl({.depth = 50});
    tcl.define("again", [](Interpreter& self) { self.eval("again"); });
    tcl.eval("proc down n {if {$n > 0} {down [incr n -1]}}; down 40");
    for (const std::string script : {
             "down 60",
             "again",
             "catch {interp recursionlimit {} 1000}; down 60",
             "set c [interp create]; catch {$c recursionlimit 1000}; $c eval [list proc down n [info body "
             "down]]; "
             "$c eval down 60",
         }) {
        CAPTURE(script);
        CHECK(errorOf(tcl, script).errorCode() == Words{"TCL", "LIMIT", "STACK"});
    }
}

TEST_CASE("recursion through C++ ends before the stack does") {
    Interpreter tcl({.depth = 100'000'000, .valueBytes = 1000});
    tcl.define("again", [](Interpreter& self) { self.eval("again"); });
    CHECK(errorOf(tcl, "again").errorCode() == Words{"TCL", "LIMIT", "STACK"});
}

TEST_CASE("no script escapes the limit on values") {
    Interpreter tcl({.valueBytes = 10'000});
    CHECK(tcl.eval("string length [string repeat x 10000]") == 10'000);
    for (const std::string script : {
             "string repeat x 10001",
             "set s x; while 1 {append s $s}",
             "while 1 {lappend items x}",
             "while 1 {dict set table [incr n] x}",
             "format %20000s x",
             "binary format x20000",
             "expr {7 ** 100000}",
             "lrepeat 100 [lrepeat 100 [lrepeat 100 x]]",
             "error [lrepeat 100 [lrepeat 100 [lrepeat 100 x]]]",
             "[interp create] eval {string repeat x 10001}",
         }) {
        CAPTURE(script);
        CHECK(errorOf(tcl, script).message().starts_with("max size"));
    }
    CHECK(Interpreter().eval("string length [string repeat x 20000]") == 20'000);
}

TEST_CASE("limits can change, for the children too") {
    Interpreter tcl;
    tcl.eval("interp create child; child eval {proc down n {if {$n > 0} {down [incr n -1]}}; down 100}");
    tcl.setLimits({.depth = 50});
    CHECK(tcl.limits().depth == 50);
    CHECK_THROWS_AS(tcl.eval("child eval down 100"), Error);
    tcl.setLimits({.depth = 5000});
    CHECK_NOTHROW(tcl.eval("child eval down 3000"));
    CHECK_THROWS_AS(tcl.setLimits({.steps = 0}), std::invalid_argument);
}

}  // namespace feather
