#include "commands/regexp/scanner.h"

#include "value/text.h"
#include "value/unicode.h"

namespace feather::core::regexp {

namespace {

Escape characterEscape(char32_t character) {
    return {.number = character};
}

Escape classEscape(CharacterClass characterClass, char32_t letter) {
    return {.kind = letter >= 'a' ? Escape::Kind::Class : Escape::Kind::NegatedClass,
            .characterClass = characterClass};
}

Escape assertionEscape(Assertion assertion) {
    return {.kind = Escape::Kind::Assertion, .assertion = assertion};
}

std::optional<Escape> findLetterEscape(char32_t letter) {
    switch (letter) {
        case 'a': return characterEscape('\a');
        case 'b': return characterEscape('\b');
        case 'B': return characterEscape('\\');
        case 'e': return characterEscape('\x1B');
        case 'f': return characterEscape('\f');
        case 'n': return characterEscape('\n');
        case 'r': return characterEscape('\r');
        case 't': return characterEscape('\t');
        case 'v': return characterEscape('\v');
        case 'd':
        case 'D': return classEscape(CharacterClass::Digit, letter);
        case 's':
        case 'S': return classEscape(CharacterClass::Space, letter);
        case 'w':
        case 'W': return classEscape(CharacterClass::Word, letter);
        case 'A': return assertionEscape(Assertion::TextStart);
        case 'Z': return assertionEscape(Assertion::End);
        case 'm': return assertionEscape(Assertion::WordStart);
        case 'M': return assertionEscape(Assertion::WordEnd);
        case 'y': return assertionEscape(Assertion::WordEdge);
        case 'Y': return assertionEscape(Assertion::NotWordEdge);
        default: return std::nullopt;
    }
}

}  // namespace

Failure syntaxError(SyntaxFault fault) {
    static constexpr std::pair<std::string_view, std::string_view> kCodesAndReasons[] = {
        {"REG_BADPAT", "invalid regexp (reg version 0.8)"},
        {"REG_BADOPT", "invalid embedded option"},
        {"REG_BADRPT", "invalid quantifier operand"},
        {"REG_EPAREN", "parentheses () not balanced"},
        {"REG_EBRACK", "brackets [] not balanced"},
        {"REG_EBRACE", "braces {} not balanced"},
        {"REG_BADBR", "invalid repetition count(s)"},
        {"REG_EESCAPE", "invalid escape \\ sequence"},
        {"REG_ESUBREG", "invalid backreference number"},
        {"REG_ERANGE", "invalid character range"},
        {"REG_ECTYPE", "invalid character class"},
        {"REG_ECOLLATE", "invalid collating element"},
        {"REG_ESPACE", "out of memory"},
    };
    const auto [code, reason] = kCodesAndReasons[static_cast<size_t>(fault)];
    return error(cat("cannot compile regular expression pattern: ", reason), {"REGEXP", code, reason});
}

bool Scanner::seesClass(CharacterClass characterClass) const {
    size_t length = 0;
    return !atEnd() && isInClass(nextCharacter(rest_, length), characterClass);
}

bool Scanner::accept(std::string_view text) {
    if (!sees(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
}

char32_t Scanner::take() {
    size_t length = 0;
    const char32_t character = nextCharacter(rest_, length);
    rest_.remove_prefix(length);
    return character;
}

void Scanner::skipBlanks() {
    while (options.isExpanded && (sees("#") || seesClass(CharacterClass::Space))) {
        pattern_.note(Trait::NonPosix);
        if (take() == '#') rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
    }
}

void Scanner::skipComments() {
    for (skipBlanks(); options.flavor == Flavor::Advanced && accept("(?#"); skipBlanks()) {
        pattern_.note(Trait::NonPosix);
        rest_.remove_prefix(std::min(rest_.find(')'), rest_.size()));
        accept(")");
    }
}

Status Scanner::readPrefix() {
    if (options.flavor == Flavor::Literal) return {};
    if (rest_.size() > 3 && accept("***")) {
        pattern_.note(Trait::NonPosix);
        const char32_t director = take();
        if (director == '=') {
            options.flavor = Flavor::Literal;
            return {};
        }
        if (director != ':')
            return syntaxError(director == '?' ? SyntaxFault::Director : SyntaxFault::Quantifier);
    }
    const std::string_view start = rest_;
    if (!accept("(?") || !seesClass(CharacterClass::Alpha)) {
        rest_ = start;
        return {};
    }
    pattern_.note(Trait::NonPosix);
    while (!accept(")")) {
        if (atEnd() || !applyOption(take())) return syntaxError(SyntaxFault::Option);
    }
    return {};
}

bool Scanner::applyOption(char32_t letter) {
    switch (letter) {
        case 'b': options.flavor = Flavor::Basic; return true;
        case 'e': options.flavor = Flavor::Extended; return true;
        case 'q': options.flavor = Flavor::Literal; return true;
        case 'c':
        case 'i': options.ignoresCase = letter == 'i'; return true;
        case 't':
        case 'x': options.isExpanded = letter == 'x'; return true;
        case 'm':
        case 'n':
        case 'p':
        case 's':
        case 'w':
            options.stopsAtNewline = letter != 's' && letter != 'w';
            options.anchorsAtNewline = letter != 's' && letter != 'p';
            return true;
        default: return false;
    }
}

std::optional<char32_t> Scanner::readNumber(char32_t radix, size_t maxDigits, char32_t limit) {
    const EscapedNumber number = readEscapedNumber(rest_, radix, maxDigits, limit);
    rest_.remove_prefix(number.digits);
    return number.digits > 0 ? std::optional(number.value) : std::nullopt;
}

Result<Escape> Scanner::readHexEscape(size_t maxDigits) {
    const std::optional<char32_t> character = readNumber(16, maxDigits, kMaxCharacter);
    if (!character) return syntaxError(SyntaxFault::Escape);
    return characterEscape(*character);
}

// One digit is a back-reference; so are several, if that many groups came before. Anything else is octal.
Result<Escape> Scanner::readNumericEscape() {
    const EscapedNumber decimal = readEscapedNumber(rest_, 10, rest_.size(), kMaxCharacter);
    if (!sees("0") && (decimal.digits == 1 || decimal.value <= pattern_.groupCount)) {
        rest_.remove_prefix(decimal.digits);
        return Escape{.kind = Escape::Kind::Backreference, .number = decimal.value};
    }
    pattern_.note(Trait::Unportable);
    const std::optional<char32_t> character = readNumber(8, 3, 0xFF);
    if (!character) return syntaxError(SyntaxFault::Escape);
    return characterEscape(*character);
}

Result<Escape> Scanner::readEscape() {
    if (atEnd()) return syntaxError(SyntaxFault::Escape);
    if (!seesClass(CharacterClass::Alnum)) return characterEscape(take());
    pattern_.note(Trait::NonPosix);
    if (seesDigit()) return readNumericEscape();

    const char32_t letter = take();
    if (std::u32string_view(U"cex").find(letter) != std::u32string_view::npos)
        pattern_.note(Trait::Unportable);
    if (std::u32string_view(U"aedDsSwWmMyY").find(letter) != std::u32string_view::npos)
        pattern_.note(Trait::Locale);
    if (letter == 'x') return readHexEscape(2);
    if (letter == 'u') return readHexEscape(4);
    if (letter == 'U') return readHexEscape(8);
    if (letter == 'c' && !atEnd()) return characterEscape(take() & 0x1F);
    if (const std::optional<Escape> escape = findLetterEscape(letter)) return *escape;
    return syntaxError(SyntaxFault::Escape);
}

CharacterSet Scanner::complementOf(CharacterSet set) const {
    if (options.stopsAtNewline) set.add({'\n', '\n'});
    set.negate();
    return set;
}

}  // namespace feather::core::regexp
