// tcltest takes many times as long as a small case does. A plain file has only tcltest's usual header, plain
// cases that mention nothing by which they could tell, and `cleanupTests`. Its cases can run without tcltest.
// The run counts only if every case passes: otherwise the file runs again, under the real thing.
#pragma once

#include <span>
#include <string_view>

#include "protocol/file_run.h"
#include "protocol/steps.h"

namespace tclconform {

// `version` is that of the engine's tcltest.
bool isPlainFile(std::span<const Step> steps, std::string_view version);

bool passedThroughout(const FileRun& run);

}  // namespace tclconform
