// Where two answers differ, word by word. Whatever shows a divergence to a person marks these spans.
#pragma once

#include <string_view>
#include <vector>

namespace tclconform {

struct TextSpan {
    std::string_view text;
    bool differs = false;
    bool operator==(const TextSpan&) const = default;
};

// Each side's spans, joined, are its text. None is empty, and neighbours differ in `differs`.
struct Highlight {
    std::vector<TextSpan> first;
    std::vector<TextSpan> second;
};

// The spans point into the arguments, and never cut a UTF-8 character.
Highlight highlightDifference(std::string_view first, std::string_view second);

// The units that are compared: each run of letters and digits, and each other character.
std::vector<std::string_view> splitWords(std::string_view text);

}  // namespace tclconform
