// Findings as files. docs/locate.md describes the formats.
#pragma once

#include <filesystem>
#include <string>

#include "findings/findings.h"

namespace tclconform {

std::string findingsJson(const Findings& findings);

// Paths are given from `repository`, as code scanning wants them.
std::string findingsSarif(const Findings& findings, const std::filesystem::path& repository,
                          const std::string& programVersion);

std::string findingsHtml(const Findings& findings);

// A tcltest file with a case for each finding that has a script. It expects the reference's answer.
std::string findingsAsCases(const Findings& findings);
std::string caseNameOf(const CodeFinding& finding, std::size_t index);

// A baseline is a file of findings in JSON. Each of its findings accepts one with the same fingerprint.
// Gives how many of them are left over. Throws Error.
std::size_t acceptFindings(Findings& findings, const std::filesystem::path& baseline);

}  // namespace tclconform
