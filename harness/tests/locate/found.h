// Runs `locate` or `migrate`, and gives what it found in a form that one assertion can compare.
#pragma once

#include <nlohmann/json.hpp>

#include <string>

#include "fixtures/workspace.h"

namespace tclconform::testing {

inline constexpr const char* kSuiteHeader = "package require tcltest\nnamespace import ::tcltest::*\n";

struct Found {
    Outcome outcome;
    nlohmann::json document;

    const nlohmann::json& operator[](std::size_t index) const { return document.at("findings").at(index); }

    // "lib.tcl:3 octal; lib.tcl:9 tilde?", where a question mark is for a suspected finding.
    std::string places(const char* list = "findings") const {
        std::string text;
        for (const nlohmann::json& item : document.at(list)) {
            text += (text.empty() ? "" : "; ") + item.at("file").get<std::string>() + ":" +
                    item.at("line").dump();
            if (item.contains("change")) text += " " + item.at("change").get<std::string>();
            if (item.value("evidence", "") == "suspected") text += "?";
        }
        return text;
    }
};

inline Found findingsOf(const Workspace& space, const std::string& arguments, int expectedStatus) {
    Outcome outcome = space.tclconform(arguments + " --out found.json");
    REQUIRE_MESSAGE(outcome.status == expectedStatus, (outcome.out + outcome.err));
    return {std::move(outcome), nlohmann::json::parse(space.read("found.json"))};
}

}  // namespace tclconform::testing
