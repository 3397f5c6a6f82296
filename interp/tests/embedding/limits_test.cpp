#include <atomic>
#include <thread>

#include "runaways.h"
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

TEST_CASE("an empty script takes a step") {
    Interpreter tcl({.steps = 1000});
    tcl.define("repeat", [](Interpreter& self, int count, const Value& body) {
        while (count-- > 0) self.eval(body);
    });
    for (const char* script :
         {"repeat 5000 {}", "repeat 5000 [lrange [dict create] 0 end]", "repeat 5000 { }"})
        CHECK(errorOf(tcl, script).errorCode() == Words{"TCL", "LIMIT", "COMMANDS"});
}

TEST_CASE("time and memory end every runaway, and leave the interpreter fit for use") {
    constexpr size_t kCap = 24 << 20;
    for (const Runaway& runaway : kRunaways) {
        CAPTURE(runaway.kind);
        Interpreter tcl({.memoryBytes = kCap, .time = std::chrono::milliseconds(25)});
        const Error error = errorOf(tcl, runaway.script);
        CAPTURE(error.message().substr(0, 100));
        CHECK((error.message().ends_with("limit exceeded") || error.message().ends_with("bytes) exceeded") ||
               error.errorCode().front() == "REGEXP"));
        CHECK(tcl.memoryUsed() < kCap + kCap / 4);
        tcl.setLimits({.memoryBytes = kCap});
        CHECK(tcl.eval("apply {{} {lindex [lsort -integer [lmap i {3 1 2} {expr {$i * 2}}]] end}}") == 6);
    }
}

TEST_CASE("a frame that has filled the memory is still left") {
    Interpreter tcl({.memoryBytes = 48 << 20});
    tcl.eval("namespace eval home {proc fill {} {while 1 {upvar #0 far[incr n] near$n}}}");
    CHECK(errorOf(tcl, "home::fill").errorCode() == Words{"TCL", "LIMIT", "MEMORY"});
    tcl.eval("set home::mark 1; trace add variable home::mark unset {lappend ::gone}; namespace delete home");
    CHECK(tcl.eval("info exists gone") == 1);
}

TEST_CASE("memory that is freed, by a script or by the host, can be used again") {
    Interpreter tcl({.memoryBytes = 4 << 20});
    for (int turn = 0; turn < 3; ++turn) {
        CHECK(errorOf(tcl, "catch {while 1 {lappend kept [string repeat x 500]}}").errorCode() ==
              Words{"TCL", "LIMIT", "MEMORY"});
        CHECK(tcl.eval("llength $kept").as<int>() > 4000);
        tcl.eval("unset kept");
    }
    for (int turn = 0; turn < 20; ++turn)
        CHECK(tcl.eval("string repeat x 2000000").str().size() == 2'000'000);
}

TEST_CASE("one interpreter's memory does not count against another's") {
    Interpreter small({.memoryBytes = 2 << 20});
    Interpreter large;
    small.define("elsewhere", [&] { large.eval("set kept [string repeat x 10000000]; list"); });
    CHECK(small.eval("elsewhere; string length [string repeat y 1000000]") == 1'000'000);
    CHECK(large.memoryUsed() > 10'000'000);
}

TEST_CASE("another thread can interrupt a call, but not the next one") {
    Interpreter tcl;
    std::atomic<bool> hasBegun = false;
    tcl.define("begin", [&] {
        hasBegun = true;
        hasBegun.notify_one();
    });
    for (const char* script :
         {"begin; while 1 {catch {while 1 {}}}", "begin; [interp create] eval {while 1 {}}",
          "begin; string match -nocase *[string repeat a 500000]b* [string repeat a 5000000]"}) {
        hasBegun = false;
        std::thread other([&] {
            hasBegun.wait(false);
            tcl.interrupt();
        });
        CHECK(errorOf(tcl, script).errorCode() == Words{"TCL", "CANCEL", "INTERRUPT"});
        other.join();
        tcl.interrupt();
        CHECK(tcl.eval("expr {1 + 1}") == 2);
    }
}

TEST_CASE("objects that are nested deeply in each other's namespaces are all destroyed") {
    Interpreter tcl;
    CHECK(tcl.eval(R"(
        oo::class create Link {destructor {incr ::destroyed}}
        set last [set first [Link new]]
        foreach i [lseq 20000] {set last [Link create [info object namespace $last]::next]}
        $first destroy
        list $destroyed [info class instances Link]
    )") == "20001 {}");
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
