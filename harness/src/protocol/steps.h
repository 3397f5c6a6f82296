// Cuts a test file into steps: its top-level commands. They say how far an engine came, and let the driver go
// on after one that fails. The parser is feather's. What it cannot parse is one last step, of which the
// engine is left to complain.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "protocol/plain_case.h"

namespace tclconform {

struct Step {
    std::string_view text;
    int line = 0;
    std::vector<std::string_view> words = {};  // without braces or quotes; none if any needs substitution
    std::optional<PlainCase> plain = {};
};

// The steps point into `script`, and end where running it would: at a Ctrl-Z, or before a bare `return`.
std::vector<Step> splitIntoSteps(std::string_view script);

// Whether the word is `name` in the namespace of tcltest, or in none.
bool namesTcltestCommand(std::string_view word, std::string_view name);

// Whether the text may have a `test` command.
bool mentionsCases(std::string_view text);

}  // namespace tclconform
