// The commands that the driver needs of a shell, each tried in a script of its own: share/doctor/needs.toml.
#pragma once

#include <vector>

#include "doctor/doctor.h"

namespace tclconform {

// A checkup for each need that is not met. If the driver works, only what it can do without is tried.
std::vector<Checkup> checkShellNeeds(const CommandLine& shell, bool driverWorks, const Limits& limits);

}  // namespace tclconform
