#include "commands/regexp/pcre_classes.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <charconv>
#include <memory>
#include <mutex>

#include "value/text.h"
#include "value/unicode.h"
#include "value/unicode_data.h"

namespace feather::core::regexp {
namespace {

std::string_view propertiesOf(CharacterClass characterClass) {
    switch (characterClass) {
        case CharacterClass::Alnum: return R"(\p{L}\p{Nd})";
        case CharacterClass::Alpha: return R"(\p{L})";
        case CharacterClass::Control: return R"(\p{Cc}\p{Cf})";
        case CharacterClass::Digit: return R"(\p{Nd})";
        case CharacterClass::Graph: return R"(\p{L}\p{M}\p{N}\p{P}\p{S})";
        case CharacterClass::Lower: return R"(\p{Ll})";
        case CharacterClass::Print: return R"(\p{L}\p{M}\p{N}\p{P}\p{S}\p{Z})";
        case CharacterClass::Punct: return R"(\p{P})";
        case CharacterClass::Space: return R"(\p{Z})";
        case CharacterClass::Upper: return R"(\p{Lu})";
        default: return R"(\p{L}\p{Nd}\p{Pc})";
    }
}

// Its properties would then admit characters that Tcl does not know.
bool hasNewerUnicode() {
    std::array<char, 32> text{};
    pcre2_config(PCRE2_CONFIG_UNICODE_VERSION, text.data());
    int version = 0;
    std::from_chars(text.data(), text.data() + text.size(), version);
    return version > kUnicodeVersion;
}

std::string everyMemberOf(CharacterClass characterClass) {
    std::string text;
    const std::span<const KindRun> runs = kindRuns();
    for (size_t i = 0; i + 1 < runs.size(); ++i) {
        const char32_t end = runs[i + 1].first;
        if (!isInClass(end - 1, characterClass)) continue;
        for (char32_t member = std::max<char32_t>(runs[i].first, 0x80); member < end; ++member) {
            if (characterClass != CharacterClass::Space || isInClass(member, characterClass))
                appendUtf8(text, member);
        }
    }
    return text;
}

std::string describeClass(CharacterClass characterClass) {
    std::string members(hasNewerUnicode() ? "" : propertiesOf(characterClass));
    const std::string others = members.empty() ? "(?s).++" : cat('[', members, R"(]*+\K[^)", members, "]*+");
    int fault = 0;
    size_t faultOffset = 0;
    const std::unique_ptr<pcre2_code, void (*)(pcre2_code*)> code(
        pcre2_compile(reinterpret_cast<PCRE2_SPTR>(others.data()), others.size(), PCRE2_UTF, &fault,
                      &faultOffset, nullptr),
        pcre2_code_free);
    const std::unique_ptr<pcre2_match_data, void (*)(pcre2_match_data*)> found(
        pcre2_match_data_create(1, nullptr), pcre2_match_data_free);
    if (!code || !found) throw std::bad_alloc();

    // PCRE2 is shown every member, and says which of them it would miss.
    const std::string text = everyMemberOf(characterClass);
    std::vector<CharacterSet::Range> missed;
    for (size_t offset = 0; offset < text.size();) {
        if (pcre2_match(code.get(), reinterpret_cast<PCRE2_SPTR>(text.data()), text.size(), offset,
                        PCRE2_NO_UTF_CHECK, found.get(), nullptr) < 0)
            throw std::bad_alloc();
        const size_t* span = pcre2_get_ovector_pointer(found.get());
        for (offset = span[0]; offset < span[1];) {
            const char32_t member = nextCharacter(text, offset);
            if (missed.empty() || missed.back().last + 1 != member) missed.push_back({member, member});
            missed.back().last = member;
        }
    }
    for (const CharacterSet::Range range : missed) appendPcreRange(members, range);
    if (characterClass == CharacterClass::Space) {
        for (const char32_t space : kFormatSpaces) appendPcreRange(members, {space, space});
    }
    return members;
}

}  // namespace

const std::string& pcreMembersOf(CharacterClass characterClass) {
    struct Description {
        std::once_flag once;
        std::string members;
    };
    static std::array<Description, static_cast<size_t>(CharacterClass::HexDigit) + 1> descriptions;
    Description& description = descriptions[static_cast<size_t>(characterClass)];
    std::call_once(description.once, [&] { description.members = describeClass(characterClass); });
    return description.members;
}

void appendPcreRange(std::string& source, CharacterSet::Range range) {
    const auto appendCharacter = [&](uint32_t character) {
        std::array<char, 8> digits{};
        char* end = std::to_chars(digits.data(), digits.data() + digits.size(), character, 16).ptr;
        source.append("\\x{").append(digits.data(), end) += '}';
    };
    appendCharacter(range.first);
    if (range.last == range.first) return;
    source += '-';
    appendCharacter(range.last);
}

}  // namespace feather::core::regexp
