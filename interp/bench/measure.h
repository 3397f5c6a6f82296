// Runs a program once, and tells what it printed, how long it took and how much memory it held.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace feather::bench {

struct Measurement {
    std::string output;
    double seconds = 0;
    double peakMebibytes = 0;
};

// Nothing if the program could not be started or did not succeed.
std::optional<Measurement> measure(std::vector<std::string> command);

}  // namespace feather::bench
