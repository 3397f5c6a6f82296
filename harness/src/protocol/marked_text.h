// The text that an engine with its own tcltest runs: the file's, with calls of the observer put before its
// top-level commands, on the same lines.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "protocol/steps.h"

namespace tclconform {

// `steps` are the first steps of `text`, and the run ends after them. `opening` is a command to run first.
// With `onlyStep`, the plain cases of other steps are blanked out.
std::string markedText(std::string_view text, std::span<const Step> steps, std::string_view opening,
                       int onlyStep);

}  // namespace tclconform
