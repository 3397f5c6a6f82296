#include "value/keyword.h"

#include "value/alarm.h"
#include "value/text.h"

namespace feather::core {

Result<size_t> toKeyword(const Value& word, Keywords keywords, std::string_view noun,
                         Abbreviation abbreviation) {
    TextBuffer buffer;
    const std::string_view text = word.str(buffer);
    // Where such a word was last found. It is only a guess, so tables may share it.
    static constinit thread_local std::array<uint8_t, 256> guesses{};
    const size_t mark = text.empty() ? 0 : text.front() * 31 + text.back() * 7 + text.size();
    uint8_t& guess = guesses[(mark + keywords.size() * 13) % guesses.size()];
    if (guess < keywords.size() && isSameText(keywords[guess], text) && takesFastPaths()) return guess;

    const bool isLarge = text.size() * keywords.size() >= kLargeWork;  // a script may supply both
    size_t candidates = 0;
    size_t found = 0;
    for (size_t i = 0; i < keywords.size(); ++i) {
        const std::string_view keyword = keywords[i];
        if (keyword.size() < text.size() || (!text.empty() && keyword[text.size() - 1] != text.back()))
            continue;
        if (isLarge) pollLimits();
        if (!isSameText(keyword.substr(0, text.size()), text)) continue;
        if (keyword.size() == text.size()) {
            guess = static_cast<uint8_t>(i);
            return i;
        }
        ++candidates;
        found = i;
    }
    const bool mayAbbreviate = abbreviation == Abbreviation::Allowed;
    if (mayAbbreviate && candidates == 1 && !text.empty()) return found;
    return error(cat(mayAbbreviate && candidates > 1 ? "ambiguous " : "bad ", noun, " \"", text,
                     "\": ", keywords.empty() ? "no valid options" : "must be ", listAlternatives(keywords)),
                 {"TCL", "LOOKUP", "INDEX", noun, text});
}

std::string listAlternatives(Keywords keywords) {
    std::string text;
    for (size_t i = 0; i < keywords.size(); ++i) {
        if (i > 0) text += keywords.size() > 2 ? ", " : " ";
        if (i > 0 && i + 1 == keywords.size()) text += "or ";
        checkValueSize(text.size() + keywords[i].size());
        text += keywords[i];
    }
    return text;
}

}  // namespace feather::core
