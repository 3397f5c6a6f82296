#include "syntax/script.h"

#include <charconv>

#include "value/alarm.h"
#include "value/number.h"
#include "value/text.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

enum CharacterClass : uint8_t {
    kBlank = 1,
    kCommandEnd = 2,
    kSubstitution = 4,
    kQuote = 8,
    kCloseParenthesis = 16,
    kCloseBracket = 32,
    kBraceSpecial = 64,
    kBadInIndex = 128,
};

constexpr auto kCharacterClasses = [] {
    std::array<uint8_t, 256> classes{};
    const auto mark = [&](std::string_view characters, uint8_t characterClass) {
        for (const char character : characters) classes[character] |= characterClass;
    };
    mark(" \t\v\f\r", kBlank);
    mark("\n;", kCommandEnd);
    mark("$[\\", kSubstitution);
    mark("\"", kQuote);
    mark(")", kCloseParenthesis);
    mark("]", kCloseBracket);
    mark("{}\\", kBraceSpecial);
    mark("(\"{}", kBadInIndex);
    return classes;
}();

bool isOfClass(char character, uint8_t classes) {
    return (kCharacterClasses[static_cast<unsigned char>(character)] & classes) != 0;
}

bool isNameCharacter(char character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
           (character >= '0' && character <= '9') || character == '_';
}

// A comment that holds an open brace is the usual cause of a missing close-brace.
bool hasBraceInComment(std::string_view text) {
    for (size_t mark = text.find('#', 1); mark != std::string_view::npos; mark = text.find('#', mark + 1)) {
        if (!isSpace(text[mark - 1])) continue;
        mark = text.find_first_of("{\n", mark);
        if (mark == std::string_view::npos) return false;
        if (text[mark] == '{') return true;
    }
    return false;
}

}  // namespace

size_t ScriptParser::open(TokenKind kind) {
    pollLimits();
    tokens_.push_back({kind, {position_, 0}});
    return tokens_.size() - 1;
}

void ScriptParser::close(size_t token) {
    tokens_[token].range.length = position_ - tokens_[token].range.start;
    tokens_[token].descendants = tokens_.size() - token - 1;
}

void ScriptParser::addText(uint32_t start) {
    tokens_.push_back({TokenKind::Text, {start, position_ - start}});
}

bool ScriptParser::fail(std::string_view message, uint32_t position, bool isIncomplete) {
    error_ = {message, position, position, isIncomplete};
    return false;
}

bool ScriptParser::skipSpace() {
    const uint32_t start = position_;
    while (!isAtEnd()) {
        if (isOfClass(source_[position_], kBlank)) {
            ++position_;
        } else if (source_.substr(position_).starts_with("\\\n")) {
            position_ += 2;
            endedInContinuation_ = isAtEnd();
        } else {
            break;
        }
    }
    return position_ != start;
}

void ScriptParser::skipComment() {
    while (!isAtEnd() && source_[position_] != '\n') {
        if (source_[position_] == '\\' && position_ + 1 < source_.size()) {
            endedInContinuation_ = source_.substr(position_) == "\\\n";
            ++position_;
        }
        ++position_;
    }
}

bool ScriptParser::hasCommand() {
    for (skipSpace(); !isAtEnd(); skipSpace()) {
        if (source_[position_] == '#') {
            skipComment();
        } else if (isOfClass(source_[position_], kCommandEnd)) {
            ++position_;
        } else {
            return true;
        }
    }
    return false;
}

bool ScriptParser::isAtCommandEnd(bool inBrackets) const {
    return isAtEnd() || isOfClass(source_[position_], inBrackets ? kCommandEnd | kCloseBracket : kCommandEnd);
}

bool ScriptParser::parseCommand() {
    const size_t tokenCount = tokens_.size();
    const uint32_t start = position_;
    if (parseWords(false)) return true;
    tokens_.resize(tokenCount);
    error_.commandStart = start;
    return false;
}

bool ScriptParser::parseWords(bool inBrackets) {
    const size_t command = open(TokenKind::Command);
    while (!isAtCommandEnd(inBrackets)) {
        if (!parseWord(inBrackets)) return false;
        if (!skipSpace() && !isAtCommandEnd(inBrackets)) {
            return fail(source_[position_ - 1] == '"' ? "extra characters after close-quote"
                                                      : "extra characters after close-brace",
                        position_, false);
        }
    }
    close(command);
    return true;
}

bool ScriptParser::parseWord(bool inBrackets) {
    const size_t word = open(TokenKind::Word);
    if (source_.substr(position_).starts_with("{*}")) {
        const uint32_t start = position_;
        position_ += 3;
        if (skipSpace() || isAtCommandEnd(inBrackets)) {
            position_ = start;
        } else {
            tokens_[word].kind = TokenKind::ExpandedWord;
        }
    }
    const char first = source_[position_];
    const bool parsed = first == '{'   ? parseBraced()
                        : first == '"' ? parseQuoted()
                                       : parseParts(kBlank | kCommandEnd | (inBrackets ? kCloseBracket : 0));
    close(word);
    return parsed;
}

bool ScriptParser::parseBraced() {
    const uint32_t brace = position_++;
    uint32_t textStart = position_;
    for (size_t depth = 1;;) {
        position_ = std::find_if(source_.begin() + position_, source_.end(),
                                 [](char byte) { return isOfClass(byte, kBraceSpecial); }) -
                    source_.begin();
        if (isAtEnd()) {
            return fail(hasBraceInComment(source_.substr(brace))
                            ? "missing close-brace: possible unbalanced brace in comment"
                            : "missing close-brace",
                        brace, true);
        }
        const char special = source_[position_];
        if (special == '}' && --depth == 0) break;
        if (special == '{') ++depth;
        if (source_.substr(position_).starts_with("\\\n")) {
            if (position_ != textStart) addText(textStart);
            parseBackslash();
            textStart = position_;
        } else {
            position_ += special == '\\' && position_ + 1 < source_.size() ? 2 : 1;
        }
    }
    addText(textStart);
    ++position_;
    return true;
}

bool ScriptParser::parseQuoted() {
    const uint32_t quote = position_++;
    if (!parseParts(kQuote)) return false;
    if (isAtEnd()) return fail("missing \"", quote, true);
    if (position_ == quote + 1) addText(position_);
    ++position_;
    return true;
}

bool ScriptParser::parseParts(uint8_t terminators, Substitutions substitutions) {
    while (!isAtEnd() && !isOfClass(source_[position_], terminators)) {
        const char first = source_[position_];
        const size_t tokenCount = tokens_.size();
        bool parsed = true;
        if (first == '$' && substitutions.variables) {
            parsed = parseVariable();
        } else if (first == '[' && substitutions.commands) {
            parsed = parseBrackets();
        } else if (first == '\\' && substitutions.backslashes) {
            const bool separatesWords = (terminators & kBlank) != 0;
            if (separatesWords && source_.substr(position_).starts_with("\\\n")) break;
            parseBackslash();
        } else {
            const uint32_t start = position_++;
            while (!isAtEnd() && !isOfClass(source_[position_], terminators | kSubstitution)) ++position_;
            addText(start);
        }
        if (!parsed) {
            tokens_.resize(tokenCount);
            return false;
        }
    }
    return true;
}

void ScriptParser::parseBackslash() {
    std::string meaning;
    const size_t token = open(TokenKind::Backslash);
    position_ += substituteBackslash(source_.substr(position_), meaning);
    close(token);
    if (tokens_[token].range.length == 1) tokens_[token].kind = TokenKind::Text;
}

bool ScriptParser::parseVariable() {
    const size_t variable = open(TokenKind::Variable);
    const uint32_t nameStart = ++position_;

    if (!isAtEnd() && source_[position_] == '{') {
        size_t depth = 1;
        for (++position_; !isAtEnd(); ++position_) {
            if (source_[position_] == '}' && --depth == 0) break;
            if (source_[position_] == '{') ++depth;
            if (source_[position_] == '\\' && position_ + 1 < source_.size()) ++position_;
        }
        if (isAtEnd()) return fail("missing close-brace for variable name", nameStart, true);
        addText(nameStart + 1);
        ++position_;
        close(variable);
        return true;
    }

    while (!isAtEnd()) {
        if (isNameCharacter(source_[position_])) {
            ++position_;
        } else if (source_.substr(position_).starts_with("::")) {
            while (!isAtEnd() && source_[position_] == ':') ++position_;
        } else {
            break;
        }
    }
    const bool hasIndex = !isAtEnd() && source_[position_] == '(';
    if (!hasIndex && position_ == nameStart) {
        tokens_[variable].kind = TokenKind::Text;  // a lone dollar sign
    } else {
        addText(nameStart);
    }
    if (hasIndex) {
        tokens_[variable].kind = TokenKind::Element;
        const uint32_t parenthesis = position_++;
        if (isStackLow()) return fail(kTooDeeplyNested, parenthesis, false);
        if (!parseParts(kCloseParenthesis | kBadInIndex)) return false;
        if (isAtEnd()) return fail("missing )", parenthesis, true);
        if (source_[position_] != ')') return fail("invalid character in array index", position_, false);
        ++position_;
    }
    close(variable);
    return true;
}

bool ScriptParser::parseBrackets() {
    const size_t script = open(TokenKind::Script);
    const uint32_t bracket = position_++;
    if (isStackLow()) return fail(kTooDeeplyNested, bracket, false);
    while (hasCommand() && source_[position_] != ']') {
        if (!parseWords(true)) return false;
    }
    if (isAtEnd()) return fail("missing close-bracket", bracket, true);
    ++position_;
    close(script);
    return true;
}

bool ScriptParser::parseOperand() {
    const size_t word = open(TokenKind::Word);
    bool parsed = false;
    switch (source_[position_]) {
        case '$': parsed = parseVariable(); break;
        case '[': parsed = parseBrackets(); break;
        case '"': parsed = parseQuoted(); break;
        default: parsed = parseBraced(); break;
    }
    close(word);
    return parsed;
}

bool ScriptParser::parseTemplate(Substitutions substitutions) {
    const size_t word = open(TokenKind::Word);
    const bool parsed = parseParts(0, substitutions);
    close(word);
    return parsed;
}

std::optional<SourceRange> verbatimRange(const Token& word) {
    const Token* part = &word + 1;
    if (word.descendants != 1 || part->kind != TokenKind::Text) return std::nullopt;
    return part->range;
}

std::optional<std::string> constantText(const Token& word, std::string_view source) {
    std::string text;
    for (const Token& part : word.children()) {
        if (part.kind == TokenKind::Text) {
            text += part.range.in(source);
        } else if (part.kind == TokenKind::Backslash) {
            substituteBackslash(part.range.in(source), text);
        } else {
            return std::nullopt;
        }
    }
    return text;
}

Value literalValue(std::string_view text) {
    const bool mayBeNumber = !text.empty() && (text[0] == '-' || (text[0] >= '0' && text[0] <= '9'));
    if (!mayBeNumber) return text;
    if (const std::optional<int64_t> integer = parseCanonicalInt(text)) return *integer;
    double real = 0;
    TextBuffer buffer;
    const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), real);
    const bool isCanonical = problem == std::errc() && end == text.data() + text.size() &&
                             text.find('.') != text.npos && formatDouble(real, buffer) == text;
    return isCanonical ? Value(real) : Value(text);
}

bool isCompleteScript(std::string_view script) {
    Tokens tokens;
    ScriptParser parser(script, wholeOf(script), tokens);
    while (parser.hasCommand()) {
        if (!parser.parseCommand()) return !parser.error().isIncomplete;
        tokens.clear();
    }
    return !parser.endedInContinuation();
}

}  // namespace feather::core
