// The parser's place in a pattern, and the parts of the syntax that do not nest: the prefix, escapes and
// bracket expressions.
#pragma once

#include <optional>

#include "commands/regexp/parser.h"

namespace feather::core::regexp {

enum class SyntaxFault : uint8_t {
    Director,
    Option,
    Quantifier,
    Parentheses,
    Brackets,
    Braces,
    Count,
    Escape,
    Backreference,
    Range,
    Class,
    CollatingElement,
    Size,
};

Failure syntaxError(SyntaxFault fault);

// What a backslash and its sequel mean in the advanced syntax.
struct Escape {
    enum class Kind : uint8_t { Character, Class, NegatedClass, Assertion, Backreference };

    Kind kind = Kind::Character;
    char32_t number = 0;  // of a character or a group
    CharacterClass characterClass = CharacterClass::Word;
    Assertion assertion = Assertion::End;
};

class Scanner {
public:
    Scanner(std::string_view source, Options itsOptions, Pattern& pattern)
        : options(itsOptions), rest_(source), pattern_(pattern) {}

    bool atEnd() const { return rest_.empty(); }
    bool sees(std::string_view text) const { return rest_.starts_with(text); }
    bool seesClass(CharacterClass characterClass) const;
    bool seesDigit() const { return !atEnd() && rest_[0] >= '0' && rest_[0] <= '9'; }
    bool accept(std::string_view text);
    char32_t take();
    // In the expanded syntax, white space and comments.
    void skipBlanks();
    // The same, and (?#...).
    void skipComments();

    // The director and embedded options.
    Status readPrefix();
    // After the backslash.
    Result<Escape> readEscape();
    // After the opening bracket.
    Result<CharacterSet> readBracket();
    // Newline is left out if the options say so.
    CharacterSet complementOf(CharacterSet set) const;

    Options options;

private:
    bool applyOption(char32_t letter);
    std::optional<char32_t> readNumber(char32_t radix, size_t maxDigits, char32_t limit);
    Result<Escape> readHexEscape(size_t maxDigits);
    Result<Escape> readNumericEscape();

    Status readBracketItem(CharacterSet& set);
    Result<std::optional<char32_t>> readBracketElement(CharacterSet& set, bool endsRange);
    Result<std::string_view> readBracketName(std::string_view closer);
    Result<char32_t> readCollatingElement(std::string_view closer);
    Status addNamedClass(std::string_view name, CharacterSet& set);

    std::string_view rest_;
    Pattern& pattern_;
};

}  // namespace feather::core::regexp
