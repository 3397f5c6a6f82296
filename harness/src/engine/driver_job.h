// What a shell engine is given: a script that starts the driver, and a job that tells the driver what to run.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/engine.h"
#include "engine/plan.h"
#include "engine/session.h"
#include "engine/workplace.h"
#include "protocol/steps.h"

namespace tclconform {

// Paths are as the engine sees them.
struct Launch {
    std::filesystem::path folder;
    Environment environment = {};
    std::string argv = {};              // a Tcl list
    std::filesystem::path runner = {};  // an all.tcl to go through
    bool survey = false;                // only find out what it would do
    bool ownsFile = false;              // the file's folder is private, so the marked text can take its place
};

struct DriverJob {
    std::vector<std::string> arguments;  // to follow the engine's command
    std::string separator;               // of the records' fields
    std::filesystem::path file;          // what `info script` says
    std::filesystem::path entry;         // where the marked text is, if there is one
};

// Writes the files into the session's folder, and the marked text into the workplace.
DriverJob prepareDriverJob(const Session& session, Workplace& place, const Job& job,
                           std::span<const Step> steps, const Plan& plan, const Launch& launch);

}  // namespace tclconform
