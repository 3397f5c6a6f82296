// The parser of `expr`'s expressions. It gives a tree in a flat array, with positions in the source.
#pragma once

#include "syntax/script.h"
#include "value/arithmetic.h"

namespace feather::core {

struct ExpressionNode {
    enum class Kind : uint8_t {
        Literal,      // a number or a boolean; `literal` has the text as it was written
        Word,         // an operand in $, [], "" or {}; `token` is its Word
        Unary,        // one operand
        Binary,       // two operands
        And,          // two operands
        Or,           // two operands
        Conditional,  // three operands
        Call,         // any number of operands; `literal` is the function's name
    };
    static constexpr uint32_t kNoNode = UINT32_MAX;

    Kind kind = Kind::Literal;
    UnaryOperator unary = UnaryOperator::Plus;
    BinaryOperator binary = BinaryOperator::Add;
    uint32_t firstOperand = kNoNode;
    uint32_t nextOperand = kNoNode;  // the following operand of this node's parent
    uint32_t token = 0;
    Value literal;
};

struct Expression {
    PooledVector<ExpressionNode> nodes;
    Tokens tokens;
    uint32_t root = 0;
};

// Does not recurse on parentheses or operators. A failure has Tcl's message and -errorcode, and the
// `(parsing expression "...")` note.
Result<Expression> parseExpression(std::string_view source, SourceRange range);

}  // namespace feather::core
