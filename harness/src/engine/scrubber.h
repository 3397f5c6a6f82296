// Turns an engine's bytes into text that is the same in every run and on every machine.
#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "protocol/file_run.h"

namespace tclconform {

class Scrubber {
public:
    // These apply in the order in which they are given.
    void replace(const std::filesystem::path& path, std::string name);

    void scrub(std::string& bytes) const;
    void scrub(FileRun& run) const;

private:
    void scrub(CaseRun& item) const;

    std::vector<std::pair<std::string, std::string>> places_;
};

}  // namespace tclconform
