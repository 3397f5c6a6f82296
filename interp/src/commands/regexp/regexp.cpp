#include "commands/regexp/regexp.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "value/unicode.h"

namespace feather::core {

Result<bool> matchesRegexp(Interp& interp, const Value& text, const Value& pattern, bool ignoreCase) {
    return TRY(findRegexp(interp, text, pattern, ignoreCase)).has_value();
}

Result<std::optional<std::vector<CharacterSpan>>> findRegexp(Interp& /*interp*/, const Value& text,
                                                             const Value& pattern, bool ignoreCase) {
    int code = 0;
    size_t offset = 0;
    const std::unique_ptr<pcre2_code, decltype(&pcre2_code_free)> program(
        pcre2_compile(reinterpret_cast<PCRE2_SPTR>(pattern.str().data()), pattern.str().size(),
                      PCRE2_UTF | PCRE2_DOTALL | (ignoreCase ? PCRE2_CASELESS : 0), &code, &offset, nullptr),
        pcre2_code_free);
    if (!program) return error("cannot compile regular expression pattern");
    const std::unique_ptr<pcre2_match_data, decltype(&pcre2_match_data_free)> match(
        pcre2_match_data_create_from_pattern(program.get(), nullptr), pcre2_match_data_free);
    const auto* subject = reinterpret_cast<PCRE2_SPTR>(text.str().data());
    if (pcre2_match(program.get(), subject, text.str().size(), 0, 0, match.get(), nullptr) < 0) return {};
    const size_t* offsets = pcre2_get_ovector_pointer(match.get());
    const auto position = [&](size_t i) {
        return offsets[i] == PCRE2_UNSET ? -1 : static_cast<int64_t>(positionOfByte(text, offsets[i]));
    };
    std::vector<CharacterSpan> spans;
    for (size_t i = 0; i < pcre2_get_ovector_count(match.get()); ++i) {
        spans.push_back({position(2 * i), position(2 * i + 1)});
    }
    return spans;
}

}  // namespace feather::core
