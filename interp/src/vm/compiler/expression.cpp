// Compiling expressions.
#include "value/number.h"
#include "value/text.h"
#include "vm/compiler/compiler.h"
#include "vm/interp.h"

namespace feather::core {

namespace {

using NodeKind = ExpressionNode::Kind;

bool isComparison(BinaryOperator op) {
    return op >= BinaryOperator::Less;
}

// The first of the operator's opcodes, if it has one for each form of its operands.
std::optional<Op> firstOpcode(BinaryOperator op) {
    if (op == BinaryOperator::Power || op > BinaryOperator::NotEqual) return std::nullopt;
    const int index = static_cast<int>(op) - (op > BinaryOperator::Power ? 1 : 0);
    return static_cast<Op>(static_cast<int>(Op::AddStack) + index * kOperandForms);
}
static_assert(static_cast<int>(Op::NotEqualStack) - static_cast<int>(Op::AddStack) ==
              (static_cast<int>(BinaryOperator::NotEqual) - 1) * kOperandForms);

// The value of a literal, or of a negated one.
Value constantOf(const Expression& tree, uint32_t index) {
    const ExpressionNode& node = tree.nodes[index];
    if (node.kind == NodeKind::Literal) return node.literal;
    if (node.kind != NodeKind::Unary || node.unary != UnaryOperator::Negate) return Value::none();
    const ExpressionNode& operand = tree.nodes[node.firstOperand];
    if (operand.kind != NodeKind::Literal) return Value::none();
    Outcome negated = applyUnary(UnaryOperator::Negate, operand.literal);
    return negated.ok() ? negated.take() : Value::none();
}

// Where an operator cannot tell how a number was spelt, such as 0xFF or 1e3, the spelling goes.
Value numericConstantOf(const Expression& tree, uint32_t index, BinaryOperator op) {
    Value constant = constantOf(tree, index);
    if (!constant.isObject() || isComparison(op)) return constant;
    if (numberKind(constant) == NumberKind::Int) return knownInt(constant);
    if (numberKind(constant) != NumberKind::Double || op > BinaryOperator::Divide) return constant;
    Outcome canonical = canonicalResult(constant);
    return canonical.ok() ? canonical.take() : constant;
}

// Whether the node's value might be a number in other than its canonical form.
bool needsCanonicalForm(const Expression& tree, uint32_t index) {
    const ExpressionNode& node = tree.nodes[index];
    if (node.kind == NodeKind::Literal) return !constantOf(tree, index).isSmallNumber();
    return node.kind == NodeKind::Word || node.kind == NodeKind::Call || node.kind == NodeKind::Conditional;
}

uint8_t jumpFlag(bool sense) {
    return sense ? Instruction::kJumpsIfTrue : Instruction::kJumpsIfFalse;
}

}  // namespace

bool Compiler::parse(SourceRange range, Expression& tree) {
    Result<Expression> parsed = parseExpression(source_, range);
    if (parsed.ok()) {
        tree = parsed.take();
    } else {
        emitSyntaxError(range, Code::Kind::Expression);
    }
    return parsed.ok();
}

void Compiler::expression(SourceRange range) {
    Expression tree;
    if (!parse(range, tree)) return;
    operand(tree, tree.root);
    if (needsCanonicalForm(tree, tree.root)) emitValue(Op::Canonical, 1);
}

void Compiler::condition(SourceRange range, bool sense, Label& target) {
    Expression tree;
    if (parse(range, tree)) {
        test(tree, tree.root, sense, target);
    } else {
        emitPop(1);
    }
}

// The value or the error of operators on constants; none for anything else, or for what lies too deep.
Outcome Compiler::fold(const Expression& tree, uint32_t index, int depth) const {
    const ExpressionNode& node = tree.nodes[index];
    if (node.kind == NodeKind::Literal) return node.literal;
    if (node.kind == NodeKind::Word) {
        const std::optional<std::string> text = constant(tree.tokens[node.token]);
        return text ? Value(*text) : Value::none();
    }
    if (depth == 0 || (node.kind != NodeKind::Unary && node.kind != NodeKind::Binary)) return Value::none();
    const Value left = TRY(fold(tree, node.firstOperand, depth - 1));
    if (left.isNone()) return left;
    if (node.kind == NodeKind::Unary) return applyUnary(node.unary, left);
    const Value right = TRY(fold(tree, tree.nodes[node.firstOperand].nextOperand, depth - 1));
    // Large powers and shifts are left for a time when they are wanted, and can be stopped.
    const bool mayBeHuge = node.binary == BinaryOperator::Power || node.binary == BinaryOperator::ShiftLeft;
    constexpr int kSmallExponent = 256;
    if (right.isNone() || left.leastLength() > kSmallExponent || numberKind(left) == NumberKind::Big ||
        (mayBeHuge && isInteger(numberKind(right)) && nearestDouble(right) > kSmallExponent))
        return Value::none();
    return applyBinary(node.binary, left, right);
}

// As in Tcl, an expression that was compiled with its script has its constant parts worked out at once.
bool Compiler::emitIfConstant(const Expression& tree, uint32_t index) {
    constexpr int kDeepestFold = 8;
    const NodeKind kind = tree.nodes[index].kind;
    if (code_.kind == Code::Kind::Expression || (kind != NodeKind::Unary && kind != NodeKind::Binary))
        return false;
    Outcome folded = fold(tree, index, kDeepestFold);
    if (folded.ok()) {
        if (folded->isNone() || !takesFastPaths()) return false;
        emitPush(folded.take());
        return true;
    }
    const Abrupt& failure = folded.abrupt();
    emitPush(failure.value);
    emitPush(failure.errorCode.exists() ? failure.errorCode : interp_.noErrorCode);
    emitValue(Op::ConstantError, 2);
    return true;
}

void Compiler::operand(const Expression& tree, uint32_t index) {
    checkStack();
    if (Value constant = constantOf(tree, index); constant.exists()) {
        emitPush(std::move(constant));
        return;
    }
    if (emitIfConstant(tree, index)) return;
    const ExpressionNode& node = tree.nodes[index];
    Label otherwise;
    Label end;
    switch (node.kind) {
        case NodeKind::Word: word(tree.tokens[node.token]); return;
        case NodeKind::Call: functionCall(tree, node); return;
        case NodeKind::Binary: emit(operation(tree, node)); return;
        case NodeKind::Unary:
            operand(tree, node.firstOperand);
            emitValue(Op::Unary, 1, static_cast<int32_t>(node.unary));
            return;
        case NodeKind::Conditional: {
            const uint32_t whenTrue = tree.nodes[node.firstOperand].nextOperand;
            test(tree, node.firstOperand, false, otherwise);
            operand(tree, whenTrue);
            emitJump(end);
            setDepth(depth() - 1);
            place(otherwise);
            operand(tree, tree.nodes[whenTrue].nextOperand);
            break;
        }
        default:
            test(tree, index, false, otherwise);
            emitPush(1);
            emitJump(end);
            setDepth(depth() - 1);
            place(otherwise);
            emitPush(0);
            break;
    }
    place(end);
}

void Compiler::test(const Expression& tree, uint32_t index, bool sense, Label& target) {
    checkStack();
    const ExpressionNode& node = tree.nodes[index];
    if (node.kind == NodeKind::And || node.kind == NodeKind::Or) {
        const bool decisive = node.kind == NodeKind::Or;
        Label decided;
        test(tree, node.firstOperand, decisive, sense == decisive ? target : decided);
        test(tree, tree.nodes[node.firstOperand].nextOperand, sense, target);
        place(decided);
    } else if (node.kind == NodeKind::Binary && isComparison(node.binary)) {
        Instruction comparison = operation(tree, node);
        comparison.flags = jumpFlag(sense);
        emitJump(comparison, target);
    } else if (node.kind == NodeKind::Unary && node.unary == UnaryOperator::Not) {
        operand(tree, node.firstOperand);
        emitJump({Op::Unary, jumpFlag(sense), 1, static_cast<int32_t>(UnaryOperator::Not)}, target);
    } else if (const Value constant = constantOf(tree, index); constant.isSmallInt()) {
        if ((constant.smallInt() != 0) == sense) emitJump(target);
    } else {
        operand(tree, index);
        emitJump({Op::Branch, jumpFlag(sense), 1}, target);
    }
}

std::optional<std::string_view> Compiler::scalarName(const Expression& tree, uint32_t index) const {
    const ExpressionNode& node = tree.nodes[index];
    if (node.kind != NodeKind::Word) return std::nullopt;
    const Token* token = &tree.tokens[node.token];
    if (token->descendants != 2 || token[1].kind != TokenKind::Variable) return std::nullopt;
    const std::string_view name = token[2].range.in(source_);
    return name.ends_with(')') ? std::nullopt : std::optional(name);
}

// `==` is `eq` if one side is a constant that is no number.
BinaryOperator Compiler::asTextualIfSame(const Expression& tree, const ExpressionNode& node) const {
    if ((node.binary != BinaryOperator::Equal && node.binary != BinaryOperator::NotEqual) ||
        !takesFastPaths())
        return node.binary;
    const ExpressionNode& right = tree.nodes[tree.nodes[node.firstOperand].nextOperand];
    const std::optional<std::string> text =
        right.kind == NodeKind::Word ? constant(tree.tokens[right.token]) : std::nullopt;
    const Value known = text ? Value(*text) : (right.kind == NodeKind::Literal ? right.literal : Value(0));
    if (numberKind(known) != NumberKind::NotNumeric) return node.binary;
    return node.binary == BinaryOperator::Equal ? BinaryOperator::TextEqual : BinaryOperator::TextNotEqual;
}

// Pushes the operands that the instruction does not name, and gives the instruction.
Instruction Compiler::operation(const Expression& tree, const ExpressionNode& node) {
    const uint32_t left = node.firstOperand;
    const uint32_t right = tree.nodes[left].nextOperand;
    const auto push = [&](uint32_t index) {
        Value constant = numericConstantOf(tree, index, node.binary);
        constant.exists() ? emitPush(std::move(constant)) : operand(tree, index);
    };
    Instruction instruction{.flags = Instruction::kPushes};
    const BinaryOperator op = asTextualIfSame(tree, node);
    const std::optional<Op> first = firstOpcode(op);
    if (!first) {
        push(left);
        push(right);
        const bool isTextual = op == BinaryOperator::TextEqual || op == BinaryOperator::TextNotEqual;
        return {isTextual ? Op::CompareText : Op::Binary, Instruction::kPushes, 2, static_cast<int32_t>(op)};
    }

    const Value constant = numericConstantOf(tree, right, node.binary);
    const bool rightIsConstant = constant.isSmallInt() && std::in_range<int32_t>(constant.smallInt());
    const std::optional<std::string_view> rightName = scalarName(tree, right);
    const bool namesRight = rightIsConstant || rightName;
    const std::optional<std::string_view> leftName = namesRight ? scalarName(tree, left) : std::nullopt;
    if (leftName) {
        instruction.a = baseVariable(*leftName).index;
    } else {
        push(left);
        ++instruction.pops;
    }
    Operands form = Operands::Stack;
    if (rightIsConstant) {
        instruction.b = static_cast<int32_t>(constant.smallInt());
        form = leftName ? Operands::VariableConstant : Operands::StackConstant;
    } else if (rightName) {
        instruction.b = baseVariable(*rightName).index;
        form = leftName ? Operands::Variables : Operands::StackVariable;
    } else {
        push(right);
        ++instruction.pops;
    }
    instruction.op = static_cast<Op>(static_cast<int>(*first) + static_cast<int>(form));
    return instruction;
}

void Compiler::functionCall(const Expression& tree, const ExpressionNode& node) {
    emitPush(cat("tcl::mathfunc::", node.literal));
    size_t words = 1;
    uint32_t argument = node.firstOperand;
    for (; argument != ExpressionNode::kNoNode && words < Instruction::kMaxPops; ++words) {
        operand(tree, argument);
        argument = tree.nodes[argument].nextOperand;
    }
    if (argument == ExpressionNode::kNoNode) {
        emitValue(Op::Invoke, words, addCallSite());
        return;
    }
    emitValue(Op::MakeList, words);
    for (; argument != ExpressionNode::kNoNode; argument = tree.nodes[argument].nextOperand) {
        operand(tree, argument);
        emitEffect(Op::Collect, 1, 1);
    }
    emitValue(Op::InvokeList, 1);
}

}  // namespace feather::core
