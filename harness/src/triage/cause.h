// Guesses why a case diverges, from its two answers. Divergences whose causes read the same are likely to
// go away with one fix. `triage` groups a report by this, and `fuzz` its findings.
#pragma once

#include <string>
#include <string_view>

#include "report/report.h"

namespace tclconform {

struct Cause {
    std::string title;    // names nothing that is particular to the case
    std::string detail;   // what varies within a group, such as the name of a subcommand; may be empty
    bool certain = true;  // otherwise the title is only a symptom, which several faults may share
};

// `item` diverges. When its answers tell nothing more, the title names its feature, or else its file.
Cause causeOf(const Case& item);

// The first line, with "..." for what is quoted and N for numbers.
std::string messagePattern(std::string_view message);

}  // namespace tclconform
