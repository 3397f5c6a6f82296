// Most cases are a top-level `test` command with literal words, no constraints, and an exact result. For
// those the harness takes the words apart, and the driver gets only the scripts, many cases at a time:
// parsing the options in Tcl and echoing them back would cost several times what a small case does.
// This is a short cut and no more. Any other `test` command, and these too once a file has replaced or
// configured `test`, are evaluated by the engine as they are written.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace tclconform {

struct PlainCase {
    std::string_view name;
    std::string_view description;
    std::string_view setup;
    std::string_view body;
    std::string_view cleanup;
    std::string_view result;
    std::string_view returnCodes = "0 2";
    bool probe = true;  // it states no expectation
};

// `words` are those of a command, without their braces or quotes.
std::optional<PlainCase> plainCaseOf(std::span<const std::string_view> words);

}  // namespace tclconform
