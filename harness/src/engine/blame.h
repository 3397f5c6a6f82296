#pragma once

#include <span>

#include "engine/plan.h"
#include "engine/session.h"
#include "protocol/records.h"

namespace tclconform {

// Blames the end of a process on the cases or the step that were running, and puts lines in place of steps.
// The texts of the result are still raw bytes.
Attempt accountFor(const Ending& ending, Transcript&& transcript, std::span<const Step> steps,
                   const Limits& limits);

}  // namespace tclconform
