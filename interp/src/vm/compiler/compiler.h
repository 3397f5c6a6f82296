// Translates tokens into instructions. compiler.cpp does scripts and words, expression.cpp does
// expressions, and the inline_*.cpp files do the built-ins that are compiled in place.
//
// A built-in is inlined where Tcl 9 compiles it, because scripts can tell: inlining decides which
// locals have slots, and which lines an error trace has.
#pragma once

#include "syntax/expression.h"
#include "vm/callable.h"
#include "vm/compiler/emitter.h"

namespace feather::core {

// Whether the value of a script or command is wanted on the stack.
enum class Use : bool { Discard, Result };

// A command, as its inliner sees it.
struct Call {
    std::span<const Token* const> prefix;  // the ensemble's name, before a subcommand
    std::span<const Token* const> words;   // from the name, or from the subcommand, on
    const Builtin& builtin;
    Use use;

    size_t argumentCount() const { return words.size() - 1; }
    const Token& operator[](size_t index) const { return *words[index]; }
};

// How an instruction will find a variable, once its name and key, as needed, are on the stack.
struct VariableOperand {
    int32_t index = 0;
    bool isByName = false;
    bool hasKey = false;
};

class Compiler : public Emitter {
public:
    Compiler(Interp& interp, Code& code, Namespace& space);

    void script(SourceRange range, Use use);
    void command(const Token& token, Use use);
    void word(const Token& token) { parts(token.children()); }
    void substitution(SourceRange range, Substitutions substitutions);
    void expression(SourceRange range);
    // Jumps to `target` if the expression's truth is `sense`.
    void condition(SourceRange range, bool sense, Label& target);
    // Ends an inlined command whose value is on the stack, or whose value is empty.
    void yieldValue(Use use) {
        if (use == Use::Discard) emitDiscard();
    }
    void yieldEmpty(Use use) {
        if (use == Use::Result) emitPush(Value());
    }

    // Pushes what is needed of the name in `token`.
    VariableOperand variable(const Token& token);
    VariableOperand variable(std::string_view name);
    // `values` more are on the stack. Pushes the result.
    void emitAccess(Access access, VariableOperand operand, size_t values, int32_t option = 0);
    // Stores the top value, and drops it.
    void emitStore(int32_t slot);
    int32_t addVariableSite(std::string_view name);
    // The slot of a local, which is added if need be.
    int32_t slot(std::string_view name);
    bool canHaveSlot(std::string_view name) const;
    // The same, but gives the name its slot, or an element's array its slot. Tcl does so even for a command
    // that it then fails to compile, which shows in the order of locals.
    bool declare(std::string_view name);

    bool isInProcedure() const { return code_.kind == Code::Kind::Body; }
    std::string_view source() const { return source_; }
    std::optional<std::string> constant(const Token& token) const { return constantText(token, source_); }
    Code& code() const { return code_; }
    void setFirstLine(uint32_t offset, int line) { lineCursor_ = {offset, line}; }

    // A loop or a catch that is being compiled. `break` and `continue` look for the innermost.
    struct Enclosure {
        Enclosure* outer = nullptr;
        uint32_t firstInstruction = 0;
        uint32_t depth = 0;
        Label* onBreak = nullptr;  // null for a catch
        Label* onContinue = nullptr;
        size_t guard = 0;
    };
    void open(Enclosure& enclosure);
    void close(Enclosure& enclosure);
    // For a loop, once its labels are placed.
    void resolve(const Enclosure& loop);
    // Compiles what `body()` emits, which pushes one value, so that its outcome is pushed whatever it is.
    template <class Body>
    void catching(Body body, bool ignoresOptions = false) {
        Enclosure enclosure;
        open(enclosure);
        body();
        close(enclosure);
        code_.guards[enclosure.guard].ignoresOptions = ignoresOptions;
    }
    const Enclosure* enclosure() const { return enclosure_; }
    bool isInsideCatch() const;

    // Calls a built-in without looking it up. `slot` is the local that its first argument names.
    void emitBuiltinCall(const Call& call, std::optional<int32_t> slot = std::nullopt);
    // Pushes a list of the words, expanding those that ask for it.
    void emitWordList(std::span<const Token* const> words);
    int32_t addCallSite();

private:
    void commands(Token::Siblings tokens, Use use);
    void parts(Token::Siblings tokens, std::string_view prefix = {}, bool dropsLastCharacter = false);
    void part(const Token& token);
    void invocation(std::span<const Token* const> words, Use use);
    bool inlineCommand(std::span<const Token* const> words, Use use);
    VariableOperand baseVariable(std::string_view name);
    void emitSyntaxError(SourceRange range, Code::Kind kind);
    int lineAt(uint32_t offset);

    Outcome fold(const Expression& tree, uint32_t node, int depth) const;
    bool emitIfConstant(const Expression& tree, uint32_t node);
    void operand(const Expression& tree, uint32_t node);
    void test(const Expression& tree, uint32_t node, bool sense, Label& target);
    Instruction operation(const Expression& tree, const ExpressionNode& node);
    BinaryOperator asTextualIfSame(const Expression& tree, const ExpressionNode& node) const;
    void functionCall(const Expression& tree, const ExpressionNode& node);
    std::optional<std::string_view> scalarName(const Expression& tree, uint32_t node) const;
    bool parse(SourceRange range, Expression& tree);

    Interp& interp_;
    Namespace& space_;
    std::string_view source_;
    bool inlines_;
    Enclosure* enclosure_ = nullptr;
    uint32_t currentCommand_ = CommandSpan::kNoParent;
    std::pair<uint32_t, int> lineCursor_{0, 1};
};

// Gives false, having emitted nothing, when the command has a form that it does not compile.
using Inliner = bool (*)(Compiler& compiler, const Call& call);

}  // namespace feather::core
