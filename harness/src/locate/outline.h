// The outline of a Tcl file: its commands, and which of their words are scripts and expressions. Tcl's
// grammar does not say that, so it comes from what is known of each command (vocabulary.h). A word that
// only looks like code is outlined too, and marked so. The instrumenter and migrate's reader walk outlines.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tclconform::locate {

inline constexpr int kNoSite = -1;

struct Span {
    std::uint32_t start = 0;
    std::uint32_t end = 0;

    std::string_view in(std::string_view text) const { return text.substr(start, end - start); }
};

// Where a script's variables live.
enum class Frame : std::uint8_t { Global, Namespace, Procedure, Unknown };

struct CodeScope {
    Frame frame = Frame::Global;
    std::string space = "::";  // the current namespace; "?" is one that is not global, and "" is unknown
    std::string procedure;     // the enclosing procedure or method
    bool guessed = false;      // inside a word that may be data
};

enum class ScriptKind : std::uint8_t {
    File,
    Brackets,     // a command substitution
    Block,        // runs at once, in the frame of its command
    Loop,         // the same, any number of times, and its result is not used
    Deferred,     // runs later, or in another frame
    Procedure,    // the body of a procedure, a method or a lambda
    Namespace,    // the body of `namespace eval`
    Definitions,  // the body of a class, whose commands are not Tcl's
};

enum class Use : std::uint8_t {
    Data,
    Code,          // literal text that holds scripts
    ComputedCode,  // a script or a lambda that is only known at run time
    PossibleCode,  // literal text that reads as a script or a lambda
    Expression,    // the braced argument of `expr`
    Condition,     // the braced test of `if`, `while` or `for`
};

struct VariableUse {
    Span span;
    std::string name;  // without an index
    bool indexHasCommand = false;
    int site = kNoSite;
};

struct Script;

struct Word {
    Span span;
    std::optional<std::string> text;  // if nothing in it is substituted
    bool braced = false;
    bool expanded = false;
    Use use = Use::Data;
    std::vector<VariableUse> variables;  // those that it, or its expression, substitutes
    std::vector<Script> scripts;         // its command substitutions, or the scripts that it holds
    std::vector<Span> operators;         // of an expression: the text between substitutions and strings
    int site = kNoSite;                  // of a condition

    Span inner() const { return braced ? Span{span.start + 1, span.end - 1} : span; }
    bool is(std::string_view literal) const { return text && *text == literal; }
};

struct Statement {
    Span span;
    std::string name;  // the first word without a leading "::"; empty if it is computed
    std::vector<Word> words;
    bool fitsInBrackets = true;
    bool isCase = false;  // tcltest's `test`
    int site = kNoSite;

    // The literal text of a word; empty if it is computed or absent.
    std::string_view literal(std::size_t index) const;
    bool hasExpansion() const;
    bool holdsCode() const;
};

struct Script {
    Span span;
    ScriptKind kind = ScriptKind::File;
    CodeScope scope;
    std::vector<Statement> statements;  // up to the first syntax error
    bool isNamed = false;               // the body of a procedure or a method, and not of a lambda
    int entrySite = kNoSite;
    int endSite = kNoSite;
};

struct Outline {
    Script script;
    std::vector<std::uint32_t> oldIndexes;  // characters in array indexes that only Tcl 8 accepts
};

// `test` is taken for tcltest's only if `hasCases`.
Outline outlineOf(std::string_view text, bool hasCases);

// Calls `visit(statement, script)` for every command below a script, outer ones first.
template <typename Visit>
void forEachStatement(const Script& script, const Visit& visit) {
    for (const Statement& statement : script.statements) {
        visit(statement, script);
        for (const Word& word : statement.words) {
            for (const Script& inner : word.scripts) forEachStatement(inner, visit);
        }
    }
}

// "c" for "a::b::c".
std::string_view tailOf(std::string_view name);

// The full name of a namespace that is spelled `name` in `space`, with the conventions of CodeScope.
std::string qualified(std::string_view space, std::string_view name);

}  // namespace tclconform::locate
