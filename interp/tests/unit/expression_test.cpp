#include "syntax/expression.h"

#include <doctest/doctest.h>

#include "value/text.h"

namespace feather::core {

namespace {

// The tree below a node, in prefix form.
std::string outlineOf(const Expression& expression, uint32_t index, std::string_view source) {
    using Kind = ExpressionNode::Kind;
    const ExpressionNode& node = expression.nodes[index];
    std::string text = "(";
    switch (node.kind) {
        case Kind::Literal: return cat(node.literal);
        case Kind::Word: return cat(expression.tokens[node.token].range.in(source));
        case Kind::Unary: text += spellingOf(node.unary); break;
        case Kind::Binary: text += spellingOf(node.binary); break;
        case Kind::And: text += "&&"; break;
        case Kind::Or: text += "||"; break;
        case Kind::Conditional: text += '?'; break;
        case Kind::Call: text += node.literal.str(); break;
    }
    for (uint32_t operand = node.firstOperand; operand != ExpressionNode::kNoNode;
         operand = expression.nodes[operand].nextOperand) {
        text += cat(' ', outlineOf(expression, operand, source));
    }
    return text + ')';
}

std::string outlineOf(std::string_view source, SourceRange range) {
    const Result<Expression> parsed = parseExpression(source, range);
    return parsed.ok() ? outlineOf(*parsed, parsed->root, source) : cat(parsed.abrupt().value);
}

std::string outlineOf(std::string_view source) {
    return outlineOf(source, wholeOf(source));
}

}  // namespace

TEST_CASE("operators group by precedence and associativity") {
    CHECK(outlineOf("1 - 2 - 3 * 4") == "(- (- 1 2) (* 3 4))");
    CHECK(outlineOf("-2 ** 3 ** -4") == "(** (- 2) (** 3 (- 4)))");
    CHECK(outlineOf("1 || 2 && 3 | 4 ^ 5 & 6 in 7 lt 8 << 9") ==
          "(|| 1 (&& 2 (| 3 (^ 4 (& 5 (in 6 (lt 7 (<< 8 9))))))))");
    CHECK(outlineOf("1 ? 2 ? 3 : 4 : 5 ? 6 : 7") == "(? 1 (? 2 3 4) (? 5 6 7))");
}

TEST_CASE("calls and words keep their operands and their text") {
    CHECK(outlineOf("f() + g($a(1), [b c] ? {d} : \"e\", 0x10)") ==
          "(+ (f) (g $a(1) (? [b c] {d} \"e\") 0x10))");
}

TEST_CASE("an expression inside a larger source ends with its range") {
    CHECK(outlineOf("if {$a + 12} x", {4, 6}) == "(+ $a 1)");
    CHECK(outlineOf("if {$a + 12} x", {4, 4}) == "missing operand at _@_\nin expression \"$a +_@_\"");
}

TEST_CASE("a backslash that ends the source does not carry the parser beyond it") {
    for (const std::string_view source : {"${\\", "{\\"}) {
        Tokens tokens;
        ScriptParser parser(source, wholeOf(source), tokens);
        CHECK_FALSE(parser.parseOperand());
        CHECK(tokens[0].range.end() == source.size());
    }
}

TEST_CASE("nesting takes no stack") {
    constexpr size_t kDepth = 200'000;
    CHECK(outlineOf(std::string(kDepth, '(') + '7' + std::string(kDepth, ')')) == "7");
    const std::string negations = std::string(kDepth, '-') + '7';
    CHECK(parseExpression(negations, wholeOf(negations))->nodes.size() == kDepth + 1);
}

}  // namespace feather::core
