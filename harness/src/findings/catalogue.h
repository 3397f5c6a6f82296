// The changes from Tcl 8.6 to Tcl 9, as harness/share/migrate/changes.toml describes them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "findings/findings.h"
#include "support/pattern.h"

namespace tclconform {

struct Tcl9Change {
    // How the change shows in a run. Each pattern that is given must be found.
    struct Sign {
        std::optional<Pattern> call;
        std::optional<Pattern> before;
        std::optional<Pattern> after;
        bool needsNamespaceBody = false;
    };

    std::string id;
    std::string title;
    std::string advice;
    std::string example;    // empty if it takes a compiled extension to show
    std::string fix;        // gives on both versions what the example gives on 8.6
    bool readable = false;  // the example's text is enough to suspect it
    bool harmless = false;  // it is a finding only where a case depends on it
    std::vector<Sign> signs;
};

const std::vector<Tcl9Change>& tcl9Changes();

// Null if there is none.
const Tcl9Change* tcl9ChangeNamed(std::string_view id);

// The id of the first change whose sign fits an observed finding, or nothing. `newer` is the side of Tcl 9.
std::string classifyFinding(const CodeFinding& finding, Side newer);

}  // namespace tclconform
