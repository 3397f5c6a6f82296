// From the divergences of one workload to the commands that cause them, in three steps: a survey of all the
// user's code (survey.h), a close watch on the few sites that stand out (suspects.h), and an experiment on
// each suspect (experiments.h). Nothing is called a cause unless an experiment, or its own error, shows it.
#pragma once

#include "findings/findings.h"
#include "locate/survey.h"

namespace tclconform::locate {

// A command that was given the same values on both sides, and answered otherwise.
struct Difference {
    int site = 0;
    CodeFinding finding;
    bool isVersionQuestion = false;
    std::vector<std::string> keys;  // of the divergences that it causes; may be none
};

struct Location {
    std::vector<Difference> differences;
    std::vector<CodeFinding> unlocated;  // the cases that one side never reached are joined
    Coverage coverage;
};

// With no divergences it still finds the differences, and the coverage.
Location locateCauses(Watcher& watcher, const std::vector<Divergence>& divergences);

}  // namespace tclconform::locate
