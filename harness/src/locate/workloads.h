// The two kinds of workload.
#pragma once

#include <memory>

#include "compare/script_comparison.h"
#include "locate/sources.h"
#include "locate/workload.h"
#include "run/runner.h"

namespace tclconform::locate {

// It is named as a run of all the `suites` would name it.
TestFile testFileOf(const SourceFile& file, const std::vector<const SourceFile*>& suites);

// Unlike a report, it counts a case that only the reference fails to finish as a divergence.
std::unique_ptr<Workload> suiteWorkload(const Pair<EnginePtr>& engines, RunOptions options, TestFile file);

// `id` is what its one case is called.
std::unique_ptr<Workload> scriptWorkload(ScriptComparison comparison, std::string id);

}  // namespace tclconform::locate
