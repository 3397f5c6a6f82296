// What the compiler emits, read through the disassembler.
#include <doctest/doctest.h>

#include "commands/builtins.h"
#include "value/list.h"
#include "value/text.h"

namespace feather::core {

namespace {

static_assert(!std::convertible_to<Started, Outcome>, "what may be pending must not pass for an outcome");

// The instructions of a lambda, without their numbers, and separated by semicolons.
std::string instructionsOf(const char* parameters, const char* body, const char* setUp = "") {
    const Ref<Interp> interp = createInterp();
    REQUIRE(interp->evaluateNow(setUp).ok());
    const Outcome listing = interp->invokeNow(
        std::array<Value, 3>{"tcl::unsupported::disassemble", "lambda", makeList({parameters, body})});
    REQUIRE(listing.ok());
    std::string instructions;
    for (std::string_view rest = listing->str(); !rest.empty(); rest.remove_prefix(rest.find('\n') + 1)) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        if (line.starts_with("  "))
            instructions += cat(instructions.empty() ? "" : "; ", line.substr(line.find(' ', 2) + 1));
    }
    interp->destroy();
    return instructions;
}

}  // namespace

TEST_CASE("an operator names its variables and small constants") {
    CHECK(instructionsOf("a b", "expr {($a + $b) * 2}") ==
          "AddVariables %a %b; MultiplyStackConstant 2; Finish");
}

TEST_CASE("a turn of a loop takes one jump") {
    CHECK(instructionsOf("i n", "while {$i < $n} {incr i}") ==
          R"(Jump to 2; Increment %i; LessVariables %i %n if true to 1; Push ""; Finish)");
}

TEST_CASE("locals have slots, and qualified names have sites") {
    CHECK(instructionsOf("", "set x $::y") == "Load $::y; Store %x; Finish");
}

TEST_CASE("an exact switch is one look-up") {
    CHECK(instructionsOf("x", "switch $x {a {return 1} b {return 2}}")
              .starts_with(R"(Load %x; Switch "a" to 3 "b" to 6;)"));
}

TEST_CASE("a built-in that has been replaced or traced is not inlined") {
    CHECK(instructionsOf("x", "llength $x") == "Load %x; ListLength; Finish");
    const std::string call = R"(Push "llength"; Load %x; Invoke 2; Finish)";
    CHECK(instructionsOf("x", "llength $x", "proc llength x {}") == call);
    CHECK(instructionsOf("x", "llength $x", "trace add execution llength enter list") == call);
}

TEST_CASE("constant operators are worked out, unless that could take long") {
    CHECK(instructionsOf("", "expr {(1 << 4) - 1}") == R"(Push "15"; Finish)");
    CHECK(instructionsOf("", "expr {3 ** 100000}") == R"(Push "3"; Push "100000"; Binary **; Finish)");
}

}  // namespace feather::core
