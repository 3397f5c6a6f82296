#include "commands/regexp/regexp.h"

#include "commands/regexp/matcher.h"
#include "value/unicode.h"

namespace feather::core {

Result<bool> matchesRegexp(Interp& interp, const Value& text, const Value& pattern, bool ignoreCase) {
    const auto compiled = TRY(regexp::Regexp::of(interp, pattern, {.ignoresCase = ignoreCase}));
    if (!text.isSmallNumber() && !text.isAscii()) return regexp::Matcher(compiled, text, 0).find(0);
    TextBuffer buffer;
    bool hasRunAway = false;
    pollLimits();
    return compiled->search({text.str(buffer), true, true}, {}, hasRunAway);
}

Result<std::string> plainTextOfRegexp(Interp& interp, const Value& pattern, bool ignoreCase) {
    const auto compiled = TRY(regexp::Regexp::of(interp, pattern, {.ignoresCase = ignoreCase}));
    const std::string_view text = compiled->plainText();
    return std::string(asciiPrefixLength(text) == text.size() ? text : "");
}

Result<std::optional<std::vector<CharacterSpan>>> findRegexp(Interp& interp, const Value& text,
                                                             const Value& pattern, bool ignoreCase) {
    regexp::Matcher matcher(TRY(regexp::Regexp::of(interp, pattern, {.ignoresCase = ignoreCase})), text,
                            regexp::kAllSpans);
    if (!TRY(matcher.find(0))) return {};
    std::vector<CharacterSpan> spans(matcher.spanCount(), {-1, -1});
    for (size_t i = 0; i < spans.size(); ++i) {
        if (!matcher.span(i).isSet()) continue;
        spans[i].first = static_cast<int64_t>(positionOfByte(matcher.text(), matcher.span(i).start));
        spans[i].end = static_cast<int64_t>(positionOfByte(matcher.text(), matcher.span(i).end));
    }
    return spans;
}

}  // namespace feather::core
