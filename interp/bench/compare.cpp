// Runs the workloads on feather and its peers, checks that they print the same, and writes Markdown
// tables of ratios. interp/bench/run builds and starts it.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <filesystem>

#include "measure.h"

namespace feather::bench {

namespace {

namespace fs = std::filesystem;

enum Engine { kFeather, kTcl9, kTcl86, kJim, kEngineCount };
constexpr std::array kEngineNames{"feather", "Tcl 9", "Tcl 8.6", "Jim"};
constexpr int kRounds = 3;
constexpr int kStartUpRounds = 200;

using Shells = std::array<std::string, kEngineCount>;
using Results = std::array<std::optional<Measurement>, kEngineCount>;

void keepFastest(std::optional<Measurement>& best, std::optional<Measurement> latest) {
    if (latest && (!best || latest->seconds < best->seconds)) best = std::move(latest);
}

// The engines take turns, so that a slow spell of the machine falls on all of them.
Results race(const Shells& shells, const fs::path& script, int rounds) {
    Results results;
    for (int round = 0; round < rounds; ++round) {
        for (int engine = 0; engine < kEngineCount; ++engine)
            keepFastest(results[engine], measure({shells[engine], script}));
    }
    return results;
}

// A peer may lack what a workload needs; feather and Tcl 9 may not, and no one may give another answer.
bool agree(const Results& results, const fs::path& script) {
    for (int engine = 0; engine < kEngineCount; ++engine) {
        const std::optional<Measurement>& result = results[engine];
        if (result ? !results[kTcl9] || result->output == results[kTcl9]->output : engine > kTcl9) continue;
        std::fprintf(stderr, "%s: %s %s\n", script.c_str(), kEngineNames[engine],
                     result ? "prints another answer than Tcl 9" : "fails");
        return false;
    }
    return true;
}

void printRow(const std::string& name, const Results& results) {
    std::printf("| %s | %.1f |", name.c_str(), results[kFeather]->seconds * 1000);
    for (const int peer : {kTcl9, kTcl86, kJim}) {
        results[peer] ? std::printf(" %.2f |", results[peer]->seconds / results[kFeather]->seconds)
                      : std::printf(" cannot run it |");
    }
    std::printf(" %.1f | %.1f |\n", results[kFeather]->peakMebibytes, results[kTcl9]->peakMebibytes);
    std::fflush(stdout);
}

std::vector<fs::path> scriptsIn(const fs::path& folder) {
    std::vector<fs::path> scripts(fs::directory_iterator(folder), {});
    std::sort(scripts.begin(), scripts.end());
    return scripts;
}

bool compareFolder(const Shells& shells, const fs::path& folder) {
    const std::vector<fs::path> scripts = scriptsIn(folder);
    double logSum = 0;
    for (const fs::path& script : scripts) {
        const Results results = race(shells, script, kRounds);
        if (!agree(results, script)) return false;
        printRow(folder.filename() / script.stem(), results);
        logSum += std::log(results[kTcl9]->seconds / results[kFeather]->seconds);
    }
    std::printf("| **%s, geometric mean** | | **%.2f** | | | | |\n", folder.filename().c_str(),
                std::exp(logSum / static_cast<double>(scripts.size())));
    return true;
}

bool compareStartUp(const Shells& shells) {
    const Results results = race(shells, "/dev/null", kStartUpRounds);
    if (!agree(results, "an empty script")) return false;
    printRow("an empty script", results);
    return true;
}

}  // namespace

}  // namespace feather::bench

int main(int count, char** arguments) {
    using namespace feather::bench;
    if (count != 2 + kEngineCount) {
        std::fputs("usage: feather_bench FOLDER FEATHER TCL9 TCL86 JIM\n", stderr);
        return 2;
    }
    const fs::path root = arguments[1];
    const Shells shells{arguments[2], arguments[3], arguments[4], arguments[5]};
    std::puts(
        "| workload | feather, ms | × Tcl 9 | × Tcl 8.6 | × Jim | feather, MiB | Tcl 9, MiB "
        "|\n|---|--:|--:|--:|--:|--:|--:|");
    const bool succeeded = compareFolder(shells, root / "frames") &&
                           compareFolder(shells, root / "programs") && compareStartUp(shells);
    return succeeded ? 0 : 1;
}
