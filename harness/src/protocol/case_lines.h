// Finds the lines of the cases that one step has run, such as a loop or a `namespace eval`. The engine is not
// asked: not every engine has `info frame`, and in a long script its answer takes time in proportion.
#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "protocol/steps.h"

namespace tclconform {

class CaseLocator {
public:
    explicit CaseLocator(const Step& step);

    // The line of the `test` command with that name, or else that body, or else that description. Where there
    // are several, it is the next after the last one found. Failing all, it is the line of the step.
    int lineOf(std::string_view name, std::string_view body, std::string_view description = {});

private:
    using Offsets = std::unordered_map<std::string_view, std::vector<std::size_t>>;

    void index(std::size_t start, std::size_t length, int depth);

    std::string_view text_;
    int line_;
    std::vector<std::size_t> newlines_;
    Offsets byName_;
    Offsets byOtherWord_;
    std::size_t next_ = 0;
};

}  // namespace tclconform
