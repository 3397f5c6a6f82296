#include "value/keyword.h"

#include "value/alarm.h"
#include "value/text.h"

namespace feather::core {

Result<size_t> toKeyword(const Value& word, Keywords keywords, std::string_view noun,
                         Abbreviation abbreviation) {
    TextBuffer buffer;
    const std::string_view text = word.str(buffer);
    const bool isLarge = text.size() * keywords.size() >= kLargeWork;  // a script may supply both
    for (size_t i = 0; i < keywords.size(); ++i) {
        if (isLarge) pollLimits();
        if (isSameText(keywords[i], text)) return i;
    }
    size_t candidates = 0;
    size_t found = 0;
    for (size_t i = 0; i < keywords.size(); ++i) {
        if (isLarge) pollLimits();
        if (!keywords[i].starts_with(text)) continue;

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
