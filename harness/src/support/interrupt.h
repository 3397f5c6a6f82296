// Ctrl-C, SIGTERM and SIGHUP only set a flag. Whatever waits for a child process sees it and throws
// Interrupted, and unwinding then kills the children and removes scratch folders and unfinished files.
#pragma once

#include <exception>

namespace tclconform {

class Interrupted : public std::exception {
public:
    const char* what() const noexcept override { return "interrupted"; }
};

void catchInterrupts();
bool interruptRequested();
void throwIfInterrupted();

// For the last step before a file appears. A command that has caught Interrupted may still save its work.
void throwIfInterruptedUnawares();

// If a signal was caught, dies of it, as a calling shell expects.
void dieIfInterrupted();

}  // namespace tclconform
