// Getting a whole file out of one engine. A case that crashes, hangs or exceeds a limit costs only itself:
// the file starts again in a fresh process, the earlier cases are replayed for the state that they leave,
// and the bad one is left out.
#pragma once

#include "engine/engine.h"

namespace tclconform {

// `engine` is a shell or a recording. Cases that are left when the restarts run out are Status::Missing.
FileRun observeFile(const Engine& engine, const TestFile& file, const Selection& selection,
                    const Limits& limits, Plan plan = {});

}  // namespace tclconform
