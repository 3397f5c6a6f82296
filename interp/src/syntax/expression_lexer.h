// Splits an expression into lexemes, for the parser in expression.cpp.
#pragma once

#include "syntax/script.h"
#include "value/arithmetic.h"

namespace feather::core {

struct Lexeme {
    enum class Kind : uint8_t {
        // These start an operand.
        Literal,
        Word,  // only its first character: $, [, " or {
        Function,
        OpenParenthesis,
        Unary,
        // These follow an operand.
        Binary,  // + and - too, wherever they stand
        And,
        Or,
        Question,
        Colon,
        Comma,
        CloseParenthesis,
        End,
        // These are errors.
        Bareword,
        LoneEquals,
        Invalid,
    };

    Kind kind = Kind::End;
    SourceRange range;
    UnaryOperator unary = UnaryOperator::Plus;
    BinaryOperator binary = BinaryOperator::Add;

    bool startsOperand() const { return kind <= Kind::Unary; }
};

// The first lexeme at or after `position`, past white space and comments. `source` ends where the
// expression does.
Lexeme nextLexeme(std::string_view source, uint32_t position);

}  // namespace feather::core
