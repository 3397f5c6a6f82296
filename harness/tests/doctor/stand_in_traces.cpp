#include "engine/scrubber.h"
#include "fixtures/workspace.h"

namespace tclconform::testing {

TEST_CASE("Jim's answers do not depend on the cases around them, nor on which are chosen") {
    const Workspace workspace;
    const std::string traced = R"(test traced {} -setup {proc p {} {
        error boom
    }} -body {
        catch p message options
        list [dict get $options -errorinfo] [info frame]
    } -result {}
)";
    workspace.write("a.test", "test first {} {list 1} 1\n" + traced);
    const std::string gate = "run a.test --subject jimsh --baseline baseline.json";
    REQUIRE(workspace.tclconform(gate + " --update").status == 0);
    CHECK(workspace.tclconform(gate + " --match traced").status == 0);
    workspace.write("a.test", "test first {} {\n\nlist 1} 1\ntest added {} {list 2} 2\n" + traced);
    CHECK(workspace.tclconform(gate).status == 0);
}

TEST_CASE("the driver's frames are dropped from a trace of the whole stack, and nothing else is") {
    const auto scrubbed = [](std::string text) {
        Scrubber().scrub(text);
        return text;
    };
    const std::string trace =
        "p a.test 2 {error boom} tcl::conform::test <harness>/driver.tcl 7 {runCases {neighbour {}}} "
        "{} <harness>/driver.tcl 9 {::tcl::conform::start <harness>/job}";
    CHECK(scrubbed("{" + trace + "} 1 {" + trace + "}") ==
          "{p a.test 2 {error boom} <driver>} 1 {p a.test 2 {error boom} <driver>}");
    const std::string ofTcl = "\"::tcl::conform::start $job\"\n    (file \"<harness>/driver.tcl\" line 9)";
    CHECK(scrubbed(ofTcl) == ofTcl);
}

}  // namespace tclconform::testing
