// Runs each runaway script in a process of its own, under a deadline and a cap of 64 MiB, and tells how
// long it ran and by how much the process grew. Exits with 1 if one took twice its time or 1.5 times its cap.
//
//   feather_runaways [MILLISECONDS [KIND]]
#include "../tests/embedding/runaways.h"

#include <feather/feather.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

namespace {

constexpr double kCapMebibytes = 64;

double peakMebibytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_maxrss) / 1024;
}

bool staysWithinLimits(const feather::Runaway& runaway, std::chrono::milliseconds deadline) {
    const double before = peakMebibytes();
    feather::Interpreter tcl({.memoryBytes = static_cast<size_t>(kCapMebibytes) << 20, .time = deadline});
    const auto start = std::chrono::steady_clock::now();
    std::string ending;
    try {
        tcl.eval(runaway.script);
    } catch (const feather::Error& error) {
        ending = error.message().substr(0, 50);
    }
    const double time = std::chrono::duration<double>(std::chrono::steady_clock::now() - start) / deadline;
    const double memory = (peakMebibytes() - before) / kCapMebibytes;
    tcl.setLimits({.memoryBytes = tcl.limits().memoryBytes});
    const bool holds = !ending.empty() && time <= 2 && memory <= 1.5 && tcl.eval("llength {a b}") == 2;
    std::printf("| %s | %.2f | %.2f | %s%s |\n", runaway.kind.data(), time, memory, ending.c_str(),
                holds ? "" : " **escaped**");
    std::fflush(stdout);
    return holds;
}

}  // namespace

int main(int count, char** arguments) {
    const std::chrono::milliseconds deadline(count > 1 ? std::atoi(arguments[1]) : 1000);
    if (deadline.count() <= 0 || count > 3) {
        std::fputs("usage: feather_runaways [MILLISECONDS [KIND]]\n", stderr);
        return 2;
    }
    std::puts("| runaway | time, × deadline | memory, × cap | error |\n|---|--:|--:|---|");
    int escaped = 0;
    int tried = 0;
    for (const feather::Runaway& runaway : feather::kRunaways) {
        if (count > 2 && runaway.kind != arguments[2]) continue;
        std::fflush(stdout);
        const pid_t child = fork();
        if (child == 0) {
            alarm(1 + 5 * deadline.count() / 1000);
            _exit(staysWithinLimits(runaway, deadline) ? 0 : 1);
        }
        int status = 1;
        waitpid(child, &status, 0);
        if (WIFSIGNALED(status))
            std::printf("| %s | | | signal %d **escaped** |\n", runaway.kind.data(), WTERMSIG(status));
        escaped += status != 0 ? 1 : 0;
        ++tried;
    }
    std::printf("\n%d of %d escaped their limits.\n", escaped, tried);
    return escaped == 0 && tried != 0 ? 0 : 1;
}
