#include "syntax/expression.h"

#include <cmath>

#include "require.h"
#include "value/number.h"

namespace feather::core {

namespace {

bool takesOperands(ExpressionNode::Kind kind, size_t count) {
    switch (kind) {
        case ExpressionNode::Kind::Literal:
        case ExpressionNode::Kind::Word: return count == 0;
        case ExpressionNode::Kind::Unary: return count == 1;
        case ExpressionNode::Kind::Conditional: return count == 3;
        case ExpressionNode::Kind::Call: return true;
        default: return count == 2;
    }
}

void requireTree(const Expression& expression) {
    std::vector<uint32_t> reached = {expression.root};
    for (size_t i = 0; i < reached.size(); ++i) {
        const ExpressionNode& node = expression.nodes.at(reached[i]);
        const size_t before = reached.size();
        for (uint32_t operand = node.firstOperand; operand != ExpressionNode::kNoNode;
             operand = expression.nodes.at(operand).nextOperand) {
            reached.push_back(operand);
            require(reached.size() <= expression.nodes.size(), "no node has two parents");
        }
        require(takesOperands(node.kind, reached.size() - before), "a node has the operands of its kind");
    }
    require(reached.size() == expression.nodes.size(), "every node is in the tree");
}

// Tcl writes some powers of two, such as 2.0**64, with the digits of the double before, and so does feather.
bool isPowerOfTwoWrittenLow(const Value& literal, const Value& text) {
    if (numberKind(literal) != NumberKind::Double) return false;
    const double number = *toDouble(literal);
    int exponent = 0;
    return std::frexp(number, &exponent) == 0.5 && *toDouble(text) == std::nextafter(number, 0.0);
}

void requireStableLiteral(const Value& literal) {
    if (numberKind(literal) == NumberKind::NotNumeric) {
        require(toBool(literal).ok(), "a literal is a number or a boolean");
    } else if (const Outcome number = canonicalResult(literal); number.ok()) {
        const Value text = number->str();
        require(std::is_eq(compareNumbers(literal, text)) || isPowerOfTwoWrittenLow(literal, text),
                "a number reads back from its canonical text");
    }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    const std::string_view source(data, size);
    const Result<Expression> parsed = parseExpression(source, wholeOf(source));
    if (!parsed.ok()) {
        require(parsed.abrupt().info().str().find("(parsing expression") != std::string_view::npos,
                "an error quotes the expression");
        return 0;
    }
    requireTree(*parsed);
    requireWellNested(parsed->tokens, wholeOf(source));
    for (const ExpressionNode& node : parsed->nodes) {
        if (node.kind == ExpressionNode::Kind::Literal) requireStableLiteral(node.literal);
    }
    return 0;
}

}  // namespace feather::core
