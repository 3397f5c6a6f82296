// --case and --rerun, which narrow `run` to some cases. Their files still run from the start, since a case
// may need what earlier ones left.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "cli/engine_options.h"
#include "cli/suite_options.h"

namespace tclconform {

class RerunOptions {
public:
    void declare(Usage& usage);

    // Reads the report, and takes from it whatever the command line left open. False if it has no divergence.
    bool load(SuiteOptions& suite, EngineOptions& engines);

    void narrow(Selection& selection) const;
    void warnOfAbsentCases(const ReportHeader& result) const;

private:
    std::vector<std::string> ids_;
    std::filesystem::path report_;
    std::optional<Selection> earlier_;
};

}  // namespace tclconform
