// The `feather` program.
#include <sys/mman.h>

#include <csignal>

#include "commands/builtins.h"
#include "commands/package/registry.h"
#include "shell/channel/standard_channels.h"
#include "shell/commands.h"
#include "shell/program/command_line.h"
#include "shell/program/modes.h"

namespace feather::shell {
namespace {

constexpr int kUsageStatus = 2;

// Start-up is mostly page faults. One call maps the pages of the heap that a new interpreter will fill.
void prefaultHeap() {
#ifdef MADV_POPULATE_WRITE
    constexpr size_t kPage = 4096;
    constexpr size_t kBytes = 28 * kPage;
    void* block = std::aligned_alloc(kPage, kBytes);
    madvise(block, kBytes, MADV_POPULATE_WRITE);
    std::free(block);
#endif
}

// glibc maps afresh each block that is larger than any freed so far, so a value that is copied as it grows
// would pay for its pages every time. Setting the threshold instead would stop it from rising further.
void raiseMappingThreshold() {
    constexpr size_t kBytes = size_t{4} << 20;
    void* volatile block = std::malloc(kBytes);
    std::free(block);
}

void setScriptVariables(Interp& interp, const CommandLine& line, const char* programName) {
    ListBuilder arguments;
    for (const char* argument : line.scriptArguments) arguments.push(argument);
    setGlobal(interp, "argv0", line.file != nullptr ? line.file : programName);
    setGlobal(interp, "argc", arguments.size());
    setGlobal(interp, "argv", arguments.finish());
    setGlobal(interp, "tcl_interactive", line.file == nullptr && isatty(STDIN_FILENO) != 0 && !isHosted());
}

[[noreturn]] void run(const CommandLine& line, const char* programName) {
    raiseMappingThreshold();
    prefaultHeap();
    const Ref<Interp> interp = createInterp();
    interp->followsTip276 = line.followsTip276;
    addShellCommands(*interp);
    setScriptVariables(*interp, line, programName);
    packagesOf(*interp).passesForTcl8 = line.acceptsTcl8Packages;

    const int status = line.file != nullptr ? runFile(*interp, line.file, line.encoding)
                       : isHosted()         ? runHosted(*interp)
                                            : runStandardInput(*interp);
    // As in tclsh, the script's own `exit` has the last word, and the interpreter is not taken apart.
    const Value words[] = {"exit", status};
    static_cast<void>(interp->invokeNow(words));
    exitProcess(status);
}

int runProgram(std::span<char* const> arguments) {
    std::signal(SIGPIPE, SIG_IGN);
    const Result<CommandLine> line = parseCommandLine(arguments.subspan(1));
    if (!line.ok()) {
        printError(cat("feather: ", line.abrupt().value, "\nRun with --help for more information."));
        return kUsageStatus;
    }
    if (line->job == CommandLine::Job::Run) run(*line, arguments[0]);
    const Status shown =
        writeFully(STDOUT_FILENO,
                   line->job == CommandLine::Job::ShowHelp ? helpText() : "feather " FEATHER_VERSION "\n");
    if (!shown.ok()) printError(cat("feather: cannot write to standard output: ", shown.abrupt().value));
    return shown.ok() ? EXIT_SUCCESS : EXIT_FAILURE;
}

}  // namespace
}  // namespace feather::shell

int main(int argc, char** argv) {
    return feather::shell::runProgram({argv, static_cast<size_t>(argc)});
}
