#pragma once

#include <filesystem>
#include <functional>

#include "run/runner.h"

namespace tclconform {

// Stores a shell's observations of the suite in `folder`, for the engine `recorded:`. A recording cannot be
// run again to check a divergence, so each file is run several times now, and the cases that vary are marked.
// `onFile` is never called from two threads at once.
void recordSuite(const Engine& engine, const Suite& suite, const RunOptions& options,
                 const std::filesystem::path& folder,
                 const std::function<void(const TestFile&, const FileRun&)>& onFile);

}  // namespace tclconform
