#include <array>
#include <future>

#include "support.h"

namespace feather {

TEST_CASE("scripts and commands are evaluated") {
    Interpreter tcl;
    CHECK(tcl.eval("proc twice x {expr {2 * $x}}; twice 21") == 42);
    CHECK(tcl.eval("return early; error late") == "early");
    CHECK(tcl.call({"string", "cat", "[exit] $x", " {"}) == "[exit] $x {");
    CHECK(tcl.call(std::vector<Value>{"twice", 4}) == 8);
    CHECK(tcl.call({}) == "");
    tcl.eval("coroutine next apply {{} {yield; yield 1; return 2}}");
    CHECK(tcl.call({"next"}) == 1);
    CHECK(tcl.call({"next"}) == 2);
}

TEST_CASE("variables and elements are read, written and unset") {
    Interpreter tcl;
    tcl.set("x", 1);
    tcl.setElement("table", "a) (b", 2);
    tcl.set("table(c)", 3);
    CHECK(tcl.eval("list $x [array get table a*]") == "1 {{a) (b} 2}");
    CHECK(tcl.getElement("table", "c") == 3);
    CHECK(tcl.exists("::x"));
    tcl.unset("x");
    CHECK_FALSE(tcl.exists("x"));
    CHECK(errorOf([&] { tcl.get("x"); }).message() == "can't read \"x\": no such variable");
    CHECK(errorOf([&] { tcl.set("table", 1); }).message() == "can't set \"table\": variable is array");

    tcl.eval("trace add variable y write {apply {args {incr ::y}}}");
    tcl.set("y", 1);
    CHECK(tcl.get("y") == 2);
}

TEST_CASE("an error has its code, trace and line") {
    Interpreter tcl;
    const Error error = errorOf(tcl, "proc fail {} {throw {APP {too hot}} ouch}\n\nfail");
    CHECK(std::string(error.what()) == "ouch");
    CHECK(error.code() == Code::Error);
    CHECK(error.errorCode() == Words{"APP", "too hot"});
    CHECK(error.line() == 3);
    CHECK(error.trace() ==
          "ouch\n    while executing\n\"throw {APP {too hot}} ouch\"\n    (procedure \"fail\" line 1)\n"
          "    invoked from within\n\"fail\"");
    CHECK(tcl.get("errorInfo") == error.trace());
    CHECK(errorOf(tcl, "error plain").errorCode() == Words{"NONE"});
    CHECK(errorOf(tcl, "break").message() == "invoked \"break\" outside of a loop");
    CHECK(errorOf(tcl, "set before 1\nset x {").line() == 2);
    CHECK(tcl.exists("before"));
}

TEST_CASE("there is no I/O, even in a child") {
    Interpreter tcl;
    tcl.eval("interp create child");
    for (const char* name :
         {"puts", "open", "source", "exec", "exit", "file", "glob", "cd", "chan", "after"}) {
        CHECK(tcl.call({"info", "commands", name}) == "");
        CHECK(tcl.call({"child", "eval", "info", "commands", name}) == "");
    }
    CHECK_FALSE(tcl.exists("env"));
}

TEST_CASE("TIP 276 is followed on request") {
    Interpreter tcl;
    const Value script = "set g 1; namespace eval inner {global g; info exists g}";
    CHECK(tcl.eval(script) == 0);
    tcl.followTip276(true);
    CHECK(tcl.eval(script) == 1);
}

TEST_CASE("commands follow an interpreter that is moved") {
    Interpreter first;
    first.define("peek", [](Interpreter& tcl) { return tcl.get("x"); });
    Interpreter second = std::move(first);
    first = Interpreter();
    first.set("x", "first");
    second.set("x", "second");
    CHECK(second.eval("peek") == "second");
}

TEST_CASE("each thread can have its own interpreter") {
    std::array<std::future<void>, 4> threads;
    for (int number = 0; number < 4; ++number) {
        threads[number] = std::async(std::launch::async, [number] {
            Interpreter tcl;
            tcl.set("n", number);
            tcl.eval(R"(
                oo::class create Sum {variable total; method add x {incr total $x}}
                Sum create sum
                for {set i 0} {$i < 2000} {incr i} {sum add [regsub {x+} ${n}xx {}]}
                error [sum add 0]
            )");
        });
    }
    for (int number = 0; number < 4; ++number)
        CHECK(errorOf([&] { threads[number].get(); }).message() == std::to_string(2000 * number));
}

TEST_CASE("an error tells the file and line at which it arose") {
    Interpreter tcl;
    tcl.define("run", [](Interpreter& self, const Value& script) { self.eval(script); });
    tcl.eval("namespace eval shapes {\n  proc area {w} {\n    run {\n      expr {$w / 0}\n    }\n  }\n}",
             "shapes.tcl");
    const Error error = errorOf([&] { tcl.eval("set w 1\nshapes::area $w", "main.tcl"); });
    CHECK(error.file() == "shapes.tcl");
    CHECK(error.lineInFile() == 4);
    CHECK(error.line() == 2);
    CHECK(error.trace().ends_with("(file \"main.tcl\" line 2)"));

    CHECK(errorOf([&] { tcl.eval("list\n\nlist {", "open.tcl"); }).lineInFile() == 3);
    CHECK(errorOf(tcl, "list\nnosuch").file().empty());
    CHECK(errorOf(tcl, "list\nnosuch").lineInFile() == 2);
    CHECK(tcl.eval("\nlist [info script] [dict get [info frame 0] line]", "here.tcl") == "here.tcl 2");
}

}  // namespace feather
