// A case's source and an engine's answer as plain text, for whatever shows them to a person.
#pragma once

#include <string>
#include <vector>

#include "report/report.h"

namespace tclconform {

struct LabelledText {
    std::string label;
    std::string text;
    bool operator==(const LabelledText&) const = default;
};

// First how the case ended ("ok" and the result, "error" and the message, "crash" and the detail), then
// each other compared field that is not empty.
std::vector<LabelledText> answerParts(const Observation& observation, const Fields& fields);

// The same as lines of "label: text". Long texts are abbreviated around their difference from `other`.
std::string answerText(const Observation& observation, const Fields& fields, const Observation& other = {});

// "the case passes", "the case fails: it expects the result 63".
std::string expectationText(const Observation& observation);

// In quotes, if it is not plain to see where the text starts and ends.
std::string delimited(std::string_view text);

// Two texts of which only `limit` bytes will be shown are cut to shortly before the point where they part.
void dropLongCommonStart(std::string& a, std::string& b, std::size_t limit);

// Setup, body and cleanup, each `dedented`. Only the body is given when empty.
std::vector<LabelledText> sourceParts(const CaseSource& source);

// The same as one script, with a comment above each part if there are several.
std::string sourceText(const CaseSource& source);

// Without blank lines at either end, and without the indentation that all lines share.
std::string dedented(std::string_view script);

// "tcl9 9.0.1".
std::string nameAndVersion(const EngineInfo& engine);

}  // namespace tclconform
