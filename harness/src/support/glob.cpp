#include "support/glob.h"

#include <algorithm>

#include "support/text.h"

namespace tclconform {
namespace {

// UTF-8 sorts as its code points do, so characters can be compared as strings.
std::string_view takeCharacter(std::string_view& text) {
    const std::string_view character = text.substr(0, std::max<std::size_t>(characterLength(text), 1));
    text.remove_prefix(character.size());
    return character;
}

bool takeSet(std::string_view& pattern, std::string_view character) {
    bool found = false;
    while (!pattern.empty() && pattern.front() != ']') {
        const std::string_view first = takeCharacter(pattern);
        std::string_view last = first;
        if (pattern.size() > 1 && pattern.front() == '-') {
            pattern.remove_prefix(1);
            last = takeCharacter(pattern);
        }
        found = found || (character >= std::min(first, last) && character <= std::max(first, last));
    }
    takeCharacter(pattern);
    return found;
}

bool takeMatchingCharacter(std::string_view& pattern, std::string_view& text) {
    const std::string_view wanted = takeCharacter(pattern);
    const std::string_view character = takeCharacter(text);
    if (wanted == "?") return true;
    if (wanted == "[") return takeSet(pattern, character);
    return character == (wanted == "\\" ? takeCharacter(pattern) : wanted);
}

}  // namespace

bool globMatches(std::string_view pattern, std::string_view text) {
    // Only the last star ever needs to take more, so one saved position does for backtracking.
    bool starred = false;
    std::string_view patternAfterStar;
    std::string_view textAfterStar;
    while (!text.empty()) {
        if (pattern.starts_with('*')) {
            pattern.remove_prefix(1);
            starred = true;
            patternAfterStar = pattern;
            textAfterStar = text;
        } else if (!takeMatchingCharacter(pattern, text)) {
            if (!starred) return false;
            takeCharacter(textAfterStar);
            pattern = patternAfterStar;
            text = textAfterStar;
        }
    }
    return pattern.find_first_not_of('*') == std::string_view::npos;
}

bool anyGlobMatches(const std::vector<std::string>& patterns, std::string_view text) {
    return std::any_of(patterns.begin(), patterns.end(),
                       [&](const std::string& pattern) { return globMatches(pattern, text); });
}

}  // namespace tclconform
