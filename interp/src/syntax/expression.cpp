#include "syntax/expression.h"

#include "syntax/expression_error.h"
#include "syntax/expression_lexer.h"
#include "value/alarm.h"
#include "value/number.h"
#include "value/text.h"

namespace feather::core {

namespace {

enum class Precedence : uint8_t {
    Barrier,  // what only a particular lexeme can finish: an open parenthesis, or a ? without its :
    Conditional,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Comparison,
    Shift,
    Sum,
    Product,
    Power,
    Unary,
};

Precedence precedenceOf(BinaryOperator op) {
    switch (op) {
        case BinaryOperator::Power: return Precedence::Power;
        case BinaryOperator::Multiply:
        case BinaryOperator::Divide:
        case BinaryOperator::Modulo: return Precedence::Product;
        case BinaryOperator::Add:
        case BinaryOperator::Subtract: return Precedence::Sum;
        case BinaryOperator::ShiftLeft:
        case BinaryOperator::ShiftRight: return Precedence::Shift;
        case BinaryOperator::Equal:
        case BinaryOperator::NotEqual:
        case BinaryOperator::TextEqual:
        case BinaryOperator::TextNotEqual:
        case BinaryOperator::In:
        case BinaryOperator::NotIn: return Precedence::Equality;
        case BinaryOperator::BitAnd: return Precedence::BitAnd;
        case BinaryOperator::BitXor: return Precedence::BitXor;
        case BinaryOperator::BitOr: return Precedence::BitOr;
        default: return Precedence::Comparison;
    }
}

// Operator precedence parsing: operators wait on one stack until their operands are on the other.
class ExpressionParser {
public:
    ExpressionParser(std::string_view source, SourceRange range)
        : source_(source.substr(0, range.end())), position_(range.start), errors_(source, range) {}

    Result<Expression> parse() {
        constexpr size_t kUsualSize = 8;
        waiting_.reserve(kUsualSize);
        operands_.reserve(kUsualSize);
        expression_.nodes.reserve(kUsualSize);
        expression_.tokens.reserve(2 * kUsualSize);
        waiting_.push_back({{Kind::End, {}}, Precedence::Barrier, 0});
        do {
            lexeme_ = nextLexeme(source_, position_);
            position_ = lexeme_.range.end();
            TRY(checkLexeme());
            TRY(expectsOperand_ ? startOperand() : followOperand());
        } while (lexeme_.kind != Kind::End);
        expression_.root = operands_.back();
        return std::move(expression_);
    }

private:
    using Kind = Lexeme::Kind;
    using NodeKind = ExpressionNode::Kind;

    // An operator, a function or an open parenthesis. At the bottom, an End stands for the whole.
    struct Waiting {
        Lexeme lexeme;
        Precedence precedence;
        size_t firstOperand;  // in operands_
    };

    Status checkLexeme() const {
        switch (lexeme_.kind) {
            case Kind::Bareword: return errors_.bareword(lexeme_.range);
            case Kind::LoneEquals: return errors_.about(lexeme_.range, "incomplete operator \"=\"", "PARTOP");
            case Kind::Invalid: return invalidCharacter();
            default: return {};
        }
    }

    Failure invalidCharacter() const {
        return errors_.about(lexeme_.range, cat("invalid character \"", lexeme_.range.in(source_), '"'),
                             "BADCHAR");
    }

    Status startOperand() {
        if (lexeme_.kind == Kind::Binary &&
            (lexeme_.binary == BinaryOperator::Add || lexeme_.binary == BinaryOperator::Subtract)) {
            lexeme_.kind = Kind::Unary;
            lexeme_.unary =
                lexeme_.binary == BinaryOperator::Add ? UnaryOperator::Plus : UnaryOperator::Negate;
        }
        switch (lexeme_.kind) {
            case Kind::Literal:
                addNode(NodeKind::Literal).literal = literalValue(lexeme_.range.in(source_));
                return {};
            case Kind::Word: return addWord();
            case Kind::Unary: wait(Precedence::Unary, 0); return {};
            case Kind::Function: position_ = nextLexeme(source_, position_).range.end(); [[fallthrough]];
            case Kind::OpenParenthesis: wait(Precedence::Barrier, 0); return {};
            default: break;
        }
        const bool isEmptyCall = lexeme_.kind == Kind::CloseParenthesis && innermost() == Kind::Function &&
                                 waiting_.back().firstOperand == operands_.size();
        if (!isEmptyCall) return missingOperand();
        finishInnermost();
        return {};
    }

    Failure missingOperand() const {
        const uint32_t position = lexeme_.range.start;
        const bool closes = lexeme_.kind == Kind::CloseParenthesis;
        const bool ends = lexeme_.kind == Kind::End;
        if (innermost() == Kind::Function && waiting_.back().firstOperand < operands_.size()) {
            if (closes || ends) return errors_.at(position, "missing function argument", "MISSING");
        } else if (innermost() == Kind::Function || innermost() == Kind::OpenParenthesis) {
            if (closes) return errors_.at(position, "empty subexpression", "EMPTY");
            if (ends) return unbalanced("open");
            if (lexeme_.kind == Kind::Comma && innermost() == Kind::Function) {
                return errors_.at(position, "missing function argument", "UNBALANCED");
            }
        } else if (innermost() == Kind::End) {
            if (closes) return unbalanced("close");
            if (ends) return errors_.about(lexeme_.range, "empty expression", "EMPTY");
        }
        return errors_.at(position, "missing operand", "MISSING");
    }

    Failure unbalanced(std::string_view side) const {
        return errors_.about(lexeme_.range, cat("unbalanced ", side, " paren"), "UNBALANCED");
    }

    Status followOperand() {
        if (lexeme_.startsOperand()) return errors_.at(lexeme_.range.start, "missing operator", "MISSING");
        switch (lexeme_.kind) {
            case Kind::Binary: addInfix(precedenceOf(lexeme_.binary)); return {};
            case Kind::And: addInfix(Precedence::And); return {};
            case Kind::Or: addInfix(Precedence::Or); return {};
            case Kind::Question:
                finishDownTo(Precedence::Or);
                wait(Precedence::Barrier, 1);
                return {};
            case Kind::Colon: return addColon();
            default: return closeGroup();
        }
    }

    void addInfix(Precedence precedence) {
        finishDownTo(precedence == Precedence::Power ? Precedence::Unary : precedence);
        wait(precedence, 1);
    }

    // A colon without a question mark waits too: Tcl reports it only when its group is complete.
    Status addColon() {
        finishDownTo(Precedence::Conditional);
        if (innermost() == Kind::Colon) return strayColon();
        if (innermost() == Kind::Question) {
            waiting_.back().precedence = Precedence::Conditional;
            expectsOperand_ = true;
        } else {
            wait(Precedence::Barrier, 1);
        }
        return {};
    }

    Failure strayColon() const {
        return errors_.about(lexeme_.range, "unexpected operator \":\" without preceding \"?\"", "SURPRISE");
    }

    // At a comma, a close parenthesis or the end.
    Status closeGroup() {
        finishDownTo(Precedence::Conditional);
        const bool hasStrayColon = innermost() == Kind::Colon;
        if (hasStrayColon) waiting_.pop_back();
        const Kind group = innermost();
        if (group == Kind::Question)
            return errors_.at(lexeme_.range.start, "missing operator \":\"", "MISSING");
        if (lexeme_.kind == Kind::End && group != Kind::End) return unbalanced("open");
        if (lexeme_.kind == Kind::CloseParenthesis && group == Kind::End) return unbalanced("close");
        if (lexeme_.kind == Kind::Comma && group != Kind::Function) {
            return errors_.about(lexeme_.range, "unexpected \",\" outside function argument list",
                                 "SURPRISE");
        }
        if (hasStrayColon) return strayColon();

        if (lexeme_.kind == Kind::Comma) {
            expectsOperand_ = true;
        } else if (group == Kind::Function) {
            finishInnermost();
        } else {
            waiting_.pop_back();
        }
        return {};
    }

    Kind innermost() const { return waiting_.back().lexeme.kind; }

    void wait(Precedence precedence, size_t operandsSoFar) {
        waiting_.push_back({lexeme_, precedence, operands_.size() - operandsSoFar});
        expectsOperand_ = true;
    }

    void finishDownTo(Precedence least) {
        while (waiting_.back().precedence >= least) finishInnermost();
    }

    // Makes a node of the innermost operator or function, and of the operands that came since.
    void finishInnermost() {
        const Waiting finished = waiting_.back();
        waiting_.pop_back();
        uint32_t first = ExpressionNode::kNoNode;
        for (; operands_.size() > finished.firstOperand; operands_.pop_back()) {
            expression_.nodes[operands_.back()].nextOperand = first;
            first = operands_.back();
        }
        ExpressionNode& node = addNode(nodeKindOf(finished.lexeme.kind));
        node.unary = finished.lexeme.unary;
        node.binary = finished.lexeme.binary;
        node.firstOperand = first;
        if (node.kind == NodeKind::Call) node.literal = finished.lexeme.range.in(source_);
    }

    static NodeKind nodeKindOf(Kind kind) {
        switch (kind) {
            case Kind::Unary: return NodeKind::Unary;
            case Kind::Binary: return NodeKind::Binary;
            case Kind::And: return NodeKind::And;
            case Kind::Or: return NodeKind::Or;
            case Kind::Question: return NodeKind::Conditional;
            default: return NodeKind::Call;
        }
    }

    ExpressionNode& addNode(NodeKind kind) {
        pollLimits();
        operands_.push_back(expression_.nodes.size());
        expectsOperand_ = false;
        ExpressionNode& node = expression_.nodes.emplace_back();
        node.kind = kind;
        return node;
    }

    Status addWord() {
        Tokens& tokens = expression_.tokens;
        const size_t word = tokens.size();
        const uint32_t start = lexeme_.range.start;
        ScriptParser parser(source_, {start, static_cast<uint32_t>(source_.size() - start)}, tokens);
        if (!parser.parseOperand()) return errors_.inWord(parser.error());
        if (source_[start] == '$' && tokens[word + 1].kind == TokenKind::Text) return invalidCharacter();
        position_ = parser.position();
        addNode(NodeKind::Word).token = word;
        return {};
    }

    std::string_view source_;
    uint32_t position_;
    ExpressionErrors errors_;
    Lexeme lexeme_;
    bool expectsOperand_ = true;
    PooledVector<Waiting> waiting_;
    PooledVector<uint32_t> operands_;
    Expression expression_;
};

}  // namespace

Result<Expression> parseExpression(std::string_view source, SourceRange range) {
    return ExpressionParser(source, range).parse();
}

}  // namespace feather::core
