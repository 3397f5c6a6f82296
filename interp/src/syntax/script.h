// The parser of Tcl scripts. The compiler uses it, and so do tools that rewrite scripts.
//
// A parse is a flat array of tokens in source order, each followed by its descendants. Tokens hold
// positions, never text, and a range of a larger source can be parsed in place, so a body in braces
// keeps its position in the file.
#pragma once

#include <optional>

#include "value/result.h"

namespace feather::core {

struct SourceRange {
    uint32_t start = 0;
    uint32_t length = 0;

    uint32_t end() const { return start + length; }
    std::string_view in(std::string_view source) const { return source.substr(start, length); }
};

enum class TokenKind : uint8_t {
    Command,       // children: its words
    Word,          // children: its parts; the range includes any braces or quotes
    ExpandedWord,  // a Word that starts with {*}
    Text,          // a part that stands for itself
    Backslash,     // a part that is one backslash sequence
    Variable,      // a part; child: the Text of the name
    Element,       // a part; children: the Text of the array's name, then the parts of the index
    Script,        // a part in brackets, which the range includes; children: its commands
};

struct Token {
    class Siblings;

    TokenKind kind;
    SourceRange range;
    uint32_t descendants = 0;

    const Token* next() const { return this + 1 + descendants; }
    Siblings children() const;
    // It must have one.
    const Token& lastChild() const;
};

class Token::Siblings {
public:
    struct Iterator {
        const Token* token;

        const Token& operator*() const { return *token; }
        void operator++() { token = token->next(); }
        bool operator==(const Iterator&) const = default;
    };

    Siblings(const Token* first, const Token* end) : first_(first), end_(end) {}
    Iterator begin() const { return {first_}; }
    Iterator end() const { return {end_}; }
    bool empty() const { return first_ == end_; }
    Siblings withoutFirst() const { return {first_->next(), end_}; }

private:
    const Token* first_;
    const Token* end_;
};

inline Token::Siblings Token::children() const {
    return {this + 1, next()};
}

inline const Token& Token::lastChild() const {
    const Token* last = this + 1;
    while (last->next() != next()) last = last->next();
    return *last;
}

using Tokens = PooledVector<Token>;

inline constexpr std::string_view kTooDeeplyNested = "too many nested compilations (infinite loop?)";

struct SyntaxError {
    std::string_view message;
    uint32_t position = 0;      // of the delimiter that is unmatched, or the character that is not allowed
    uint32_t commandStart = 0;  // of the outermost command
    bool isIncomplete = false;  // more text could mend it
};

// Which substitutions `subst` performs.
struct Substitutions {
    bool backslashes = true;
    bool variables = true;
    bool commands = true;

    bool operator==(const Substitutions&) const = default;
};

// Each parse function appends to `tokens`, and gives false when it meets a syntax error.
class ScriptParser {
public:
    ScriptParser(std::string_view source, SourceRange range, Tokens& tokens)
        : source_(source.substr(0, range.end())), position_(range.start), tokens_(tokens) {}

    // Skips blank lines and comments, and says whether a command follows.
    bool hasCommand();
    // One Command. After an error, `tokens` is as it was.
    bool parseCommand();
    // The operand of an expression that starts here with $, [, " or {, as one Word.
    bool parseOperand();
    // All that is left, as one Word. After an error, the Word has the parts that came before it.
    bool parseTemplate(Substitutions substitutions);

    uint32_t position() const { return position_; }
    const SyntaxError& error() const { return error_; }
    // Whether the text ended in a backslash-newline, after which a shell waits for more.
    bool endedInContinuation() const { return endedInContinuation_; }

private:
    bool parseWords(bool inBrackets);
    bool parseWord(bool inBrackets);
    bool parseBraced();
    bool parseQuoted();
    bool parseParts(uint8_t terminators, Substitutions substitutions = {});
    bool parseVariable();
    bool parseBrackets();
    void parseBackslash();
    bool skipSpace();
    void skipComment();
    bool isAtEnd() const { return position_ >= source_.size(); }
    bool isAtCommandEnd(bool inBrackets) const;
    size_t open(TokenKind kind);
    void close(size_t token);
    void addText(uint32_t start);
    bool fail(std::string_view message, uint32_t position, bool isIncomplete);

    std::string_view source_;
    uint32_t position_;
    Tokens& tokens_;
    SyntaxError error_;
    bool endedInContinuation_ = false;
};

inline SourceRange wholeOf(std::string_view source) {
    return {0, static_cast<uint32_t>(source.size())};
}

// Where the text of a Word stands in the source, if it needs no substitution at all.
std::optional<SourceRange> verbatimRange(const Token& word);

// The text of a Word that needs no substitution but that of backslashes.
std::optional<std::string> constantText(const Token& word, std::string_view source);

// A literal's Value: numbers in canonical form need no text.
Value literalValue(std::string_view text);

// What `info complete` tells.
bool isCompleteScript(std::string_view script);

}  // namespace feather::core
