#include "support/pattern.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <array>

#include "support/error.h"

namespace tclconform {
namespace {

PCRE2_SPTR codeUnits(std::string_view text) {
    return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

[[noreturn]] void throwPatternError(int code) {
    std::array<PCRE2_UCHAR, 256> message{};
    pcre2_get_error_message(code, message.data(), message.size());
    throw Error(reinterpret_cast<const char*>(message.data()));
}

}  // namespace

Pattern::Pattern(std::string_view expression) {
    int error = 0;
    PCRE2_SIZE offset = 0;
    code_.reset(pcre2_compile(codeUnits(expression), expression.size(), PCRE2_UTF | PCRE2_NEVER_BACKSLASH_C,
                              &error, &offset, nullptr),
                pcre2_code_free);
    if (!code_) throwPatternError(error);
}

std::optional<std::string_view> Pattern::find(std::string_view text, std::size_t offset) const {
    const std::unique_ptr<pcre2_match_data, void (*)(pcre2_match_data*)> match(
        pcre2_match_data_create(1, nullptr), pcre2_match_data_free);
    const std::uint32_t checkedBefore = offset > 0 ? PCRE2_NO_UTF_CHECK : 0;
    if (pcre2_match(code_.get(), codeUnits(text), text.size(), offset, checkedBefore, match.get(), nullptr) <
        0) {
        return std::nullopt;
    }
    const PCRE2_SIZE* bounds = pcre2_get_ovector_pointer(match.get());
    return text.substr(bounds[0], bounds[1] - bounds[0]);
}

std::string Pattern::replaceAll(std::string_view text, std::string_view replacement) const {
    constexpr std::uint32_t kOptions =
        PCRE2_SUBSTITUTE_GLOBAL | PCRE2_SUBSTITUTE_OVERFLOW_LENGTH | PCRE2_SUBSTITUTE_UNSET_EMPTY;
    std::string replaced;
    PCRE2_SIZE length = text.size() + 1;
    int outcome = PCRE2_ERROR_NOMEMORY;
    while (outcome == PCRE2_ERROR_NOMEMORY) {  // the first try gives the length that is needed
        replaced.resize(length);
        outcome = pcre2_substitute(code_.get(), codeUnits(text), text.size(), 0, kOptions, nullptr, nullptr,
                                   codeUnits(replacement), replacement.size(),
                                   reinterpret_cast<PCRE2_UCHAR*>(replaced.data()), &length);
    }
    if (outcome < 0) throwPatternError(outcome);
    replaced.resize(length);
    return replaced;
}

}  // namespace tclconform
