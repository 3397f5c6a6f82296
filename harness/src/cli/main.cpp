#include <cstdio>
#include <exception>

#include "cli/command.h"
#include "cli/terminal.h"
#include "engine/interrupt.h"

int main(int argc, char** argv) {
    namespace tc = tclconform;
    tc::catchInterrupts();
    tc::ExitStatus status = tc::ExitStatus::Failure;
    try {
        status = tc::dispatch(argc, argv);
    } catch (const std::exception& error) {
        if (!tc::interruptRequested()) tc::printError(error.what());
    }
    std::fflush(stdout);
    tc::dieIfInterrupted();
    return static_cast<int>(status);
}
