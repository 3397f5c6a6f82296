// What a shell engine is given: the driver, and a job that tells the driver what to run.
#pragma once

#include <string>
#include <vector>

#include "engine/engine.h"
#include "engine/session.h"
#include "protocol/steps.h"

namespace tclconform {

struct DriverJob {
    std::vector<std::string> arguments;  // to follow the engine's command
    std::string separator;               // of the records' fields
};

// Writes the files into the session's folder.
DriverJob prepareDriverJob(const Session& session, const TestFile& file, const std::vector<Step>& steps,
                           const Selection& selection, const Plan& plan, const Limits& limits);

}  // namespace tclconform
