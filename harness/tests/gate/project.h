#pragma once

#include <fmt/core.h>

#include "fixtures/workspace.h"

namespace tclconform::testing {

// A small suite, and a subject that is Tcl 9 but for the answers that a test chooses.
class GatedProject : public Workspace {
public:
    GatedProject() {
        write("suite/a.test", caseLine("a-1") + caseLine("a-2") + caseLine("a-3"));
        write("suite/sub/b.test", caseLine("b-1") + caseLine("b-2"));
    }

    // A case whose result is "right", unless the subject has another answer for its name.
    static std::string caseLine(std::string_view name, std::string_view constraints = "") {
        return fmt::format(
            "test {0} {{about {0}}} -constraints {{{1}}} -body {{"
            "expr {{[info exists ::answer({0})] ? $::answer({0}) : {{right}}}}}} -result right\n",
            name, constraints);
    }

    // `answers` is a Tcl dictionary of case names and results.
    Outcome runGated(const std::string& answers, const std::string& arguments = "suite",
                     const std::string& environment = "") const {
        const std::string subject = plantedEngine("subject", "array set ::answer {" + answers + "}");
        return shell(
            fmt::format("{} tclconform run {} --subject {} --baseline baseline.json --out report.json",
                        environment, arguments, subject));
    }

    Outcome accept(const std::string& answers, const std::string& arguments = "suite") const {
        Outcome outcome = runGated(answers, arguments + " --update");
        REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
        return outcome;
    }

    // Gates the last run's report.
    Outcome gate(const std::string& arguments = "") const {
        return tclconform("gate report.json --baseline baseline.json " + arguments);
    }

    std::string baseline() const { return read("baseline.json"); }
};

}  // namespace tclconform::testing
