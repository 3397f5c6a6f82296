// A ruling in words, shared by the terminal, JUnit and GitHub outputs. None of it is escaped.
#pragma once

#include <string>

#include "gate/ruling.h"

namespace tclconform {

// "new divergence", "fixed".
std::string_view nameOf(Standing standing);

Finding describeCase(Standing standing, const Case& item, const BaselineEntry* entry, const Fields& fields,
                     bool hasBaseline);
Finding describeFile(Standing standing, const FileInfo& file, const BaselineFile* entry, bool hasBaseline);
Finding describeVanished(const BaselineEntry& entry, const std::string& prefix, const Fields& fields);

// A finding's evidence as aligned lines, without a final newline.
std::string evidenceText(const Finding& finding);

// "2 new divergences, 1 fixed"; empty if the gate passes.
std::string departureCounts(const Ruling& ruling);

// "1200 match, 3 known divergences, 1 flaky, 4 skipped": what does not depart.
std::string acceptedCounts(const Ruling& ruling);

}  // namespace tclconform
