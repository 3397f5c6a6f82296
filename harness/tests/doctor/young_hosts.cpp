#include <fmt/core.h>

#include "engine/host_protocol.h"
#include "fixtures/random_report.h"
#include "fixtures/workspace.h"
#include "support/text.h"

namespace tclconform::testing {
namespace {

constexpr const char* kCasesForHosts = R"(
test value {} -setup {set a 1} -body {set b $a$a} -cleanup {set a 2} -result 11
test failure {} -body {set nothing} -returnCodes 1 -result {can't read "nothing": no such variable}
test lines {} -body {set a "x\nreturn: TCL_ERROR\nerror: y\n"} -result "x\nreturn: TCL_ERROR\nerror: y\n"
test lacking {} -setup {list} -body {set nothing} -returnCodes 1 -match glob -result *
test code {} -body {break} -returnCodes 3
)";

// Gives the spelling of a host that has only these commands, and writes its `return:` line last.
std::string hostWithOnly(const Workspace& workspace, const std::string& commands) {
    workspace.write("host.tcl", fmt::format(R"(interp create young
foreach command [young eval info commands] {{if {{$command ni {{{}}}}} {{young hide $command}}}}
set failed [catch {{young eval [read stdin]}} text]
set reply [open /dev/fd/3 a]
puts $reply [expr {{$failed ? "error: $text\nreturn: TCL_ERROR" : "result: $text\nreturn: TCL_OK"}}]
close $reply)",
                                            commands));
    return "\"host:$TCL9 host.tcl\"";
}

std::string parsed(std::string_view reply) {
    const std::optional<Observation> observation = parseHostReply(reply);
    return observation ? fmt::format("{} {}", observation->code, observation->result) : "none";
}

}  // namespace

TEST_CASE("a host needs only set, catch and if, and without catch only set") {
    const Workspace workspace;
    workspace.write("a.test", kCasesForHosts);
    CHECK(verdictsOf(workspace.run("a.test --subject " + hostWithOnly(workspace, "set catch if break"), 1)) ==
          "value:match failure:match lines:match lacking:diverge/code code:match");
    const std::string bare = hostWithOnly(workspace, "set break");
    CHECK(verdictsOf(workspace.run("a.test --compare code --subject " + bare, 1)) ==
          "value:match failure:match lines:match lacking:diverge/code code:diverge/code");
    CHECK_CONTAINS(workspace.tclconform("doctor " + bare).out, "note  tells `break` from an error: no");
}

TEST_CASE("a shell that can only print is measured a case at a time, and its last words are kept") {
    const Workspace workspace;
    workspace.write(
        "a.test",
        std::string(kCasesForHosts) +
            "test dies {} {puts -nonewline noise; if {[info tclversion] < 9} {puts bye; exit 3}} {}\n"
            "test prints {} {puts noise; list a} a");
    const Report report = workspace.run("a.test --subject script:tclsh8.6", 1);
    CHECK(verdictsOf(report) ==
          "value:match failure:match lines:match lacking:match code:match dies:diverge/crash prints:match");
    CHECK_CONTAINS(caseNamed(report, "dies").subject->detail, "it printed: noisebye");
}

TEST_CASE("the lines of a reply may come in any order") {
    CHECK(parsed("result: a\nb\nreturn: TCL_OK\n") == "0 a\nb");
    CHECK(parsed("result: a\nreturn: TCL_OK\nerror: \n") == "0 a");
    CHECK(parsed("error: e\nf\nresult: a\nreturn: TCL_ERROR\n") == "1 e\nf");
    CHECK(parsed("result: a\nreturn: TCL_ERROR\nerror: e\nresult: f") == "1 e\nresult: f");
    CHECK(parsed("return: TCL_OK\nresult: a\nreturn: TCL_ERROR") == "0 a\nreturn: TCL_ERROR");
    CHECK(parsed("return: TCL_ERROR") == "1 ");
    CHECK(parsed("result: a") == "none");
}

TEST_CASE("any result comes through a packet, and the wrapper's own text is none") {
    Random random(3);
    for (int round = 0; round < 300; ++round) {
        const std::string result =
            randomBytes(random) + (round % 2 == 0 ? "@tclconform@" : "") + randomBytes(random);
        const std::optional<Observation> outcome = unpackOutcome("noise@tclconform:7@tclconform@" + result +
                                                                 "@tclconform@0@tclconform@@tclconform@\n");
        REQUIRE(outcome.value_or(Observation()).code == 7);
        REQUIRE(outcome.value_or(Observation()).result == result);
    }
    CHECK_FALSE(unpackOutcome(wrappedCase({"", "set a 1", "set a", "unset a"}, "puts")));
}

}  // namespace tclconform::testing
