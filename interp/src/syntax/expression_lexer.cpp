#include "syntax/expression_lexer.h"

#include <algorithm>

#include "value/number_text.h"
#include "value/text.h"
#include "value/unicode.h"

namespace feather::core {

namespace {

bool isAsciiLetter(char character) {
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

bool isAsciiDigit(char character) {
    return character >= '0' && character <= '9';
}

bool isBarewordCharacter(char character) {
    return isAsciiLetter(character) || isAsciiDigit(character) || character == '_';
}

uint32_t skipSpaceAndComments(std::string_view source, size_t position) {
    while (position < source.size()) {
        if (isSpace(source[position])) {
            ++position;
        } else if (source.substr(position).starts_with("\\\n")) {
            position += 2;
        } else if (source[position] == '#') {
            position = std::min(source.find('\n', position), source.size());
        } else {
            break;
        }
    }
    return position;
}

struct SpeltOperator {
    BinaryOperator op = BinaryOperator::Add;
    uint8_t length = 0;  // 0 where there is none
    char second = '\0';
};

// By first character, of which at most three share one.
constexpr auto kOperatorsByInitial = [] {
    std::array<std::array<SpeltOperator, 3>, 256> table{};
    for (const uint8_t length : {2, 1}) {
        for (int index = 0; index <= static_cast<int>(BinaryOperator::NotIn); ++index) {
            const auto op = static_cast<BinaryOperator>(index);
            const std::string_view spelling = spellingOf(op);
            if (spelling.size() != length) continue;
            SpeltOperator* place = table[spelling[0]].data();
            while (place->length != 0) ++place;
            *place = {op, length, spelling.back()};
        }
    }
    return table;
}();

// The longest binary operator that starts `text`, or null. One made of letters must not run into a letter.
const SpeltOperator* leadingOperator(std::string_view text) {
    if (isAsciiLetter(text[0]) && text.size() > 2 && isAsciiLetter(text[2])) return nullptr;
    for (const SpeltOperator& each : kOperatorsByInitial[static_cast<unsigned char>(text[0])]) {
        if (each.length == 1 || (each.length == 2 && text.size() > 1 && text[1] == each.second)) return &each;
    }
    return nullptr;
}

// "1eq1" starts with a number, but "1st" is one bareword.
size_t leadingNumberLength(std::string_view text) {
    const auto digits =
        static_cast<size_t>(std::find_if_not(text.begin(), text.end(), isAsciiDigit) - text.begin());
    const bool isPlain =
        digits != 0 && (digits == text.size() || isSpace(text[digits]) || text[digits] == ')');
    const size_t length = isPlain ? digits : scanNumber(text).length;
    if (length == 0 || length == text.size() || !isBarewordCharacter(text[length])) return length;
    const bool couldBeBareword = std::all_of(text.begin(), text.begin() + length, isBarewordCharacter);
    return couldBeBareword && leadingOperator(text.substr(length)) == nullptr ? 0 : length;
}

Lexeme::Kind punctuationKind(char character) {
    switch (character) {
        case '$':
        case '[':
        case '"':
        case '{': return Lexeme::Kind::Word;
        case '(': return Lexeme::Kind::OpenParenthesis;
        case ')': return Lexeme::Kind::CloseParenthesis;
        case '?': return Lexeme::Kind::Question;
        case ':': return Lexeme::Kind::Colon;
        case ',': return Lexeme::Kind::Comma;
        default: return Lexeme::Kind::Invalid;
    }
}

Lexeme barewordAt(std::string_view source, uint32_t start) {
    uint32_t end = start;
    while (end < source.size() && isBarewordCharacter(source[end])) ++end;
    const SourceRange range{start, end - start};
    if (source.substr(skipSpaceAndComments(source, end)).starts_with('('))
        return {Lexeme::Kind::Function, range};
    return {parseBooleanWord(range.in(source)) ? Lexeme::Kind::Literal : Lexeme::Kind::Bareword, range};
}

}  // namespace

Lexeme nextLexeme(std::string_view source, uint32_t position) {
    using Kind = Lexeme::Kind;
    const uint32_t start = skipSpaceAndComments(source, position);
    const std::string_view text = source.substr(start);
    const auto spanning = [start](size_t length) {
        return SourceRange{start, static_cast<uint32_t>(length)};
    };

    if (text.empty()) return {Kind::End, spanning(0)};
    if (const Kind kind = punctuationKind(text[0]); kind != Kind::Invalid) return {kind, spanning(1)};
    if (text.starts_with("&&")) return {Kind::And, spanning(2)};
    if (text.starts_with("||")) return {Kind::Or, spanning(2)};
    if (const SpeltOperator* found = leadingOperator(text))
        return {Kind::Binary, spanning(found->length), {}, found->op};
    if (text[0] == '!') return {Kind::Unary, spanning(1), UnaryOperator::Not};
    if (text[0] == '~') return {Kind::Unary, spanning(1), UnaryOperator::BitNot};
    if (text[0] == '=') return {Kind::LoneEquals, spanning(1)};
    if (const size_t length = leadingNumberLength(text)) return {Kind::Literal, spanning(length)};
    if (isBarewordCharacter(text[0]) && text[0] != '_') return barewordAt(source, start);
    size_t length = 0;
    nextCharacter(text, length);
    return {Kind::Invalid, spanning(length)};
}

}  // namespace feather::core
