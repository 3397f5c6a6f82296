// The child processes that have been started and not yet forgotten, which `tcl::process` shows.
#pragma once

#include <sys/types.h>

#include "shell/core.h"

namespace feather::shell {

void noteProcess(pid_t process);
// No one will wait for it. Unless a script says otherwise, it is forgotten once it has ended.
void detachProcess(pid_t process);
void purgeDetachedProcesses();

// Waits for it, and forgets it. Null if it succeeded. Otherwise the error has its -errorcode, and for a
// signal its message.
Failure awaitProcess(pid_t process);

}  // namespace feather::shell
