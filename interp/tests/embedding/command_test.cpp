#include <numeric>

#include "support.h"

namespace feather {
namespace {

int negated(int number) noexcept {
    return -number;
}

void repeat(Interpreter& tcl, int count, const Value& body) {
    while (count-- > 0) {
        try {
            tcl.eval(body);
        } catch (const Error& error) {
            if (error.code() == Code::Break) break;
            if (error.code() != Code::Continue) throw;
        }
    }
}

}  // namespace

TEST_CASE("a function's signature gives its command's arguments") {
    Interpreter tcl;
    tcl.define("negate", negated);
    tcl.define("sum", [](const std::vector<int>& terms) { return std::reduce(terms.begin(), terms.end()); });
    tcl.define("tools::greet", [](std::string_view name, std::optional<bool> loudly, Args others) {
        return Value::list({name, loudly.value_or(false), Value::list(others)});
    });
    tcl.define("tcl::mathfunc::half", [](double number) { return number / 2; });

    CHECK(tcl.eval("negate [sum {1 2 3}]") == -6);
    CHECK(tcl.eval("tools::greet Ada") == "Ada 0 {}");
    CHECK(tcl.eval("tools::greet Ada yes b c") == "Ada 1 {b c}");
    CHECK(tcl.eval("expr {half(5)}") == 2.5);
    CHECK(errorOf(tcl, "negate 1 2").message() == "wrong # args: should be \"negate integer\"");
    CHECK(errorOf(tcl, "tools::greet").message() ==
          "wrong # args: should be \"tools::greet string ?boolean? ?arg ...?\"");
    CHECK(errorOf(tcl, "sum {1 x}").trace() ==
          "expected integer but got \"x\"\n    while executing\n\"sum {1 x}\"");
}

TEST_CASE("a command replaces a built-in, even where that was compiled") {
    Interpreter tcl;
    tcl.eval("proc size x {llength $x}; size {}");
    tcl.define("llength", [](Args /*args*/) { return "many"; });
    CHECK(tcl.eval("size {}") == "many");
}

TEST_CASE("a command owns its function, for as long as that runs") {
    const auto token = std::make_shared<int>();
    {
        Interpreter tcl;
        tcl.define("count", [token, total = std::make_unique<int>(), calls = 0]() mutable {
            return *total += ++calls;
        });
        tcl.define("once", [token](Interpreter& self) {
            self.eval("rename once {}");
            return token.use_count();
        });
        CHECK(tcl.eval("count; count") == 3);
        CHECK(tcl.eval("once") == 3);
        CHECK(token.use_count() == 2);
    }
    CHECK(token.use_count() == 1);
}

TEST_CASE("an exception becomes a Tcl error") {
    Interpreter tcl;
    tcl.define("refuse", [] { throw Error("no entry", {"APP", "DENIED"}); });
    tcl.define("standard", [] { throw std::length_error("too far"); });
    tcl.define("odd", [] { throw 7; });
    CHECK(tcl.eval("try refuse trap {APP DENIED} message {set message}") == "no entry");
    CHECK(errorOf(tcl, "standard").message() == "too far");
    CHECK(errorOf(tcl, "odd").message() == "unknown C++ exception");
}

TEST_CASE("a command works in its caller's frame") {
    Interpreter tcl;
    tcl.define("double", [](Interpreter& self, std::string_view name) {
        self.set(name, self.get(name).as<int>() * 2);
    });
    CHECK(tcl.eval("set x 1; apply {x {double x; double ::x; list $x $::x}} 5") == "10 2");
}

TEST_CASE("every completion passes through a command") {
    Interpreter tcl;
    tcl.define("repeat", repeat);
    CHECK(tcl.eval("apply {{} {repeat 9 {if {[incr n] == 2} continue; if {$n == 4} break; lappend seen $n}; "
                   "set seen}}") == "1 3");
    CHECK(tcl.eval("apply {{} {repeat 2 {repeat 2 {return inner}}; return outer}}") == "inner");
    CHECK(
        tcl.eval("list [catch {repeat 1 {return -level 0 -code 7 -mine 1 x}} r o] $r [dict get $o -mine]") ==
        "7 x 1");
    CHECK(errorOf(tcl, "apply {{} {repeat 1 {return -code error -errorcode {A B} x}}}").errorCode() ==
          Words{"A", "B"});

    const Error error = errorOf(tcl, "\nrepeat 1 {throw {A B} deep}");
    CHECK(error.errorCode() == Words{"A", "B"});
    CHECK(error.line() == 2);
    CHECK(error.trace() ==
          "deep\n    while executing\n\"throw {A B} deep\"\n    invoked from within\n\"repeat 1 {throw {A B} "
          "deep}\"");
    CHECK(errorOf(tcl, "coroutine c repeat 1 yield").errorCode() == Words{"TCL", "COROUTINE", "CANT_YIELD"});
}

TEST_CASE("a command's arguments can be named") {
    Interpreter tcl;
    tcl.define("log", {"message", "level", "tag"},
               [](Interpreter&, std::string_view, std::optional<int>, Args) {});
    CHECK(errorOf(tcl, "log").message() == R"(wrong # args: should be "log message ?level? ?tag ...?")");
    CHECK_THROWS_AS(tcl.define("log", {"one", "too many"}, [](int) {}), std::invalid_argument);
}

}  // namespace feather
