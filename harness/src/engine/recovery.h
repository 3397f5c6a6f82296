// Getting a whole file out of one shell. A case that crashes, hangs or exceeds a limit costs only itself: the
// file starts again in a fresh process, the earlier cases are replayed for the state that they leave, and the
// bad one is left out. An error between cases costs only its command, in the same way.
#pragma once

#include "engine/shell_file.h"

namespace tclconform {

// Cases that are left when the restarts run out are Status::Missing.
FileRun runToTheEnd(const ShellFile& file, Plan plan);

}  // namespace tclconform
