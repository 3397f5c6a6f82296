#include <fmt/core.h>

#include "findings/formats.h"
#include "support/quoting.h"
#include "support/text.h"

namespace tclconform {

std::string caseNameOf(const CodeFinding& finding, std::size_t index) {
    return fmt::format("{}-{}", std::filesystem::path(finding.file).stem().string(), index + 1);
}

std::string findingsAsCases(const Findings& findings) {
    std::string text = "package require tcltest\nnamespace import ::tcltest::*\n";
    for (std::size_t i = 0; i < findings.findings.size(); ++i) {
        const CodeFinding& finding = findings.findings[i];
        if (finding.script.empty() || !finding.reference) continue;
        const FindingAnswer& answer = *finding.reference;
        text += fmt::format("\ntest {} {} -body {}", tclWord(caseNameOf(finding, i)),
                            tclWord(fmt::format("from {}:{}", finding.file, finding.line)),
                            tclWord("\n    " + hanging(finding.script, "    ") + "\n"));
        if (answer.code == kTclError) text += " -returnCodes error";
        // The script gives the variables that the command sets too, and a long result was cut short.
        const bool known = answer.variables.empty() && !answer.result.ends_with("...");
        text += known ? " -result " + tclWord(answer.result) + "\n" : " -match glob -result *\n";
    }
    return text + "\ncleanupTests\n";
}

}  // namespace tclconform
