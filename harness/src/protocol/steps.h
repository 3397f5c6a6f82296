// Cuts a test file into steps: its top-level commands. The driver runs them one by one, so that an error
// between cases costs one step and not the rest of the file. Only the boundaries are found here; it is the
// engine that parses each step, and that complains if one is malformed.
#pragma once

#include <string_view>
#include <vector>

#include "protocol/plain_case.h"

namespace tclconform {

struct Step {
    std::string_view text;
    int line = 0;
    std::optional<PlainCase> plain = {};
};

std::vector<Step> splitIntoSteps(std::string_view script);

// Finds the lines of the cases that one step has run, such as a loop or a `namespace eval`.
class CaseLocator {
public:
    explicit CaseLocator(const Step& step) : step_(step), line_(step.line) {}

    // The line of the `test` command with that name or else that body; failing both, that of the step.
    int lineOf(std::string_view name, std::string_view body);

private:
    std::size_t findCommand(std::string_view name, std::string_view body, std::size_t from) const;

    Step step_;
    std::size_t offset_ = 0;  // of the last command found: the next is usually just after it
    int line_;
    bool foundAny_ = false;
};

}  // namespace tclconform
