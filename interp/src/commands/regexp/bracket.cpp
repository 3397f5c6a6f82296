// The part of the Scanner that reads bracket expressions.
#include "commands/regexp/scanner.h"
#include "value/unicode.h"

namespace feather::core::regexp {

namespace {

// POSIX's names for runs of ASCII characters; a slash separates the names of one character.
struct NamedRun {
    char32_t first;
    std::string_view names;
};

constexpr NamedRun kNamedRuns[] = {
    {0,
     "NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline VT/vertical-tab FF/form-feed "
     "CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4/FS IS3/GS IS2/RS IS1/US "
     "space exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe "
     "left-parenthesis right-parenthesis asterisk plus-sign comma hyphen/hyphen-minus period/full-stop "
     "slash/solidus zero one two three four five six seven eight nine colon semicolon less-than-sign "
     "equals-sign greater-than-sign question-mark commercial-at"},
    {'[',
     "left-square-bracket backslash/reverse-solidus right-square-bracket circumflex/circumflex-accent "
     "underscore/low-line grave-accent"},
    {'{', "left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL"},
};

std::optional<char32_t> findNamedCharacter(std::string_view name) {
    for (auto [character, names] : kNamedRuns) {
        while (true) {
            const size_t end = names.find_first_of(" /");
            if (names.substr(0, end) == name) return character;
            if (end == std::string_view::npos) break;
            if (names[end] == ' ') ++character;
            names.remove_prefix(end + 1);
        }
    }
    return std::nullopt;
}

constexpr std::pair<std::string_view, CharacterClass> kNamedClasses[] = {
    {"alnum", CharacterClass::Alnum}, {"alpha", CharacterClass::Alpha},
    {"ascii", CharacterClass::Ascii}, {"cntrl", CharacterClass::Control},
    {"digit", CharacterClass::Digit}, {"graph", CharacterClass::Graph},
    {"lower", CharacterClass::Lower}, {"print", CharacterClass::Print},
    {"punct", CharacterClass::Punct}, {"space", CharacterClass::Space},
    {"upper", CharacterClass::Upper}, {"xdigit", CharacterClass::HexDigit},
};

}  // namespace

Result<CharacterSet> Scanner::readBracket() {
    const bool isNegated = accept("^");
    CharacterSet set;
    TRY(readBracketItem(set));
    while (!accept("]")) {
        if (sees("-") && !sees("-]")) return syntaxError(SyntaxFault::Range);
        TRY(readBracketItem(set));
    }
    return isNegated ? complementOf(std::move(set)) : set;
}

Status Scanner::readBracketItem(CharacterSet& set) {
    const std::optional<char32_t> first = TRY(readBracketElement(set, false));
    if (!first) return {};
    const std::optional<char32_t> last =
        !sees("-]") && accept("-") ? TRY(readBracketElement(set, true)) : first;
    if (!last || *last < *first) return syntaxError(SyntaxFault::Range);
    if (last != first) pattern_.note(Trait::Unportable);
    set.add({*first, *last}, options.ignoresCase);
    return {};
}

// Gives a character that may bound a range. Anything else is added to `set` at once.
Result<std::optional<char32_t>> Scanner::readBracketElement(CharacterSet& set, bool endsRange) {
    if (atEnd() || rest_ == "[") return syntaxError(SyntaxFault::Brackets);
    if (accept("[.")) return TRY(readCollatingElement(".]"));
    if (sees("[=") || sees("[:")) {
        if (endsRange) return {};
        pattern_.note(Trait::Locale);
    }
    if (accept("[=")) {
        const char32_t character = TRY(readCollatingElement("=]"));
        set.add({character, character}, options.ignoresCase);
        return {};
    }
    if (accept("[:")) {
        TRY(addNamedClass(TRY(readBracketName(":]")), set));
        return {};
    }
    if (sees("\\")) pattern_.note(Trait::BackslashInBracket);
    if (options.flavor != Flavor::Advanced || !accept("\\")) return take();

    pattern_.note(Trait::NonPosix);
    const Escape escape = TRY(readEscape());
    if (escape.kind == Escape::Kind::Character) return escape.number;
    if (escape.kind != Escape::Kind::Class) return syntaxError(SyntaxFault::Escape);
    set.add(escape.characterClass);
    return {};
}

Result<std::string_view> Scanner::readBracketName(std::string_view closer) {
    const size_t end = rest_.find(closer);
    if (end == std::string_view::npos || end + closer.size() == rest_.size()) {
        return syntaxError(SyntaxFault::Brackets);
    }
    const std::string_view name = rest_.substr(0, end);
    rest_.remove_prefix(end + closer.size());
    return name;
}

Result<char32_t> Scanner::readCollatingElement(std::string_view closer) {
    const std::string_view name = TRY(readBracketName(closer));
    size_t offset = 0;
    if (countCharacters(name) == 1) return nextCharacter(name, offset);
    pattern_.note(Trait::Locale);
    if (const std::optional<char32_t> character = findNamedCharacter(name)) return *character;
    return syntaxError(SyntaxFault::CollatingElement);
}

Status Scanner::addNamedClass(std::string_view name, CharacterSet& set) {
    if (name == "blank") {
        set.add({' ', ' '});
        set.add({'\t', '\t'});
        return {};
    }
    if (options.ignoresCase && (name == "lower" || name == "upper")) name = "alnum";
    if (name == "print") {
        // Unlike `string is print`, this has all the white space beyond ASCII.
        for (const char32_t space : kFormatSpaces) set.add({space, space});
    }
    for (const auto& [known, characterClass] : kNamedClasses) {
        if (known != name) continue;
        set.add(characterClass);
        return {};
    }
    return syntaxError(SyntaxFault::Class);
}

}  // namespace feather::core::regexp
