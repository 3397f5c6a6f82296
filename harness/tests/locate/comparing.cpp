#include "found.h"

namespace tclconform::testing {

TEST_CASE("output, exit status and written files are compared, and the user's folder stays as it was") {
    const Workspace space;
    space.write("old.txt", "kept");
    space.write("tool.tcl",
                "file delete old.txt\nset out [open made.txt w]\nputs $out [expr {[lindex $argv 0] + "
                "0}]\nclose $out\n");
    CHECK(space.tclconform("compare tool.tcl --subject tclsh8.6 -- 7").status == 0);

    const Outcome outcome = space.tclconform("compare tool.tcl --subject tclsh8.6 --out r.json -- 010");
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.out, "the file made.txt, line 1\n    tcl9: 10\n    tclsh8.6: 8\n");
    CHECK_CONTAINS(outcome.out, "tool.tcl:3: ");
    CHECK(space.schemaErrors("r.json", "report").empty());
    CHECK(space.read("old.txt") == "kept");
    CHECK(!space.has("made.txt"));

    space.write("status.tcl", "exit [string is integer 9000000000]");
    CHECK_CONTAINS(space.tclconform("compare status.tcl --subject tclsh8.6").out, "exit status\n");
}

TEST_CASE("a script that fails on both sides has shown nothing") {
    const Workspace space;
    space.write("broken.tcl", "puts start\nexpr {{a} + 1}");
    const Outcome outcome = space.tclconform("compare broken.tcl --subject tclsh8.6");
    CHECK(outcome.status == 2);
    CHECK_CONTAINS(outcome.out, "fails on both sides");
    CHECK(space.tclconform("compare absent.tcl").status == 2);
}

TEST_CASE("a number that changes by itself is neither a match nor a divergence, and hides none") {
    const Workspace space;
    space.write("noisy.tcl", "puts \"process [pid]\"\nputs [expr [lindex $argv 0]]");
    CHECK(space.tclconform("compare noisy.tcl --subject tclsh8.6 -- 1").status == 2);
    const Outcome outcome = space.tclconform("compare noisy.tcl --subject tclsh8.6 -- 010");
    CHECK(outcome.status == 1);
    CHECK_CONTAINS(outcome.out, "standard output, line 2");
    CHECK_CONTAINS(outcome.out, "noisy.tcl:2: ");
}

}  // namespace tclconform::testing
