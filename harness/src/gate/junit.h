#pragma once

#include <filesystem>

#include "gate/ruling.h"

namespace tclconform {

// JUnit XML, with a test suite per file. A test fails exactly if it departs from the baseline. Known
// divergences and cases without a judgement are skipped tests, so that only a match counts as a pass.
void writeJunit(const std::filesystem::path& path, const Ruling& ruling);

}  // namespace tclconform
