#include "shell/process/process_table.h"

#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <map>
#include <thread>

#include "shell/commands.h"
#include "shell/os/posix_error.h"
#include "shell/os/waiting.h"
#include "vm/ensemble.h"

namespace feather::shell {
namespace {

std::string describeSignal(int number) {
    switch (number) {
        case SIGABRT: return "SIGABRT";
        case SIGFPE: return "floating-point exception";
        case SIGKILL: return "kill signal";
        case SIGPIPE: return "write on pipe with no readers";
        case SIGQUIT: return "quit signal";
        case SIGSEGV: return "segmentation violation";
        case SIGTERM: return "software termination signal";
        case SIGUSR1: return "user-defined signal 1";
        case SIGUSR2: return "user-defined signal 2";
        default: break;
    }
    std::string description = strsignal(number);
    description[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(description[0])));
    return description;
}

struct ChildProcess {
    // Says whether it has ended.
    bool update(pid_t process, bool waits) {
        while (!hasEnded) {
            const bool blocks = waits && !isTimeLimited();
            const pid_t found =
                interruptibly([&] { return waitpid(process, &status, blocks ? 0 : WNOHANG); });
            waitError = found < 0 ? errno : 0;
            hasEnded = found != 0;
            if (hasEnded || !waits) break;
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
            pollLimits();
        }
        return hasEnded;
    }

    Failure failure(pid_t process) const {
        if (waitError != 0) return posixError(waitError, "error waiting for process to exit");
        if (WIFEXITED(status))
            return WEXITSTATUS(status) == 0 ? nullptr
                                            : error({}, {"CHILDSTATUS", process, WEXITSTATUS(status)});
        const char* name = sigabbrev_np(WTERMSIG(status));
        const std::string description = describeSignal(WTERMSIG(status));
        return error(
            cat("child killed: ", description, '\n'),
            {"CHILDKILLED", process, name != nullptr ? cat("SIG", name) : "unknown signal", description});
    }

    int status = 0;
    int waitError = 0;
    bool hasEnded = false;
    bool isDetached = false;
};

struct ProcessTable {
    std::map<pid_t, ChildProcess> children;
    bool purgesItself = true;
};

ProcessTable& processTable() {
    static auto* const table = new ProcessTable;
    return *table;
}

// Those of a list that are in the table, or all without one.
Result<std::vector<pid_t>> chooseProcesses(Args words) {
    const auto& children = processTable().children;
    std::vector<pid_t> chosen;
    if (words.empty()) {
        for (const auto& [process, child] : children) chosen.push_back(process);
        return chosen;
    }
    const List named = TRY(toList(words[0]));
    for (const Value& word : named) {
        const pid_t process = TRY(toInt32(word));
        if (children.contains(process) && std::ranges::find(chosen, process) == chosen.end())
            chosen.push_back(process);
    }
    return chosen;
}

Outcome processAutoPurge(Interp& /*interp*/, Args args) {
    if (args.size() == 2) processTable().purgesItself = TRY(toBool(args[1]));
    return processTable().purgesItself;
}

Outcome processList(Interp& /*interp*/, Args /*args*/) {
    ListBuilder processes;
    for (const auto& [process, child] : processTable().children) processes.push(process);
    return processes.finish();
}

Outcome processPurge(Interp& /*interp*/, Args args) {
    auto& children = processTable().children;
    for (const pid_t process : TRY(chooseProcesses(args.subspan(1)))) {
        if (children[process].update(process, false)) children.erase(process);
    }
    return {};
}

Outcome processStatus(Interp& interp, Args args) {
    static constexpr std::string_view kSwitches[] = {"-wait", "--"};
    Args words = args.subspan(1);
    bool waits = false;
    while (!words.empty() && words[0].str().starts_with('-')) {
        if (TRY(toKeyword(std::exchange(words, words.subspan(1))[0], kSwitches, "switches")) == 1) break;
        waits = true;
    }
    if (words.size() > 1) return wrongArgs(interp, args, 1, "?switches? ?pids?");
    ListBuilder statuses;
    for (const pid_t process : TRY(chooseProcesses(words))) {
        ChildProcess& child = processTable().children[process];
        statuses.push(process);
        if (!child.update(process, waits)) {
            statuses.push({});
        } else if (const Failure failure = child.failure(process)) {
            const std::string_view message = failure->value.str();
            statuses.push(makeList(
                {1,
                 message.empty() ? "child process exited abnormally" : message.substr(0, message.find('\n')),
                 failure->errorCode}));
        } else {
            statuses.push(0);
        }
    }
    return statuses.finish();
}

constexpr Builtin kSubprocessCommands[] = {
    {"autopurge", 0, 1, "?flag?", processAutoPurge},
    {"list", 0, 0, "", processList},
    {"purge", 0, 1, "?pids?", processPurge},
    {"status", 0, kAnyCount, "", processStatus},
};

}  // namespace

void noteProcess(pid_t process) {
    processTable().children[process] = {};
}

void detachProcess(pid_t process) {
    auto& children = processTable().children;
    if (const auto found = children.find(process); found != children.end()) found->second.isDetached = true;
}

void purgeDetachedProcesses() {
    auto& children = processTable().children;
    for (auto child = children.begin(); processTable().purgesItself && child != children.end();)
        child = child->second.isDetached && child->second.update(child->first, false) ? children.erase(child)
                                                                                      : std::next(child);
}

Failure awaitProcess(pid_t process) {
    auto& children = processTable().children;
    const auto found = children.find(process);
    if (found == children.end()) return nullptr;  // a script has purged it
    found->second.update(process, true);
    return children.extract(found).mapped().failure(process);
}

void defineSubprocessCommands(Interp& interp) {
    defineNamespaceEnsemble(interp, "::tcl::process", kSubprocessCommands);
}

}  // namespace feather::shell
